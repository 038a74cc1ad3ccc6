package org.urtext.mapping.core.matrix;

import com.google.common.primitives.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/** Fills each unknown cell by a vote of the most similar clones that know it, in O(n^2 m) time at worst. */
public final class Imputation {
    private static final int VOTERS = 3;

    private Imputation() {}

    public static Hybridizations fill(Hybridizations data, RunControl control) {
        long[][] positive = data.bits(Hybridizations.POSITIVE);
        long[][] negative = data.bits(Hybridizations.NEGATIVE);
        byte[][] rows = new byte[data.clones()][];
        control.forEach("filling unknown cells", rows.length, clone -> {
            rows[clone] = data.row(clone).clone();
            if (Bytes.contains(rows[clone], Hybridizations.UNKNOWN)) {
                int[] others = bySimilarity(clone, positive, negative);
                for (int probe = 0; probe < data.probes(); probe++) {
                    if (rows[clone][probe] == Hybridizations.UNKNOWN) {
                        rows[clone][probe] = vote(data, others, probe);
                    }
                }
            }
        });
        return new Hybridizations(rows);
    }

    private static int[] bySimilarity(int clone, long[][] positive, long[][] negative) {
        double[] distances = new double[positive.length];
        for (int other = 0; other < positive.length; other++) {
            int shared = 0;
            int different = 0;
            for (int word = 0; word < positive[clone].length; word++) {
                shared += Long.bitCount(positive[clone][word] & positive[other][word]);
                different += Long.bitCount((positive[clone][word] & negative[other][word])
                        | (negative[clone][word] & positive[other][word]));
            }
            distances[other] = (different + 1.0) / (shared + different + 1);
        }
        int[] others = IntStream.range(0, positive.length)
                .filter(other -> distances[other] < 1)
                .toArray();
        IntArrays.mergeSort(others, (first, second) -> Double.compare(distances[first], distances[second]));
        return others;
    }

    private static byte vote(Hybridizations data, int[] others, int probe) {
        int votes = 0;
        int lead = 0;
        for (int index = 0; index < others.length && votes < VOTERS; index++) {
            byte cell = data.row(others[index])[probe];
            if (cell != Hybridizations.UNKNOWN) {
                votes++;
                lead += cell == Hybridizations.POSITIVE ? 1 : -1;
            }
        }
        return lead > 0 ? Hybridizations.POSITIVE : Hybridizations.NEGATIVE;
    }
}
