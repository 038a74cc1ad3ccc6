package org.urtext.gateway.format.matrix;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.DistanceMatrix;

/** A distance matrix as a spreadsheet or R saves it: names along the top and down the side, either half perhaps empty. */
public final class TableMatrix {
    private static final String SEPARATORS = "\t;,";

    private TableMatrix() {}

    /** True if the next line begins with the first name in this one. */
    public static boolean begins(Line line, @Nullable Line next) {
        return next != null && separatorOf(line, next).isPresent();
    }

    private static OptionalInt separatorOf(Line header, Line firstRow) {
        return SEPARATORS
                .chars()
                .filter(separator -> header.text().indexOf(separator) >= 0
                        && namesOf(header, firstRow, (char) separator).size() >= 2)
                .findFirst();
    }

    /** The corner cell may hold anything, or be left out. */
    private static List<String> namesOf(Line header, Line firstRow, char separator) {
        List<String> cells = cellsOf(header, separator);
        List<String> row = cellsOf(firstRow, separator);
        int start = row.isEmpty() || row.get(0).isEmpty() ? -1 : cells.indexOf(row.get(0));
        return start == 0 || start == 1 ? cells.subList(start, cells.size()) : List.of();
    }

    private static List<String> cellsOf(Line line, char separator) {
        List<String> cells = Cells.split(line.text(), separator);
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }

    public static DistanceMatrix read(TextReader reader) {
        Line header = requireNonNull(reader.next());
        Line firstRow = requireNonNull(reader.peek(0));
        char separator = (char) separatorOf(header, firstRow).orElseThrow();
        List<String> names = namesOf(header, firstRow, separator);
        var triangle = new Triangle(reader, header, names.size());
        boolean hasUpperHalf = cellsOf(firstRow, separator).size() > 2;
        int row = 0;
        for (Line line = reader.next(); line != null; line = reader.next()) {
            List<String> cells = cellsOf(line, separator);
            if (cells.isEmpty()) {
                continue;
            }
            if (row == names.size()) {
                throw triangle.surplus(line);
            }
            if (!cells.get(0).equals(names.get(row)) || cells.size() > names.size() + 1) {
                throw line.error(
                        Triangle.INVALID,
                        "Expected " + Words.quote(names.get(row)) + ", as in the header, and at most " + names.size()
                                + " distances; found " + Words.quote(cells.get(0)) + " and " + (cells.size() - 1)
                                + ".");
            }
            addRow(triangle, line, cells, row++, hasUpperHalf);
        }
        if (row < names.size()) {
            throw triangle.cutShort(header);
        }
        return triangle.toMessage();
    }

    private static void addRow(Triangle triangle, Line line, List<String> cells, int row, boolean hasUpperHalf) {
        IntFunction<String> cell = column -> column + 1 < cells.size() ? cells.get(column + 1) : "";
        int first = hasUpperHalf
                        && IntStream.range(0, row)
                                .allMatch(column -> cell.apply(column).isEmpty())
                ? row
                : 0;
        double[] values = new double[(hasUpperHalf ? triangle.size() : Math.max(row + 1, cells.size() - 1)) - first];
        for (int i = 0; i < values.length; i++) {
            String text = cell.apply(first + i);
            values[i] = first + i == row && (text.isEmpty() || text.equals("-")) ? 0 : Numbers.parse(text);
            if (Double.isNaN(values[i])) {
                throw text.isEmpty()
                        ? line.error(
                                Triangle.INVALID,
                                "The distance from " + Words.quote(cells.get(0)) + " to taxon " + (first + i + 1)
                                        + " is missing.")
                        : Triangle.notANumber(line, Math.max(0, line.text().lastIndexOf(text)), text);
            }
        }
        if (!hasUpperHalf && values.length > row + 1) {
            throw line.error(
                    Triangle.INVALID, "This row has distances above the diagonal, but the first row has none.");
        }
        triangle.addRow(line, Cells.unprotect(cells.get(0)), values, first, values.length);
    }
}
