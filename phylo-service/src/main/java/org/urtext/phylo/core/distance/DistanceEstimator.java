package org.urtext.phylo.core.distance;

import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.TransitionFormula;
import org.urtext.phylo.core.model.Model;

/**
 * Maximum-likelihood distances between pairs of sequences, over the sites where both have a plain residue.
 *
 * <p>A pair's log-likelihood is the sum of count[x, y] log P(t)[x, y]. The first two derivatives of every log P with
 * respect to log t are tabulated once on a fine grid, so a pair needs no exponentials: its maximum is bracketed on the
 * grid and then located by cubic Hermite interpolation, to within 1e-6 of its value. O(m + S^2) a pair for m patterns.
 */
public final class DistanceEstimator {
    /** The distance of a pair that is saturated or shares no site. */
    public static final double CAP = 10;

    private static final double LEAST = 1e-7;
    private static final int INTERVALS = 640;
    private static final double SPACING = Math.log(CAP / LEAST) / INTERVALS;
    private static final int STRIDE = 16;

    private final int states;

    /** Indexed by grid point, then by {@code x * S + y}. */
    private final double[][] slopes = new double[INTERVALS + 1][];

    private final double[][] curvatures = new double[INTERVALS + 1][];

    public DistanceEstimator(Model model) {
        states = model.frequencies().length;
        TransitionFormula formula = TransitionFormula.betweenStates(model.matrix());
        double[] rates = model.gamma().rates();
        int cells = states * states;
        for (int point = 0; point <= INTERVALS; point++) {
            double length = lengthAt(point);
            double[] value = new double[cells];
            double[] first = new double[cells];
            double[] second = new double[cells];
            for (double rate : rates) {
                Kernels.add(formula.probabilities(rate, length), value, cells);
                Kernels.add(formula.derivative(1, rate, length), first, cells);
                Kernels.add(formula.derivative(2, rate, length), second, cells);
            }
            for (int cell = 0; cell < cells; cell++) {
                first[cell] *= length / value[cell];
                second[cell] = first[cell] * (1 - first[cell]) + second[cell] * length * length / value[cell];
            }
            slopes[point] = first;
            curvatures[point] = second;
        }
    }

    private static double lengthAt(double point) {
        return LEAST * Math.exp(point * SPACING);
    }

    /** Rows {@code first} to {@code end - 1} of the lower triangle; row i holds i distances. */
    public double[][] rows(SitePatterns patterns, int first, int end, RunControl control) {
        double[][] rows = new double[end - first][];
        control.forEach("distances", rows.length, () -> new Pair(patterns), (pair, task) -> {
            int row = end - 1 - task; // The long rows go first, so that the threads end together.
            double[] distances = new double[row];
            for (int column = 0; column < row; column++) {
                control.checkpoint();
                distances[column] = pair.distance(row, column);
            }
            rows[row - first] = distances;
        });
        return rows;
    }

    /** One thread's counts for one pair at a time. */
    private final class Pair {
        private static final int CODE_BITS = 5;

        private final SitePatterns patterns;
        private final int[] table = new int[1 << (2 * CODE_BITS)];
        private final int[] cells = new int[states * states];
        private final double[] counts = new double[states * states];
        private int used;

        Pair(SitePatterns patterns) {
            this.patterns = patterns;
        }

        double distance(int row, int column) {
            count(patterns.codes(row), patterns.codes(column), patterns.weights());
            double differing = gather();
            if (used == 0) {
                return CAP;
            }
            return differing == 0 ? 0 : maximise(differing);
        }

        private void count(byte[] first, byte[] second, int[] weights) {
            Arrays.fill(table, 0);
            for (int pattern = 0; pattern < weights.length; pattern++) {
                table[(first[pattern] << CODE_BITS | second[pattern]) & (table.length - 1)] += weights[pattern];
            }
        }

        /** Lists the pairs of states that occur, in either order, and returns the share of sites that differ. */
        private double gather() {
            used = 0;
            double same = 0;
            double all = 0;
            for (int x = 0; x < states; x++) {
                same += table[x << CODE_BITS | x];
                for (int y = 0; y <= x; y++) {
                    int count = table[x << CODE_BITS | y] + (y < x ? table[y << CODE_BITS | x] : 0);
                    cells[used] = x * states + y;
                    counts[used] = count;
                    used += Integer.signum(count);
                    all += count;
                }
            }
            return 1 - same / all;
        }

        /** Climbs from the share of differing sites to the nearest maximum. */
        private double maximise(double differing) {
            int low = Math.max(0, (int) (Math.log(differing / LEAST) / SPACING));
            int high = low;
            while (sum(slopes[high]) > 0) {
                if (high == INTERVALS) {
                    return CAP;
                }
                low = high;
                high = Math.min(high + STRIDE, INTERVALS);
            }
            while (low == high) {
                if (low == 0) {
                    return LEAST;
                }
                low = Math.max(low - STRIDE, 0);
                high = sum(slopes[low]) > 0 ? high : low;
            }
            while (high - low > 1) {
                int middle = (low + high) >>> 1;
                if (sum(slopes[middle]) > 0) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return lengthAt(low + zeroAfter(low));
        }

        /** Where, between a grid point and the next, the cubic through their slopes and curvatures is 0. */
        private double zeroAfter(int point) {
            double start = sum(slopes[point]);
            double drop = sum(slopes[point + 1]) - start;
            double linear = SPACING * sum(curvatures[point]);
            double cubic = linear + SPACING * sum(curvatures[point + 1]) - 2 * drop;
            double square = drop - linear - cubic;
            double at = -start / drop;
            for (int i = 0; i < 6; i++) { // The curve is nearly straight, so steps along its chord converge quickly.
                at -= (start + at * (linear + at * (square + at * cubic))) / drop;
                at = Math.max(0, Math.min(1, at));
            }
            return at;
        }

        private double sum(double[] byCell) {
            double sum = 0;
            for (int i = 0; i < used; i++) {
                sum += counts[i] * byCell[cells[i]];
            }
            return sum;
        }
    }
}
