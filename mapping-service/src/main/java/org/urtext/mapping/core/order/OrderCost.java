package org.urtext.mapping.core.order;

/**
 * The cost of an order, as the sum of what an automaton charges while it reads the clones from left to right. Its state
 * forgets the distant past, so that a change to an order needs only a few clones read again. An order and its reverse
 * cost the same.
 */
interface OrderCost {
    /** The state before the first clone. */
    int[] start();

    /** Moves the state on, and returns the charge. */
    int read(int[] state, int clone);

    /** The work of one {@link #read}. */
    int effort();

    default long of(int[] order) {
        int[] state = start();
        long cost = 0;
        for (int clone : order) {
            cost += read(state, clone);
        }
        return cost;
    }
}
