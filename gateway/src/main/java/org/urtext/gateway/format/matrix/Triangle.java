package org.urtext.gateway.format.matrix;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.UniqueNames;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;

/** Gathers the cells of a distance matrix from any of its layouts, and checks them. */
final class Triangle {
    static final String INVALID = "INVALID_MATRIX";

    /** Two halves that were rounded apart may differ by this share. */
    private static final double ASYMMETRY = 1e-4;

    private final List<String> names = new ArrayList<>();
    private final UniqueNames unique = new UniqueNames("name");
    private final double[][] rows;

    Triangle(TextReader reader, Line header, int size) {
        if (size < 2) {
            throw header.error(INVALID, "A matrix needs at least two taxa.");
        }
        Memory.require(
                12.0 * size * size,
                "The matrix of " + size + " taxa in " + reader.source().name());
        reader.stream();
        rows = new double[size][];
    }

    /** Adds the next row, whose {@code count} values belong to the columns from {@code firstColumn} on. */
    void addRow(Line line, String name, double[] values, int firstColumn, int count) {
        int row = names.size();
        unique.add(name, line);
        names.add(name);
        boolean isChecked = rows[row] != null;
        for (int i = 0; i < count; i++) {
            int column = firstColumn + i;
            double value = values[i];
            if (value < 0 || (column == row && value > 1e-9)) {
                throw line.error(
                        INVALID,
                        "The distance from " + Words.quote(name) + " to "
                                + (column == row ? "itself" : "taxon " + (column + 1)) + " is "
                                + TextOutput.exact(value)
                                + (value < 0 ? ", but no distance is negative." : ", but must be 0."));
            }
            if (column < row && isChecked) {
                requireSymmetry(line, row, column, value);
            }
            if (column != row) {
                allocated(Math.max(row, column))[Math.min(row, column)] = value;
            }
        }
    }

    private double[] allocated(int row) {
        if (rows[row] == null) {
            rows[row] = new double[row];
        }
        return rows[row];
    }

    private void requireSymmetry(Line line, int row, int column, double value) {
        double mirrored = rows[row][column];
        if (Math.abs(value - mirrored) > ASYMMETRY * value) {
            throw line.error(
                    INVALID,
                    "The matrix is not symmetric: from " + Words.quote(names.get(row)) + " to "
                            + Words.quote(names.get(column)) + " is " + TextOutput.exact(value)
                            + ", but the other way is " + TextOutput.exact(mirrored) + ".");
        }
    }

    static double distance(DistanceMatrix matrix, int row, int column) {
        return column == row ? 0 : matrix.getRows(Math.max(row, column)).getDistances(Math.min(row, column));
    }

    static InputException notANumber(Line line, int index, String text) {
        return line.errorAt(index, INVALID, Words.quote(text) + " is not a number. Every distance must be known.");
    }

    DistanceMatrix toMessage() {
        var matrix = DistanceMatrix.newBuilder();
        for (int row = 0; row < rows.length; row++) {
            matrix.addRows(toMessage(names.get(row), allocated(row)));
            rows[row] = new double[0];
        }
        return matrix.build();
    }

    private static DistanceRow.Builder toMessage(String name, double[] distances) {
        var row = DistanceRow.newBuilder().setName(name);
        for (double distance : distances) {
            row.addDistances(distance);
        }
        return row;
    }
}
