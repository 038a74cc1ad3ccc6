package org.urtext.mapping.core.optical;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/**
 * Orients molecules by the signature method of Karp and Shamir (2000), J. Comput. Biol. 7:303-316. Two informative
 * intervals lie on one side if molecules with one cut in each tend to have both on one side. The signs that agree best
 * are found exactly for up to {@value #MOST_EXACT} intervals, and by local search beyond.
 */
final class Signatures {
    static final int MOST_EXACT = 20;

    private Signatures() {}

    /** For each molecule, its cuts on the chosen sides less those on the others. */
    static int[] votes(List<double[]> molecules, List<Intervals.Interval> intervals, RunControl control) {
        int size = intervals.size();
        int[][] balances = new int[molecules.size()][size];
        int[][] agreements = new int[size][size];
        for (int molecule = 0; molecule < molecules.size(); molecule++) {
            control.checkpoint();
            int[] counts = new int[size];
            for (double cut : molecules.get(molecule)) {
                for (int interval = 0; interval < size; interval++) {
                    if (intervals.get(interval).holds(Math.min(cut, 1 - cut))) {
                        counts[interval]++;
                        balances[molecule][interval] += Double.compare(0.5, cut);
                    }
                }
            }
            int[] single = IntStream.range(0, size)
                    .filter(interval -> counts[interval] == 1)
                    .toArray();
            for (int first : single) {
                for (int second : single) {
                    agreements[first][second] +=
                            first == second ? 0 : balances[molecule][first] * balances[molecule][second];
                }
            }
        }
        int[] signs = signs(agreements);
        return Arrays.stream(balances).mapToInt(balance -> dot(balance, signs)).toArray();
    }

    /** The signs s that maximise the sum of W(a, b) s(a) s(b), for a symmetric W with a zero diagonal. */
    static int[] signs(int[][] agreements) {
        int size = agreements.length;
        int[] signs = new int[size];
        for (int interval = 0; interval < size; interval++) {
            signs[interval] = dot(agreements[interval], signs) < 0 ? -1 : 1;
        }
        if (size > MOST_EXACT) {
            return climb(agreements, signs);
        }
        int[] best = signs.clone();
        long gain = 0;
        long bestGain = 0;
        // A Gray code changes one sign a step. The last sign stays, as the mirror image is the same answer.
        for (int step = 1; step < (1 << size) / 2; step++) {
            int flipped = Integer.numberOfTrailingZeros(step);
            signs[flipped] = -signs[flipped];
            gain += (long) signs[flipped] * dot(agreements[flipped], signs);
            if (gain > bestGain) {
                bestGain = gain;
                best = signs.clone();
            }
        }
        return best;
    }

    private static int[] climb(int[][] agreements, int[] signs) {
        boolean hasChanged = true;
        while (hasChanged) {
            hasChanged = false;
            for (int interval = 0; interval < signs.length; interval++) {
                if (signs[interval] * dot(agreements[interval], signs) < 0) {
                    signs[interval] = -signs[interval];
                    hasChanged = true;
                }
            }
        }
        return signs;
    }

    private static int dot(int[] first, int[] second) {
        int sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += first[index] * second[index];
        }
        return sum;
    }
}
