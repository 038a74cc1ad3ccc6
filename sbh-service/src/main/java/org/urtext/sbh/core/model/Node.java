package org.urtext.sbh.core.model;

import java.util.Arrays;

/** The emissions of one column of a profile, and the transitions out of its three states, in {@link Bits}. */
public record Node(long[] match, long[] insert, long[] transitions) {
    public static final int MATCH = 0;
    public static final int DELETE = 1;
    public static final int INSERT = 2;

    /** Takes probabilities. The transitions are in HMMER's order: MM, MI, MD, IM, II, DM, DD. */
    public static Node of(double[] match, double[] insert, double[] leaving) {
        double[] square = {leaving[0], leaving[2], leaving[1], leaving[5], leaving[6], 0, leaving[3], 0, leaving[4]};
        return new Node(toBits(match), toBits(insert), toBits(square));
    }

    private static long[] toBits(double[] probabilities) {
        return Arrays.stream(probabilities).mapToLong(Bits::ofProbability).toArray();
    }

    public long transition(int from, int to) {
        return transitions[3 * from + to];
    }

    /** The same node with no way into a state. */
    public Node without(int state) {
        long[] fewer = transitions.clone();
        for (int from = MATCH; from <= INSERT; from++) {
            fewer[3 * from + state] = Bits.IMPOSSIBLE;
        }
        return new Node(match, insert, fewer);
    }

    /** The same node with other chances that a gap starts, where one can. */
    Node withGapRates(double deletion, double insertion) {
        long[] changed = transitions.clone();
        changed[MATCH] = Bits.ofProbability(1 - deletion - insertion);
        changed[DELETE] = Bits.isPossible(changed[DELETE]) ? Bits.ofProbability(deletion) : Bits.IMPOSSIBLE;
        changed[INSERT] = Bits.isPossible(changed[INSERT]) ? Bits.ofProbability(insertion) : Bits.IMPOSSIBLE;
        return new Node(match, insert, changed);
    }

    /** The same node, known to emit one of a set of bases. */
    public Node pinnedTo(int set) {
        long[] known = new long[4];
        Arrays.setAll(
                known,
                base -> (set >> base & 1) == 1 ? Bits.ofProbability(1.0 / Integer.bitCount(set)) : Bits.IMPOSSIBLE);
        return new Node(known, insert, transitions);
    }

    /** The first of the likeliest bases. */
    public byte likeliest() {
        int best = 0;
        for (int base = 1; base < 4; base++) {
            best = match[base] > match[best] ? base : best;
        }
        return (byte) best;
    }
}
