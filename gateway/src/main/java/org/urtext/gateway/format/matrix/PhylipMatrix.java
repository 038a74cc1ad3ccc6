package org.urtext.gateway.format.matrix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.DistanceMatrix;

/**
 * PHYLIP distance matrices: square, or either triangle with or without the diagonal. Rows may wrap. The layout is told
 * from the lengths of the first rows. The file is streamed, as it is several times larger than its numbers.
 */
public final class PhylipMatrix {
    private static final Pattern HEADER = Pattern.compile("\\s*(\\d{1,9})(\\s+\\1)?\\s*");
    private static final int DECIMALS = 8;
    private static final int TELLING_ROWS = 3;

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
        int size = Integer.parseInt(header.firstWord());
        var triangle = new Triangle(reader, header, size);
        var leading = new ArrayList<MatrixRow>();
        while (leading.size() < Math.min(size, TELLING_ROWS)) {
            var row = new MatrixRow(size);
            if (!row.read(reader, size)) {
                throw cutShort(header, size, leading.size());
            }
            leading.add(row);
        }
        Layout layout = layoutOf(leading, size);
        for (int index = 0; index < size; index++) {
            MatrixRow row = leading.get(index < leading.size() ? index : 0);
            if (index >= leading.size() && !row.read(reader, layout.count(index, size))) {
                throw cutShort(header, size, index);
            }
            row.addTo(triangle, layout.firstColumn(index), layout.count(index, size));
        }
        Line surplus = reader.next();
        if (surplus != null) {
            throw surplus.error(
                    Triangle.INVALID,
                    "The matrix of " + size + " taxa is complete, but the file goes on. Give one matrix a file.");
        }
        return triangle.toMessage();
    }

    private static InputException cutShort(Line header, int announced, int found) {
        return header.error(
                Triangle.INVALID, "This line announces " + announced + " taxa, but the file ends after " + found + ".");
    }

    /** The layout that the rows fit with the least strain. Where none fits all, the closest gives the best message. */
    private static Layout layoutOf(List<MatrixRow> rows, int size) {
        ToIntFunction<Layout> strain = layout -> IntStream.range(0, rows.size())
                .map(index -> rows.get(index).strain(layout.count(index, size), index - layout.firstColumn(index)))
                .sum();
        return Collections.min(List.of(Layout.values()), Comparator.comparingInt(strain));
    }

    public static void write(TextOutput out, DistanceMatrix matrix) {
        write(out, matrix, true);
    }

    /** Square, with names padded to ten columns. */
    public static void write(TextOutput out, DistanceMatrix matrix, boolean withDecimals) {
        int size = matrix.getRowsCount();

        out.integer(size).character('\n');
        for (int row = 0; row < size; row++) {
            String name = matrix.getRows(row).getName();
            // After a name with a blank, two blanks mark where it ends.
            out.text(name)
                    .text(" ".repeat(Math.max(name.contains(" ") ? 1 : 0, MatrixRow.STRICT_NAME - name.length())));
            for (int column = 0; column < size; column++) {
                out.character(' ').fixed(Triangle.distance(matrix, row, column), withDecimals ? DECIMALS : 0);
            }
            out.character('\n');
        }
    }
}
