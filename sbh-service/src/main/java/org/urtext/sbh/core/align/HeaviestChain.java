package org.urtext.sbh.core.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The heaviest set of points that rise strictly in both coordinates, by prefix maxima in a Fenwick tree, in O(n log n)
 * time. For matches between two sequences, it is their best trace.
 */
public final class HeaviestChain {
    private static final int NONE = -1;

    private HeaviestChain() {}

    /** The points must be sorted by x, and weigh more than 0. Returns their indices, rising. */
    public static int[] of(int[] xs, int[] ys, IntToLongFunction weight) {
        // Most points are below all that follow, and so divide the problem.
        int[] lowestFrom = new int[xs.length + 1];
        lowestFrom[xs.length] = Integer.MAX_VALUE;
        for (int point = xs.length - 1; point >= 0; point--) {
            lowestFrom[point] = Math.min(ys[point], lowestFrom[point + 1]);
        }
        var chain = new IntArrayList(xs.length);
        int from = 0;
        int highest = Integer.MIN_VALUE;
        for (int to = 1; to <= xs.length; to++) {
            highest = Math.max(highest, ys[to - 1]);
            if (to == xs.length || (highest < lowestFrom[to] && xs[to - 1] < xs[to])) {
                if (to - from == 1) {
                    chain.add(from);
                } else {
                    addBest(Arrays.copyOfRange(xs, from, to), Arrays.copyOfRange(ys, from, to), from, weight, chain);
                }
                from = to;
            }
        }
        return chain.toIntArray();
    }

    private static void addBest(int[] xs, int[] ys, int offset, IntToLongFunction weight, IntArrayList chain) {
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
            totals[point] =
                    weight.applyAsLong(offset + point) + (previous[point] == NONE ? 0 : totals[previous[point]]);
            best = heavier(best, point, totals);
        }
        int start = chain.size();
        for (int point = best; point != NONE; point = previous[point]) {
            chain.add(offset + point);
        }
        IntArrays.reverse(chain.elements(), start, chain.size());
    }

    private static int heavier(int one, int other, long[] totals) {
        return one == NONE || (other != NONE && totals[other] > totals[one]) ? other : one;
    }
}
