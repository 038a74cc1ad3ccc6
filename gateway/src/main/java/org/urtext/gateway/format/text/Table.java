package org.urtext.gateway.format.text;

import java.util.List;

/** Writes tab-separated values under one header row, cell by cell. */
public final class Table {
    private static final int DECIMALS = 6;

    private final TextOutput out;
    private final int columns;
    private int column;

    public Table(TextOutput out, String... header) {
        this(out, List.of(header));
    }

    public Table(TextOutput out, List<String> header) {
        this.out = out;
        columns = header.size();
        header.forEach(this::text);
    }

    /** A text cell stays text in a spreadsheet. */
    public Table text(String text) {
        out.text(Cells.protect(text));
        return endCell();
    }

    public Table letter(char letter) {
        out.character(letter);
        return endCell();
    }

    public Table integer(long value) {
        out.integer(value);
        return endCell();
    }

    /** To six decimals. NaN leaves the cell empty. */
    public Table number(double value) {
        if (!Double.isNaN(value)) {
            out.rounded(value, DECIMALS);
        }
        return endCell();
    }

    /** With all its digits. NaN leaves the cell empty. */
    public Table exact(double value) {
        out.text(Double.isNaN(value) ? "" : TextOutput.exact(value));
        return endCell();
    }

    /** Numbers to six decimals, with a blank between them. */
    public Table list(List<Double> values) {
        for (int index = 0; index < values.size(); index++) {
            out.text(index == 0 ? "" : " ").rounded(values.get(index), DECIMALS);
        }
        return endCell();
    }

    public Table truth(boolean value) {
        return text(Boolean.toString(value));
    }

    /** A row ends by itself after its last column. */
    private Table endCell() {
        column = column + 1 == columns ? 0 : column + 1;
        out.character(column == 0 ? '\n' : '\t');
        return this;
    }
}
