package org.urtext.gateway.format.text;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;
import org.urtext.common.core.Words;

/** A line cut into cells, which says where a cell is missing or wrong. {@code what} names a cell, after "The". */
public record TableRow(Line line, List<String> cells) {
    private static final double LONGEST = 1e12;

    /** Cut at whatever follows its first cell. */
    public static TableRow of(Line line) {
        return new TableRow(line, RowCells.of(line.text()));
    }

    /** Cut at a separator, or at runs of blanks for 0. Empty cells at the end stay. */
    public static TableRow of(Line line, char separator) {
        return new TableRow(line, separator == 0 ? RowCells.words(line.text()) : Cells.split(line.text(), separator));
    }

    public int size() {
        return cells.size();
    }

    /** Empty past the last. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    public boolean isEmpty() {
        return cells.stream().allMatch(String::isEmpty);
    }

    /** The first cell whose letters, in lower case and without anything else, match; or -1. */
    public int column(String pattern) {
        return Iterables.indexOf(
                cells,
                cell -> cell.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}]", "")
                        .matches(pattern));
    }

    public String name(int index, String what) {
        if (cell(index).isEmpty()) {
            throw line.error("MISSING_NAME", "The " + what + " has no name.");
        }
        return Cells.unprotect(cell(index));
    }

    public double number(int index, String what) {
        return number(cell(index), what);
    }

    public double number(String text, String what) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw line.error(
                    "INVALID_NUMBER",
                    "The " + what
                            + (text.isEmpty() ? " is missing." : " must be a number, not " + Words.quote(text) + "."));
        }
        return value;
    }

    /** A number that stays finite in sums and in other units. */
    public double position(String text, String what) {
        double value = number(text, what);
        if (Math.abs(value) > LONGEST) {
            throw line.error(
                    "INVALID_NUMBER", "The " + what + " must be within 1e12 of 0, not " + Words.quote(text) + ".");
        }
        return value;
    }

    public double length(int index, String what) {
        double value = number(index, what);
        if (value > LONGEST || (value > 0 && value < 1 / LONGEST)) {
            throw line.error(
                    "INVALID_LENGTH",
                    "The " + what + " must be from 1e-12 to 1e12, not " + Words.quote(cell(index)) + ".");
        }
        if (value <= 0) {
            throw line.error(
                    "INVALID_LENGTH", "The " + what + " must be positive, not " + Words.quote(cell(index)) + ".");
        }
        return value;
    }
}
