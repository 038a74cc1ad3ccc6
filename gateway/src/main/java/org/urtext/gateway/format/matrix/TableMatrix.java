package org.urtext.gateway.format.matrix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;

/**
 * A distance matrix as a spreadsheet or R saves it: names along the top and down the side, in any order. A cell may be
 * empty if its mirror image is not.
 */
public final class TableMatrix {
    private static final String SEPARATORS = "\t;,";

    /** {@code values} are in the order of the header, with NaN for an empty cell. */
    private record Row(Line line, String name, double[] values) {}

    private TableMatrix() {}

    /** True if this line could be a header, and the next a name with its distances. */
    public static boolean begins(Line line, @Nullable Line next) {
        return next != null && separatorOf(line, next).isPresent();
    }

    private static OptionalInt separatorOf(Line header, Line firstRow) {
        // R separates by blanks unless told otherwise, and then puts the names in quotes.
        return (header.startsWith("\"") ? SEPARATORS + " " : SEPARATORS)
                .chars()
                .filter(separator -> {
                    List<String> names = Cells.split(header.text(), (char) separator).stream()
                            .filter(name -> !name.isEmpty())
                            .toList();
                    List<String> row = Cells.split(firstRow.text(), (char) separator);
                    return names.size() >= 2
                            && (names.contains(row.get(0))
                                    || row.stream().skip(1).anyMatch(Numbers::isNumber))
                            && !isCount(firstRow);
                })
                .findFirst();
    }

    private static boolean isCount(Line line) {
        return line.text().matches("\\s*\\d+\\s+\\d+\\s*");
    }

    public static DistanceMatrix read(TextReader reader) {
        Line header = requireNonNull(reader.next());
        char separator =
                (char) separatorOf(header, requireNonNull(reader.peek(0))).orElseThrow();
        List<String> columns = columnsOf(header, requireNonNull(reader.peek(0)), separator);
        List<String> named = columns.stream().filter(name -> !name.isEmpty()).toList();
        var triangle = new Triangle(reader, header, named.size());
        var rows = new ArrayList<Row>();
        for (Line line = reader.next(); line != null; line = reader.next()) {
            List<String> cells = Cells.split(line.text(), separator);
            if (!cells.stream().allMatch(String::isEmpty)) {
                rows.add(rowOf(line, cells, columns));
                if (rows.size() > named.size()) {
                    break; // One of them has no column, or is repeated.
                }
            }
        }
        int[] columnOfRow = matchNames(header, columns, rows);
        for (int row = 0; row < rows.size(); row++) {
            triangle.addRow(
                    rows.get(row).line(), rows.get(row).name(), distancesOf(row, rows, columnOfRow), 0, rows.size());
        }
        return triangle.toMessage();
    }

    public static void write(TextOutput out, DistanceMatrix matrix) {
        var table = new Table(
                out,
                Stream.concat(Stream.of("name"), matrix.getRowsList().stream().map(DistanceRow::getName))
                        .toList());
        for (int row = 0; row < matrix.getRowsCount(); row++) {
            table.text(matrix.getRows(row).getName());
            for (int column = 0; column < matrix.getRowsCount(); column++) {
                table.number(Triangle.distance(matrix, row, column));
            }
        }
    }

    /** The corner cell may hold anything. R leaves it out. */
    private static List<String> columnsOf(Line header, Line firstRow, char separator) {
        List<String> cells = Cells.split(header.text(), separator);
        List<String> row = Cells.split(firstRow.text(), separator);
        boolean lacksCorner = cells.get(0).equals(row.get(0))
                || (!cells.get(0).isEmpty()
                        && row.size() > cells.size()
                        && !row.get(cells.size()).isEmpty());
        return cells.stream().skip(lacksCorner ? 0 : 1).map(Cells::unprotect).toList();
    }

    private static Row rowOf(Line line, List<String> cells, List<String> columns) {
        double[] values = new double[columns.size()];
        Arrays.fill(values, Double.NaN);
        for (int column = 0; column + 1 < cells.size(); column++) {
            String text = cells.get(column + 1);
            if (text.isEmpty() || text.equals("-")) {
                continue;
            }
            if (column >= values.length || columns.get(column).isEmpty()) {
                throw line.error(Triangle.INVALID, Words.quote(text) + " stands in a column that has no name.");
            }
            values[column] = Numbers.parse(text);
            if (Double.isNaN(values[column])) {
                throw Triangle.notANumber(line, Math.max(0, line.text().lastIndexOf(text)), text);
            }
        }
        return new Row(line, Cells.unprotect(cells.get(0)), values);
    }

    /** Letter case decides only between names that differ in nothing else. */
    private static int[] matchNames(Line header, List<String> columns, List<Row> rows) {
        var unused = new ArrayList<>(columns);
        int[] columnOfRow = new int[rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            String name = rows.get(row).name();
            int column = unused.indexOf(name);
            for (int other = 0; column < 0 && other < unused.size(); other++) {
                column = unused.get(other).equalsIgnoreCase(name) ? other : -1;
            }
            if (column < 0 || name.isEmpty()) {
                throw rows.get(row)
                        .line()
                        .error(
                                Triangle.INVALID,
                                "The row " + Words.quote(name) + " has no column of its own in line " + header.number()
                                        + ". The same names must stand along the top and down the side.");
            }
            columnOfRow[row] = column;
            unused.set(column, "");
        }
        unused.removeIf(String::isEmpty);
        if (!unused.isEmpty()) {
            throw header.error(Triangle.INVALID, "These columns have no row: " + Words.list(unused) + ".");
        }
        return columnOfRow;
    }

    private static double[] distancesOf(int row, List<Row> rows, int[] columnOfRow) {
        double[] distances = new double[rows.size()];
        for (int other = 0; other < distances.length; other++) {
            double own = rows.get(row).values()[columnOfRow[other]];
            double value = Double.isNaN(own) ? rows.get(other).values()[columnOfRow[row]] : own;
            if (Double.isNaN(value) && other != row) {
                throw rows.get(row)
                        .line()
                        .error(
                                Triangle.INVALID,
                                "The distance between "
                                        + Words.quote(rows.get(row).name()) + " and "
                                        + Words.quote(rows.get(other).name()) + " is missing.");
            }
            distances[other] = Double.isNaN(value) ? 0 : value;
        }
        return distances;
    }
}
