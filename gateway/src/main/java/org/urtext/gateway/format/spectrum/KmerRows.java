package org.urtext.gateway.format.spectrum;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;

/** The k-mers of a spectrum file with the cells beside them, from a list, a table or Jellyfish's FASTA dump. */
final class KmerRows {
    static final String INVALID = "INVALID_SPECTRUM";

    private static final Splitter WORDS =
            Splitter.on(CharMatcher.anyOf(" \t,;\"")).omitEmptyStrings();
    private static final int BYTES_A_ROW = 90;
    private static final int ROWS_A_CLAIM = 1 << 15;
    private static final int NAMES_LOOKED_AT = 12;
    private static final int FEWEST_NUMBERED = 3;

    /** Under a header the cells are the whole row; otherwise those beside the k-mer. */
    record Row(Line line, long kmer, List<String> cells, List<Column> header) {
        /** Empty if the row or the header has no such cell. */
        String cell(Column column) {
            int index = header.indexOf(column);
            return index < 0 || index >= cells.size() ? "" : cells.get(index);
        }
    }

    private final TextReader reader;
    private final Heading heading;
    /** Whether the numbers that head FASTA records only count them. */
    private final boolean isNumbered;

    private List<Column> header;
    private int k;
    private int firstLine;
    private long rows;

    KmerRows(TextReader reader) {
        this.reader = reader;
        reader.stream();
        heading = Heading.read(reader);
        header = heading.columns();
        List<String> firstNames = IntStream.range(0, NAMES_LOOKED_AT)
                .mapToObj(record -> reader.peek(2 * record))
                .filter(Objects::nonNull)
                .map(line -> line.text().strip())
                .toList();
        isNumbered = firstNames.size() >= FEWEST_NUMBERED
                && IntStream.range(0, 2)
                        .anyMatch(first -> IntStream.range(0, firstNames.size())
                                .allMatch(at -> firstNames.get(at).equals(">" + (first + at))));
    }

    boolean has(Column column) {
        return header.contains(column);
    }

    /** Whether a header says what the cells beside the k-mers are. */
    boolean isLabelled() {
        return header.size() > 1;
    }

    /** Known once a row has been read. */
    int k() {
        return k;
    }

    void forEach(Consumer<Row> action) {
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (line.startsWith(">")) {
                action.accept(fastaRow(line));
            } else if (!Heading.isEmpty(line)) {
                tableRows(line, action);
            }
        }
    }

    private Row fastaRow(Line name) {
        Line line = reader.next();
        if (line == null || line.startsWith(">")) {
            throw name.error(INVALID, "No k-mer follows this line.");
        }
        String count = name.text().substring(name.text().indexOf('>') + 1).strip();
        header = List.of(Column.COUNT, Column.KMER);
        return row(
                line,
                line.text().strip(),
                List.of(!isNumbered && Numbers.isDigits(count, 0, count.length()) ? count : "1"));
    }

    private void tableRows(Line line, Consumer<Row> action) {
        List<String> cells = heading.cells(line);
        int kmerColumn = heading.kmerColumn();
        if (kmerColumn >= cells.size() || cells.get(kmerColumn).isEmpty()) {
            throw line.error(INVALID, "Expected a k-mer in column " + (kmerColumn + 1) + " of this row.");
        }
        if (isLabelled()) {
            action.accept(row(line, cells.get(kmerColumn), fitted(line, cells)));
        } else if (cells.size() > 1
                && Character.isLetter(cells.get(cells.size() - 1).charAt(0))
                && WORDS.splitToStream(line.text()).allMatch(Heading::resemblesKmer)) {
            WORDS.split(line.text()).forEach(cell -> action.accept(row(line, cell, List.of())));
        } else {
            var others = new ArrayList<>(cells);
            action.accept(row(line, others.remove(kmerColumn), others));
        }
    }

    /** Positions in the last column of a CSV file may spill over, where nobody quoted their commas. */
    private List<String> fitted(Line line, List<String> cells) {
        int last = header.size() - 1;
        if (cells.size() <= header.size()) {
            return cells;
        }
        if (header.get(last) != Column.POSITIONS) {
            throw line.error(INVALID, "This row has " + cells.size() + " cells, and the header " + header.size() + ".");
        }
        var joined = new ArrayList<>(cells.subList(0, last));
        joined.add(String.join(",", cells.subList(last, cells.size())));
        return joined;
    }

    private Row row(Line line, String text, List<String> cells) {
        if (text.length() > Kmers.MOST_K) {
            throw line.error(
                    "INVALID_KMER",
                    "This has " + text.length() + " letters, and a k-mer can have up to " + Kmers.MOST_K
                            + ". If it is a sequence, `urtext sbh spectrum` makes its spectrum.");
        }
        long kmer = Kmers.code(text, 0, text.length());
        if (kmer < 0) {
            int index = CharMatcher.forPredicate(letter -> Dna.base(letter) < 0).indexIn(text);
            throw line.errorAt(
                            Math.max(0, line.text().indexOf(text)) + index,
                            "INVALID_KMER",
                            Words.quote(Character.toString(text.codePointAt(index))) + " in the k-mer "
                                    + Words.quote(text) + " is not A, C, G or T.")
                    .with("kmer", text);
        }
        if (k == 0) {
            k = text.length();
            firstLine = line.number();
        }
        if (text.length() != k || k < Kmers.LEAST_K) {
            throw line.error(
                            "MIXED_K",
                            Words.quote(text) + " has " + Words.count(text.length(), "letter", "letters")
                                    + (k < Kmers.LEAST_K
                                            ? ", and a k-mer needs 2 or more."
                                            : ", but the k-mer on line " + firstLine + " has " + k
                                                    + ". All must have one length."))
                    .with("kmer", text);
        }
        if (++rows % ROWS_A_CLAIM == 0) {
            line.requireMemory((double) BYTES_A_ROW * rows);
        }
        return new Row(line, kmer, cells, header);
    }

    /** A whole number of 0 or more, which a spreadsheet may have saved with decimals. */
    static int count(Line line, String cell) {
        double count = Numbers.parse(cell);
        if (Double.isNaN(count)
                || count < 0
                || count != Math.rint(count)
                || count > Integer.MAX_VALUE
                || cell.matches(".*[.,]000")) {
            throw line.error(
                    INVALID,
                    Words.quote(cell) + " is not a count: a whole number from 0 to " + Integer.MAX_VALUE
                            + ", in plain digits.");
        }
        return (int) count;
    }
}
