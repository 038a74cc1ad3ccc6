package org.urtext.sbh.core.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The heaviest set of points that rise strictly in both coordinates, by prefix maxima in a Fenwick tree, in O(n log n)
 * time. For matches between two sequences, it is their best trace.
 */
public final class HeaviestChain {
    private static final int NONE = -1;

    private HeaviestChain() {}

    /** The points must be sorted by x. Returns their indices, rising. */
    public static int[] of(int[] xs, int[] ys, IntToLongFunction weight) {
        if (rise(xs) && rise(ys)) {
            return IntStream.range(0, xs.length).toArray();
        }
        int[] ranked = ys.clone();
        Arrays.sort(ranked);
        int[] tree = new int[ranked.length + 1];
        Arrays.fill(tree, NONE);
        long[] totals = new long[xs.length];
        int[] previous = new int[xs.length];
        int best = NONE;
        int entered = 0;
        for (int point = 0; point < xs.length; point++) {
            for (; xs[entered] < xs[point]; entered++) {
                for (int node = Arrays.binarySearch(ranked, ys[entered]) + 1;
                        node < tree.length;
                        node += node & -node) {
                    tree[node] = heavier(tree[node], entered, totals);
                }
            }
            previous[point] = NONE;
            for (int node = Arrays.binarySearch(ranked, ys[point]); node > 0; node -= node & -node) {
                previous[point] = heavier(previous[point], tree[node], totals);
            }
            totals[point] = weight.applyAsLong(point) + (previous[point] == NONE ? 0 : totals[previous[point]]);
            best = heavier(best, point, totals);
        }
        var chain = new IntArrayList();
        for (int point = best; point != NONE; point = previous[point]) {
            chain.add(point);
        }
        return IntArrays.reverse(chain.toIntArray());
    }

    private static int heavier(int one, int other, long[] totals) {
        return one == NONE || (other != NONE && totals[other] > totals[one]) ? other : one;
    }

    private static boolean rise(int[] values) {
        for (int at = 1; at < values.length; at++) {
            if (values[at] <= values[at - 1]) {
                return false;
            }
        }
        return true;
    }
}
