package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Work;

/**
 * Chooses a side for each vertex so that the sum of its pairs' preferences is greatest. It solves the first one, two,
 * three... vertices of a {@link ReadOrder} in turn by branch and bound, each with the earlier optima as bounds, and turns
 * greedy once a tree has too many nodes. The greedy answer keeps at least half of the best weight.
 */
final class StrandSearch {
    private static final int COST_OF_A_NEIGHBOUR = 10;

    /** How much more a pair gains on the same side than on opposite ones. */
    private final List<Int2LongMap> preferences;

    private final int[] sides;
    private final int[] trial;
    private final int[] ranks;
    /** For each vertex, what the vertices placed in a trial gain with it on side 1. */
    private final long[] pulls;

    StrandSearch(int vertices) {
        preferences = Stream.<Int2LongMap>generate(() -> new Int2LongLinkedOpenHashMap(2))
                .limit(vertices)
                .toList();
        sides = new int[vertices];
        trial = new int[vertices];
        ranks = new int[vertices];
        pulls = new long[vertices];
    }

    void add(int one, int other, boolean isOpposite, long weight) {
        if (one != other) {
            preferences.get(one).mergeLong(other, isOpposite ? -weight : weight, Long::sum);
            preferences.get(other).mergeLong(one, isOpposite ? -weight : weight, Long::sum);
        }
    }

    boolean isReversed(int vertex) {
        return sides[vertex] < 0;
    }

    /** Returns whether the answer is proven. */
    boolean run(long nodes, Work work) {
        boolean isProven = true;
        for (int[] order : ReadOrder.of(preferences)) {
            IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
            long[] optima = new long[order.length + 1];
            boolean isExact = nodes > 0;
            for (int count = 1; count <= order.length; count++) {
                int vertex = order[count - 1];
                long pull = preferences.get(vertex).int2LongEntrySet().stream()
                        .mapToLong(pair -> sides[pair.getIntKey()] * pair.getLongValue())
                        .sum();
                sides[vertex] = pull < 0 ? -1 : 1;
                optima[count] = optima[count - 1] + Math.abs(pull);
                isExact = isExact && improve(order, count, optima, nodes, work);
            }
            isProven &= isExact;
        }
        return isProven;
    }

    /** Places the first so many vertices from the last backwards. Returns false if it stops short. */
    private boolean improve(int[] order, int count, long[] optima, long nodes, Work work) {
        // The value of the placed vertices, plus the most that each of the others can gain with them.
        long hope = place(order[count - 1], 1);
        int rank = count - 1;
        long visited = 0;
        boolean goesDown = true;
        boolean isStopped = false;
        while (rank < count) {
            int vertex = order[rank];
            if (!goesDown) {
                boolean hasOther = trial[vertex] > 0 && rank < count - 1 && !isStopped;
                hope += place(vertex, 0);
                hope += hasOther ? place(vertex, -1) : 0;
                rank += hasOther ? 0 : 1;
                goesDown = hasOther;
            } else if (optima[rank] + hope <= optima[count]) {
                goesDown = false;
            } else if (rank == 0) {
                optima[count] = hope;
                Arrays.stream(order, 0, count).forEach(placed -> sides[placed] = trial[placed]);
                goesDown = false;
            } else if (++visited > nodes
                    || !work.spend(
                            (long) COST_OF_A_NEIGHBOUR * preferences.get(vertex).size())) {
                isStopped = true;
                goesDown = false;
            } else {
                hope += place(order[--rank], 1);
            }
        }
        return !isStopped;
    }

    /** Puts a vertex on a side, or with 0 takes it off. Returns the change in hope. */
    private long place(int vertex, int side) {
        int change = side - trial[vertex];
        long hope = change * pulls[vertex] + (side == 0 ? 1 : -1) * Math.abs(pulls[vertex]);
        trial[vertex] = side;
        for (Int2LongMap.Entry pair : preferences.get(vertex).int2LongEntrySet()) {
            int other = pair.getIntKey();
            if (ranks[other] < ranks[vertex]) {
                hope -= Math.abs(pulls[other]);
                pulls[other] += change * pair.getLongValue();
                hope += Math.abs(pulls[other]);
            }
        }
        return hope;
    }
}
