package org.urtext.sbh.core.align;

import org.urtext.sbh.core.reads.Span;

/**
 * Shared k-mers that rise in two sequences and lie near one diagonal.
 *
 * @param first the number of the indexed sequence
 * @param isReversed whether it is the second's other strand that they are on, and that its positions count on
 */
public record Chain(int first, boolean isReversed, int k, int[] inFirst, int[] inSecond) {
    /** A guess with no k-mer behind it. */
    public static Chain at(int inFirst, int inSecond) {
        return new Chain(0, false, 0, new int[] {inFirst}, new int[] {inSecond});
    }

    /** The number of bases in its k-mers. */
    public int covered() {
        int covered = k;
        for (int anchor = 1; anchor < inFirst.length; anchor++) {
            covered += Math.min(
                    k, Math.min(inFirst[anchor] - inFirst[anchor - 1], inSecond[anchor] - inSecond[anchor - 1]));
        }
        return covered;
    }

    public int diagonal(int anchor) {
        return inFirst[anchor] - inSecond[anchor];
    }

    public Span firstSpan() {
        return new Span(inFirst[0], inFirst[inFirst.length - 1] + k);
    }

    public Span secondSpan() {
        return new Span(inSecond[0], inSecond[inSecond.length - 1] + k);
    }

    /** Whether an inner anchor agrees with both its neighbours. In a short tandem repeat it may not. */
    boolean isSteady(int anchor) {
        return follows(anchor) && follows(anchor + 1);
    }

    private boolean follows(int anchor) {
        return Math.abs(diagonal(anchor) - diagonal(anchor - 1)) <= 1 + (inFirst[anchor] - inFirst[anchor - 1]) / 8;
    }
}
