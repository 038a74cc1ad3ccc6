package org.urtext.mapping.core.order;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Work;

/**
 * An order with its cost's state after each clone, read from either end. A move is priced exactly by reading on from
 * each new joint until the state is again the stored one, and taking the rest of that part's cost from the store.
 */
final class ScoredOrder {
    private final OrderCost cost;
    private final Work work;
    private final int size;
    private final Reading forward;
    private final Reading backward;
    private final int[] state;
    private final int[] places;

    ScoredOrder(OrderCost cost, int[] order, Work work) {
        this.cost = cost;
        this.work = work;
        size = order.length;
        state = cost.start();
        Memory.require(8.0 * (size + 1) * (state.length + 8), "Ordering " + size + " clones");
        forward = new Reading();
        backward = new Reading();
        places = new int[size];
        set(order);
    }

    /** The states and the costs so far, before each clone and after the last. */
    private final class Reading {
        final int[][] states = new int[size + 1][];
        final long[] costs = new long[size + 1];
        int[] clones = new int[0];

        Reading() {
            Arrays.setAll(states, place -> cost.start());
        }

        /** Reads again from the first change, until past the last one the state is as it was. */
        void set(int[] order) {
            int from = Arrays.mismatch(clones, order);
            int to = size;
            while (clones.length > 0 && to > 0 && clones[to - 1] == order[to - 1]) {
                to--;
            }
            clones = order;
            for (int place = from; from >= 0 && place < size; place++) {
                System.arraycopy(states[place], 0, state, 0, state.length);
                long change = costs[place] + cost.read(state, order[place]) - costs[place + 1];
                work.spend(cost.effort());
                if (to < size && place >= to && Arrays.equals(state, states[place + 1])) {
                    for (int later = place + 1; later <= size; later++) {
                        costs[later] += change;
                    }
                    return;
                }
                costs[place + 1] += change;
                System.arraycopy(state, 0, states[place + 1], 0, state.length);
            }
        }

        /** Takes the shared state through these places, and returns their cost. */
        long pass(int from, int to, boolean isLast) {
            long sum = 0;
            int place = from;
            while (place < to && !Arrays.equals(state, states[place])) {
                sum += cost.read(state, clones[place++]);
            }
            work.spend((place - from + 1L) * cost.effort());
            if (place < to && !isLast) {
                System.arraycopy(states[to], 0, state, 0, state.length);
            }
            return sum + costs[to] - costs[place];
        }
    }

    /** The array is kept, and must not change. */
    void set(int[] order) {
        int[] reversed = order.clone();
        Ints.reverse(reversed);
        forward.set(order);
        backward.set(reversed);
        for (int place = 0; place < size; place++) {
            places[order[place]] = place;
        }
    }

    int[] order() {
        return forward.clones;
    }

    int placeOf(int clone) {
        return places[clone];
    }

    long cost() {
        return forward.costs[size];
    }

    long costAfter(Move move) {
        System.arraycopy(forward.states[move.first()], 0, state, 0, state.length);
        long sum = forward.costs[move.first()];
        List<Move.Part> parts = move.parts(size);
        for (int index = 0; index < parts.size(); index++) {
            Move.Part part = parts.get(index);
            boolean isLast = index == parts.size() - 1;
            sum += part.isReversed()
                    ? backward.pass(size - part.to(), size - part.from(), isLast)
                    : forward.pass(part.from(), part.to(), isLast);
        }
        return sum;
    }
}
