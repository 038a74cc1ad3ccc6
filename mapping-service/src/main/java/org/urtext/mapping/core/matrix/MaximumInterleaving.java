package org.urtext.mapping.core.matrix;

import java.util.Arrays;

/**
 * The most that clones of one length can overlap in a given order, if the data has no errors (Alizadeh, Karp, Newberg and
 * Weisser 1995, Algorithmica 13:52-76). Two overlap unless a run of positives lies strictly between them. One pass over
 * the matrix.
 */
public final class MaximumInterleaving {
    private MaximumInterleaving() {}

    /** For each row, the last that it overlaps. There are no unknown cells. */
    public static int[] reaches(Hybridizations ordered) {
        int size = ordered.clones();
        int[] reaches = new int[size];
        Arrays.fill(reaches, size - 1);
        int[] runStarts = new int[ordered.probes()];
        for (int clone = 1; clone < size; clone++) {
            for (int probe = 0; probe < runStarts.length; probe++) {
                int change = ordered.row(clone)[probe] - ordered.row(clone - 1)[probe];
                if (change > 0) {
                    runStarts[probe] = clone;
                } else if (change < 0 && runStarts[probe] > 0) {
                    reaches[runStarts[probe] - 1] = Math.min(reaches[runStarts[probe] - 1], clone - 1);
                }
            }
        }
        for (int clone = size - 2; clone >= 0; clone--) {
            reaches[clone] = Math.min(reaches[clone], reaches[clone + 1]);
        }
        return reaches;
    }
}
