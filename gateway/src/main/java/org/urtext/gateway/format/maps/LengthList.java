package org.urtext.gateway.format.maps;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;

/** Fragment lengths: plain numbers on one line or many, or a column headed length or size. */
public final class LengthList {
    private static final String HEADING = "(fragment|frag|band)?(lengths?|sizes?)?(in)?(bp|bases|kbp?)?(?<=[a-z])";
    private static final String NUMBERING = "fragment|frag|band";
    private static final Splitter AT_ANY =
            Splitter.onPattern("[\\s;,\"\\[\\]{}]+").omitEmptyStrings();
    private static final Splitter AT_ALL_BUT_COMMAS =
            Splitter.onPattern("[\\s;\"\\[\\]{}]+").omitEmptyStrings();
    private static final CharMatcher COMMA = CharMatcher.is(',');
    private static final Pattern LIST_COMMA = Pattern.compile(",\\d*,|,(?!\\d)|(?<!\\d),|\\.");

    private LengthList() {}

    public static List<Double> read(TextReader reader) {
        List<Line> lines =
                reader.rest().stream().filter(line -> !line.isEmptyRow()).toList();
        int first = Iterables.indexOf(
                lines, line -> !line.startsWith("#") && (hasNumbers(line) || lengthColumn(line) >= 0));
        if (first < 0) {
            throw reader.source()
                    .error("NO_LENGTHS", "Expected fragment lengths: plain numbers, or a column headed length.");
        }
        int top = first + 1 < lines.size() && !hasNumbers(lines.get(first)) && lengthColumn(lines.get(first + 1)) >= 0
                ? first + 1
                : first;
        List<Line> above = lines.subList(0, top).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        if (!above.isEmpty()) {
            if (above.get(above.size() - 1).text().matches("\\s*[-+]?\\d\\S*\\s*")) {
                TableRow.of(above.get(above.size() - 1), '\0').length(0, "length");
            }
            Titles.warn(reader, above.get(0));
        }
        Line head = lines.get(top);
        List<Line> body = lines.subList(hasNumbers(head) ? top : top + 1, lines.size()).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        boolean isTable = !hasNumbers(head)
                && RowCells.ofHeader(head.text()).size() > 1
                && RowCells.separatorOfHeader(head.text()) != 0;
        List<TableRow> cells = body.stream()
                .map(line -> new TableRow(line, List.of(isTable ? cellOf(line, head) : line.text())))
                .toList();
        List<Double> lengths = numbers(cells);
        if (lengths.isEmpty()) {
            throw head.error("NO_LENGTHS", "There are no lengths below this header.");
        }
        return lengths;
    }

    private static boolean hasNumbers(Line line) {
        List<String> words = AT_ANY.splitToList(line.text());
        return 2 * words.stream().filter(Numbers::isNumber).count() > words.size();
    }

    private static int lengthColumn(Line line) {
        var header = new TableRow(
                line,
                RowCells.separatorOfHeader(line.text()) == 0 ? List.of(line.text()) : RowCells.ofHeader(line.text()));
        int named = header.column("(?!(" + NUMBERING + ")$)" + HEADING);
        return hasNumbers(line) ? -1 : named >= 0 || header.size() > 1 ? named : header.column(NUMBERING);
    }

    private static String cellOf(Line line, Line header) {
        TableRow row = TableRow.of(line, RowCells.separatorOfHeader(header.text()));
        int columns = RowCells.ofHeader(header.text()).size();
        if (row.cell(lengthColumn(header)).isEmpty() || !row.cell(columns).isEmpty()) {
            throw line.error("RAGGED_ROW", "The row does not have a length, or has more cells than the header.");
        }
        return row.cell(lengthColumn(header));
    }

    /** A comma is a decimal one unless something shows that it parts numbers. */
    private static List<Double> numbers(List<TableRow> cells) {
        boolean areLists = cells.stream()
                .anyMatch(cell ->
                        LIST_COMMA.matcher(COMMA.trimTrailingFrom(cell.cell(0))).find());
        List<TableRow> rows = cells.stream()
                .map(cell -> new TableRow(
                        cell.line(),
                        (areLists ? AT_ANY : AT_ALL_BUT_COMMAS).splitToList(COMMA.trimTrailingFrom(cell.cell(0)))))
                .toList();
        refuseThousands(cells, areLists);
        if (rows.size() > 3
                && IntStream.range(0, rows.size())
                        .allMatch(row -> rows.get(row).size() == 2
                                && rows.get(row).cell(0).equals(Integer.toString(row + 1)))) {
            throw rows.get(0)
                    .line()
                    .error(
                            "UNKNOWN_FORMAT",
                            "The first column seems to number the rows. Head the other one length, or take it out.");
        }
        return rows.stream()
                .flatMap(row -> IntStream.range(0, row.size()).mapToObj(index -> row.length(index, "length")))
                .toList();
    }

    /** 5,626 is the same map whether its comma is decimal or not, but only if every length has one. */
    private static void refuseThousands(List<TableRow> cells, boolean areLists) {
        List<TableRow> words = cells.stream()
                .flatMap(cell -> AT_ALL_BUT_COMMAS
                        .splitToStream(cell.cell(0))
                        .map(word -> new TableRow(cell.line(), List.of(COMMA.trimFrom(word)))))
                .toList();
        List<TableRow> withCommas =
                words.stream().filter(word -> word.cell(0).contains(",")).toList();
        boolean areAllGrouped = withCommas.stream().allMatch(word -> Numbers.mayGroupThousands(word.cell(0)));
        if (!withCommas.isEmpty()
                && areAllGrouped
                && words.size() > 1
                && (withCommas.size() < words.size() || areLists)) {
            throw withCommas
                    .get(0)
                    .line()
                    .error(
                            "INVALID_NUMBER",
                            "This comma may group thousands, or mark decimals. Write the lengths without it.");
        }
    }
}
