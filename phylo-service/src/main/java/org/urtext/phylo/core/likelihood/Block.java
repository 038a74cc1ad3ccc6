package org.urtext.phylo.core.likelihood;

/**
 * A run of site patterns, with working memory for one thread: a {@code double[state][site]} for each inner node and
 * rate category. The memory is reused, so it holds leftovers until it is written.
 *
 * @param index the block's place among all blocks
 * @param first its first pattern
 * @param size its number of patterns
 */
public record Block(int index, int first, int size, TreeData data, double[][][][] memory) {
    public double[][] at(int innerNode, int category) {
        return memory[data.slot(innerNode)][category];
    }

    /** A new array of the same shape as those of {@link #at}. */
    public double[][] scratch() {
        return new double[data.patterns().states()][size];
    }
}
