package org.urtext.phylo.core.likelihood;

/**
 * Keeps the product over a node's many children in range. Each state needs a scale of its own here: after 500 children
 * that show A, state C is out of range relative to A, yet 600 more that show C make it the winner.
 */
final class WideProduct {
    private static final int STEP = 256;
    private static final double RESCALE_BELOW = Math.scalb(1.0, -STEP);

    private final int size;
    private final int[][] steps;

    WideProduct(Block block) {
        size = block.size();
        steps = new int[block.data().patterns().states()][size];
    }

    /** To be called after each factor. */
    void keepInRange(double[][] product) {
        for (int state = 0; state < product.length; state++) {
            keepInRange(product[state], steps[state]);
        }
    }

    private void keepInRange(double[] values, int[] stepsTaken) {
        for (int site = 0; site < size; site++) {
            while (values[site] < RESCALE_BELOW) {
                values[site] /= RESCALE_BELOW;
                stepsTaken[site]++;
            }
        }
    }

    /** Brings a site's states to one scale, adds that to its exponent, and is then ready for another product. */
    void finish(double[][] product, long[] exponents) {
        for (int site = 0; site < size; site++) {
            int fewest = Integer.MAX_VALUE;
            for (int[] state : steps) {
                fewest = Math.min(fewest, state[site]);
            }
            for (int state = 0; state < product.length; state++) {
                int behind = steps[state][site] - fewest;
                product[state][site] = behind > 2 ? 0 : Math.scalb(product[state][site], -STEP * behind);
                steps[state][site] = 0;
            }
            exponents[site] -= (long) STEP * fewest;
        }
    }
}
