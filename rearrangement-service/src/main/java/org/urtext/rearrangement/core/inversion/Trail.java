package org.urtext.rearrangement.core.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An order with the inversions made on it so far, which can be undone. Each is known by the two ends that it joined. */
final class Trail {
    private static final int FIELDS = 3;

    private final SplayOrder order;
    private final List<Inversion> inversions = new ArrayList<>();

    /** For each step: the two ends, and the mate that the first had before. */
    private int[] steps = new int[16 * FIELDS];

    Trail(int[] start) {
        order = new SplayOrder(start);
    }

    SplayOrder order() {
        return order;
    }

    List<Inversion> inversions() {
        return inversions;
    }

    int size() {
        return inversions.size();
    }

    int first(int step) {
        return steps[step * FIELDS];
    }

    int second(int step) {
        return steps[step * FIELDS + 1];
    }

    int formerMate(int step) {
        return steps[step * FIELDS + 2];
    }

    void join(int first, int second) {
        int at = size() * FIELDS;
        if (at == steps.length) {
            steps = Arrays.copyOf(steps, 2 * at);
        }
        steps[at] = first;
        steps[at + 1] = second;
        steps[at + 2] = order.mate(first);
        inversions.add(order.join(first, second));
    }

    /** Inverts the genes between the adjacencies that hold these two ends. */
    void invertBetween(int first, int second) {
        join(order.leftSide(first), order.leftSide(second));
    }

    void undo() {
        int step = size() - 1;
        order.join(first(step), formerMate(step));
        inversions.remove(step);
    }
}
