package org.urtext.mapping.core.optical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A molecule is its cuts, ascending from 0 to 1. */
public final class Cuts {
    private static final double GRID = 1 << 24;

    private Cuts() {}

    /** Rounds to a grid on which reversal is exact. */
    static double[] scaled(double[] cuts, double length) {
        return Arrays.stream(cuts)
                .map(cut -> Math.rint(cut / length * GRID) / GRID)
                .sorted()
                .toArray();
    }

    public static double[] reversed(double[] cuts) {
        double[] reversed = new double[cuts.length];
        for (int index = 0; index < cuts.length; index++) {
            reversed[cuts.length - 1 - index] = 1 - cuts[index];
        }
        return reversed;
    }

    static double[] folded(double[] cuts) {
        return Arrays.stream(cuts).map(cut -> Math.min(cut, 1 - cut)).sorted().toArray();
    }

    static int total(List<double[]> molecules) {
        return molecules.stream().mapToInt(cuts -> cuts.length).sum();
    }

    /** A cut, and the molecule that has it. */
    record Pooled(double position, int molecule) {}

    static List<Pooled> pooled(List<double[]> molecules) {
        var pooled = new ArrayList<Pooled>();
        for (int molecule = 0; molecule < molecules.size(); molecule++) {
            for (double cut : molecules.get(molecule)) {
                pooled.add(new Pooled(cut, molecule));
            }
        }
        pooled.sort(Comparator.comparingDouble(Pooled::position));
        return pooled;
    }
}
