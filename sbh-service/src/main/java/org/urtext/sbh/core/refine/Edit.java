package org.urtext.sbh.core.refine;

import org.urtext.sbh.core.model.Target;

/** Replaces a target's bases from one index up to, but not including, another. */
record Edit(int from, int to, Target replacement) {
    static Edit substitution(Target target, int index, int base) {
        return new Edit(index, index + 1, new Target(new byte[] {(byte) base}, new int[] {target.places()[index]}));
    }

    /** The replacement, with as much on both sides as its k-mers reach. */
    byte[] inContext(Target target, int k) {
        return new Target.Builder()
                .add(target, Math.max(0, from - k + 1), from)
                .add(replacement, 0, replacement.length())
                .add(target, to, Math.min(target.length(), to + k - 1))
                .build()
                .bases();
    }

    /** Whether no k-mer, and no transition, is changed by both. */
    boolean isApartFrom(Edit other, int k) {
        return to + k <= other.from || other.to + k <= from;
    }
}
