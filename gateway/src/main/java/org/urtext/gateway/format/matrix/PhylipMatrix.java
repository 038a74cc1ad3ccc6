package org.urtext.gateway.format.matrix;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.DistanceMatrix;
import org.urtext.proto.phylo.v1.DistanceRow;

/**
 * PHYLIP distance matrices: square, or either triangle with or without the diagonal. Rows may wrap. The layout is told
 * from the lengths of the first two rows. The file is streamed, as it is several times larger than its numbers.
 */
public final class PhylipMatrix {
    private static final Pattern HEADER = Pattern.compile("\\s*(\\d{1,9})(\\s+\\1)?\\s*");
    private static final int DECIMALS = 8;

    private enum Layout {
        SQUARE,
        LOWER,
        LOWER_WITH_DIAGONAL,
        UPPER,
        UPPER_WITH_DIAGONAL;

        int firstColumn(int row) {
            return this == UPPER ? row + 1 : this == UPPER_WITH_DIAGONAL ? row : 0;
        }

        int count(int row, int size) {
            return (this == LOWER ? row : this == LOWER_WITH_DIAGONAL ? row + 1 : size) - firstColumn(row);
        }
    }

    private PhylipMatrix() {}

    /** A header of two equal numbers may also begin an alignment; then the second word of the next line decides. */
    public static boolean begins(Line line, @Nullable Line next) {
        Matcher header = HEADER.matcher(line.text());
        return header.matches()
                && (header.group(2) == null || (next != null && next.text().matches("\\s*\\S+\\s+0[.,]?0*(\\s.*)?")));
    }

    public static DistanceMatrix read(TextReader reader) {
        Line header = requireNonNull(reader.next());
        var triangle = new Triangle(reader, header, Long.parseLong(header.firstWord()));
        int size = triangle.size();
        var first = new MatrixRow(size);
        var row = new MatrixRow(size);
        if (!first.read(reader, size) || !row.read(reader, size)) {
            throw header.error(
                    Triangle.INVALID, "This line announces " + size + " taxa, but fewer than two rows follow.");
        }
        Layout layout = layoutOf(first, row, size);
        first.addTo(triangle, layout.firstColumn(0), layout.count(0, size));
        row.addTo(triangle, layout.firstColumn(1), layout.count(1, size));
        for (int index = 2; index < size; index++) {
            if (!row.read(reader, layout.count(index, size))) {
                throw triangle.cutShort(header);
            }
            row.addTo(triangle, layout.firstColumn(index), layout.count(index, size));
        }
        Line surplus = reader.next();
        if (surplus != null) {
            throw triangle.surplus(surplus);
        }
        return triangle.toMessage();
    }

    /** Plain names are preferred. If no layout fits both rows, one that fits the first gives the better message. */
    private static Layout layoutOf(MatrixRow first, MatrixRow second, int size) {
        return Arrays.stream(Layout.values())
                .min(Comparator.comparingInt(
                        layout -> 2 * first.strain(layout.count(0, size)) + second.strain(layout.count(1, size))))
                .orElseThrow();
    }

    /** Square, with names padded to ten columns. */
    public static void write(TextOutput out, DistanceMatrix matrix) {
        int size = matrix.getRowsCount();
        DistanceRow[] rows = matrix.getRowsList().toArray(DistanceRow[]::new);
        out.integer(size).character('\n');
        for (int row = 0; row < size; row++) {
            String name = rows[row].getName();
            // After a name with a blank, two blanks mark where it ends.
            out.text(name)
                    .text(" ".repeat(Math.max(name.contains(" ") ? 1 : 0, MatrixRow.STRICT_NAME - name.length())));
            for (int column = 0; column < size; column++) {
                double distance = column == row ? 0 : rows[Math.max(row, column)].getDistances(Math.min(row, column));
                out.character(' ').fixed(distance, DECIMALS);
            }
            out.character('\n');
        }
    }
}
