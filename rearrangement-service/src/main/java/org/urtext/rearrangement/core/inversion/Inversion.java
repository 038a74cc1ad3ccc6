package org.urtext.rearrangement.core.inversion;

import java.util.function.IntUnaryOperator;

/** Reverses the positions {@code start} to {@code end}, counted from 1, which until then hold these two signed genes. */
public record Inversion(int start, int end, int firstGene, int lastGene) {
    static Inversion of(int[] order, int start, int end) {
        return new Inversion(start, end, order[start - 1], order[end - 1]);
    }

    /** The same inversion in a longer order whose genes have other numbers. */
    public Inversion translated(int offset, IntUnaryOperator gene) {
        return new Inversion(start + offset, end + offset, gene.applyAsInt(firstGene), gene.applyAsInt(lastGene));
    }
}
