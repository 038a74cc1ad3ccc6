package org.urtext.sbh.core.layout;

/** How far two accounts of a read's place may differ: a few letters, and a share of the two reads' lengths. */
public record Tolerance(double errorRate) {
    private static final int LEAST_LETTERS = 15;

    public int of(Overlap overlap) {
        return LEAST_LETTERS + (int) (errorRate * (overlap.sourceLength() + overlap.targetLength()) / 2);
    }
}
