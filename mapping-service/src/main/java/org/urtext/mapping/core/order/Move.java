package org.urtext.mapping.core.order;

import java.util.List;

/**
 * A change to an order that is cut before three places: the two middle parts may each be reversed, and may change places.
 * With an empty second part it is a 2-opt move.
 */
record Move(int first, int middle, int end, boolean turnsFirst, boolean turnsSecond, boolean swaps) {
    /** The places from {@code from} up to {@code to}. */
    record Part(int from, int to, boolean isReversed) {}

    static Move reversal(int from, int to) {
        return new Move(from, to, to, true, false, false);
    }

    /** What follows the unchanged beginning. */
    List<Part> parts(int size) {
        var one = new Part(first, middle, turnsFirst);
        var other = new Part(middle, end, turnsSecond);
        return List.of(swaps ? other : one, swaps ? one : other, new Part(end, size, false));
    }

    int[] applyTo(int[] order) {
        int[] changed = order.clone();
        int place = first;
        for (Part part : parts(order.length)) {
            for (int step = 0; step < part.to - part.from; step++) {
                changed[place++] = order[part.isReversed ? part.to - 1 - step : part.from + step];
            }
        }
        return changed;
    }
}
