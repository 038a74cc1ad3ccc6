package org.urtext.rearrangement.core.genome;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Merges each run of genes that all orders share into one gene. No signed distance between them changes, and some best
 * median or tree keeps the runs whole, since deleting a gene from every order lengthens nothing.
 */
public final class Strips {
    private final int[] first;
    private final int[] positions;

    /** Where each strip begins in the first order, and one entry past the last. */
    private final int[] starts;

    public Strips(int[][] orders) {
        first = orders[0];
        positions = Orders.positions(first);
        var cuts = new BitSet();
        cuts.set(0);
        cuts.set(first.length);
        for (int[] order : orders) {
            int[] mates = Ends.mates(order);
            for (int i = 1; i < first.length; i++) {
                if (mates[Ends.right(first[i - 1])] != Ends.left(first[i])) {
                    cuts.set(i);
                }
            }
        }
        starts = cuts.stream().toArray();
    }

    public int[][] condense(int[][] orders) {
        return Arrays.stream(orders).map(this::condense).toArray(int[][]::new);
    }

    private int[] condense(int[] order) {
        int[] strips = new int[starts.length - 1];
        int at = 0;
        for (int i = 0; i < strips.length; i++) {
            int position = Integer.signum(order[at]) * positions[Math.abs(order[at])];
            int strip = position > 0
                    ? Arrays.binarySearch(starts, position - 1)
                    : Arrays.binarySearch(starts, -position) - 1;
            strips[i] = Integer.signum(position) * (strip + 1);
            at += starts[strip + 1] - starts[strip];
        }
        return strips;
    }

    public int[] expand(int[] strips) {
        int[] order = new int[first.length];
        int at = 0;
        for (int strip : strips) {
            int start = starts[Math.abs(strip) - 1];
            int length = starts[Math.abs(strip)] - start;
            System.arraycopy(first, start, order, at, length);
            if (strip < 0) {
                Orders.invert(order, at + 1, at + length);
            }
            at += length;
        }
        return order;
    }
}
