package org.urtext.gateway.format.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;

/**
 * What stands above a spectrum's rows, and what follows from it.
 *
 * @param columns empty if there is no header
 * @param separator the header's, or 0 if each row must show its own
 */
record Heading(List<Column> columns, int kmerColumn, char separator) {
    /** Such as 10 - 14. */
    private static final Pattern SPACED_RANGE = Pattern.compile("(?<=\\d)(?: ++- ++|- ++)(?=\\d)");

    /** Reads past a title and the header, up to the first row. */
    static Heading read(TextReader reader) {
        for (int skipped = 0; skipped < TextReader.MOST_TITLE_LINES; ) {
            Line line = reader.peek(0);
            if (line == null) {
                break;
            }
            Optional<Line> next = nextRow(reader);
            List<String> headings = RowCells.ofHeader(line.text());
            List<Column> columns = headings.stream().map(Column::named).toList();
            if (next.isPresent() && isHeader(line, columns, next.get())) {
                reader.next();
                return named(reader, line, headings, columns);
            }
            if (!isEmpty(line) && (line.startsWith(">") || isRow(line, next))) {
                return new Heading(List.of(), Math.max(0, kmerColumnOf(line)), '\0');
            }
            reader.next();
            if (!isEmpty(line) && skipped++ == 0) {
                Titles.warn(reader, line);
            }
        }
        throw reader.source()
                .error(
                        KmerRows.INVALID,
                        "No k-mers were found. Expected one on each line, perhaps with a value beside it.");
    }

    static boolean isEmpty(Line line) {
        return line.startsWith("#") || line.isEmptyRow();
    }

    private static Optional<Line> nextRow(TextReader reader) {
        return IntStream.range(1, TextReader.MOST_TITLE_LINES)
                .mapToObj(reader::peek)
                .filter(line -> line != null && !isEmpty(line))
                .findFirst();
    }

    /** Allows for a wrong letter, which must be an error and not make a row a title. */
    static boolean resemblesKmer(String cell) {
        long bases = cell.chars()
                .filter(letter -> Dna.base(letter) >= 0 || letter == 'N')
                .count();
        return cell.length() >= Kmers.LEAST_K
                && 3 * bases >= 2L * cell.length()
                && Column.named(cell) == Column.UNKNOWN
                && Call.of(cell).isEmpty();
    }

    private static int kmerColumnOf(Line line) {
        List<String> cells = RowCells.of(line.text());
        return IntStream.range(0, cells.size())
                .filter(at -> resemblesKmer(cells.get(at)))
                .findFirst()
                .orElse(-1);
    }

    /** A title may hold a word like a k-mer among its others. A row has the form of the next, or no other words. */
    private static boolean isRow(Line line, Optional<Line> next) {
        int column = kmerColumnOf(line);
        List<String> cells = RowCells.of(line.text());
        if (column < 0) {
            return next.filter(row -> kmerColumnOf(row) >= 0 && shape(row).equals(shape(line)))
                    .isPresent();
        }
        return cells.stream()
                        .allMatch(cell -> resemblesKmer(cell)
                                || Call.of(cell).isPresent()
                                || !cell.matches("[^\\d]*\\p{L}{2}[^\\d]*"))
                || next.map(row -> kmerColumnOf(row) == column
                                && RowCells.of(row.text()).get(column).length()
                                        == cells.get(column).length())
                        .orElse(true);
    }

    private static String shape(Line line) {
        return line.text()
                .strip()
                .replaceAll("\\p{Lu}", "A")
                .replaceAll("\\p{Ll}", "a")
                .replaceAll("[-\\d.,]+", "0");
    }

    private static boolean isHeader(Line line, List<Column> columns, Line next) {
        boolean namesAll = !columns.contains(Column.UNKNOWN) && columns.contains(Column.KMER);
        if (line.startsWith("#") || line.startsWith(">") || next.startsWith(">")) {
            return namesAll && line.startsWith("#") && !next.startsWith(">");
        }
        int cells = cells(next.text(), RowCells.separatorOfHeader(line.text())).size();
        boolean hasRowBelow = kmerColumnOf(next) >= 0 || columns.size() > 1;
        return kmerColumnOf(line) < 0
                && RowCells.ofHeader(next.text()).stream()
                        .noneMatch(cell -> !cell.isEmpty() && Column.named(cell) == Column.KMER)
                && hasRowBelow
                && (namesAll
                        || ((columns.contains(Column.KMER) || columns.stream().anyMatch(Column::isValue))
                                && cells > 1
                                && cells <= columns.size()));
    }

    private static Heading named(TextReader reader, Line line, List<String> headings, List<Column> columns) {
        var unknown = new ArrayList<String>();
        for (int at = 0; at < columns.size(); at++) {
            if (columns.get(at) == Column.UNKNOWN && (at > 0 || columns.contains(Column.KMER))) {
                unknown.add(headings.get(at));
            } else if (columns.get(at).isValue() && columns.indexOf(columns.get(at)) < at) {
                throw line.error(
                        KmerRows.INVALID, "The column " + Words.quote(headings.get(at)) + " repeats an earlier one.");
            }
        }
        if (!unknown.isEmpty() && columns.stream().noneMatch(Column::isValue)) {
            throw line.error(
                    KmerRows.INVALID,
                    "It is not known what " + Words.list(unknown)
                            + " holds. Name the columns kmer, and count, positions, call, weight, or p0 and p1.");
        }
        if (!unknown.isEmpty()) {
            reader.warn(line, "IGNORED_COLUMNS", "These columns were not used: " + Words.list(unknown) + ".");
        }
        return new Heading(
                columns, Math.max(0, columns.lastIndexOf(Column.KMER)), RowCells.separatorOfHeader(line.text()));
    }

    List<String> cells(Line line) {
        return cells(line.text(), separator);
    }

    private static List<String> cells(String row, char separator) {
        return separator != 0 && row.indexOf(separator) >= 0
                ? RowCells.of(row, separator)
                : RowCells.of(
                        row.indexOf('-') < 0 ? row : SPACED_RANGE.matcher(row).replaceAll("-"));
    }
}
