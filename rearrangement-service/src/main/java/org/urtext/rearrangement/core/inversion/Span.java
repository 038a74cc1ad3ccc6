package org.urtext.rearrangement.core.inversion;

import org.urtext.rearrangement.core.genome.Orders;

/** An inversion by the two edges that it cuts. It reverses the positions from {@code from + 1} to {@code to}. */
record Span(int from, int to) {
    /** Two inversions commute if they are disjoint or nested. */
    boolean commutesWith(Span other) {
        return to <= other.from || other.to <= from || contains(other) || other.contains(this);
    }

    boolean contains(Span other) {
        return from <= other.from && other.to <= to;
    }

    int length() {
        return to - from;
    }

    /** Where the same genes lie after an inversion that commutes with this one. */
    Span after(Span made) {
        return made.contains(this) ? new Span(made.from + made.to - to, made.from + made.to - from) : this;
    }

    int[] applyTo(int[] order) {
        return Orders.inverted(order, from + 1, to);
    }
}
