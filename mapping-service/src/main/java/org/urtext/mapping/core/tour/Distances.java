package org.urtext.mapping.core.tour;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * Hamming distances between rows without unknown cells. One more row, the last, is all zero, so that the length of a tour
 * is twice the runs of positives in the order that begins after that row.
 */
public final class Distances {
    private final int size;
    private final int words;
    private final long[] bits;

    public Distances(Hybridizations data) {
        long[][] rows = data.bits(Hybridizations.POSITIVE);
        size = rows.length + 1;
        words = rows[0].length;
        bits = new long[size * words];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, bits, row * words, words);
        }
    }

    /** With the zero row. */
    public int size() {
        return size;
    }

    /** The work of finding one distance. */
    public int effort() {
        return words;
    }

    public int between(int first, int second) {
        int distance = 0;
        for (int word = 0; word < words; word++) {
            distance += Long.bitCount(bits[first * words + word] ^ bits[second * words + word]);
        }
        return distance;
    }

    /** For each of the first so many rows, the nearest others of those, the nearest first. */
    public int[][] nearest(int rows, int count, RunControl control) {
        int[][] nearest = new int[rows][];
        control.forEach("comparing clones", rows, row -> {
            long[] keys = new long[rows - 1];
            for (int step = 1; step < rows; step++) {
                keys[step - 1] = (long) between(row, (row + step) % rows) << 32 | step;
            }
            var heap = new LongHeapPriorityQueue(keys);
            nearest[row] = new int[Math.min(count, rows - 1)];
            Arrays.setAll(nearest[row], rank -> (row + (int) heap.dequeueLong()) % rows);
        });
        return nearest;
    }
}
