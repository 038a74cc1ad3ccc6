package org.urtext.phylo.core.likelihood;

import java.util.function.IntPredicate;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;

/**
 * The sum-product passes over one block of sites.
 *
 * <p>The pass up is the pruning of Felsenstein (1981), J. Mol. Evol. 17:368-376. It leaves at each inner node the
 * probability of the leaves below it, given its state. The pass down replaces that by the posterior of (category,
 * state). Each takes O(n k S^2) a site for n nodes, k categories and S states.
 *
 * <p>Every site and category has its own power-of-two scale: on a large tree the slowest category may be out of range
 * in one subtree and still win overall. The pass down needs no scales, as it works with posteriors.
 */
public final class Pruning {
    /** With every probability above 1e-40, a product of three messages from nodes this large cannot underflow. */
    private static final double RESCALE_BELOW = 0x1p-128;

    private static final int MOST_PLAIN_FACTORS = 3;

    /** Categories less probable than this are left out of posteriors, which keeps slow subnormal numbers away. */
    private static final double NEGLIGIBLE_WEIGHT = 0x1p-100;

    /** Sees a branch during the pass down, while the node below it still holds its value from the pass up. */
    @FunctionalInterface
    public interface BranchVisitor {
        /** Times the node's message, {@code outside} is the posterior of the category and the parent's state. */
        void visit(int node, int category, double[][] outside);
    }

    private final Block block;
    private final Tree tree;
    private final BranchTables probabilities;
    private final RunControl control;
    private final int size;
    private final double[][] scratch;
    private final double[][] pushed;
    private final double[] sums;
    private final long[][] exponents;
    private final double[] logLikelihoods;
    private final double[] meanRates;

    /** Runs the pass up, and turns the root's value into its posterior. */
    public Pruning(Block block, BranchTables probabilities, RunControl control) {
        this.block = block;
        this.probabilities = probabilities;
        this.control = control;
        tree = block.data().tree();
        size = block.size();
        scratch = block.scratch();
        pushed = block.scratch();
        sums = new double[size];
        exponents = new long[probabilities.categories()][size];
        logLikelihoods = new double[size];
        meanRates = new double[size];
        passUp();
        weighRoot();
    }

    public double[] logLikelihoods() {
        return logLikelihoods;
    }

    /** The posterior mean of each site's rate. */
    public double[] meanRates() {
        return meanRates;
    }

    /** The probability of the leaves below a node given its parent's state, or with slopes for tables, its derivative. */
    public void message(BranchTables tables, int node, int category, double[][] out) {
        double[] table = tables.table(node, category);
        if (tree.isLeaf(node)) {
            Kernels.lookUp(table, tables.width(), block.data().codes(node), block.first(), out, size);
        } else {
            Kernels.transform(table, tables.width(), 1, block.at(node, category), out, size);
        }
    }

    private void passUp() {
        int[] inner = block.data().innerNodes();
        var wide = new WideProduct(block);
        for (int slot = inner.length - 1; slot >= 0; slot--) {
            for (int category = 0; category < probabilities.categories(); category++) {
                combineChildren(inner[slot], category, wide);
            }
        }
    }

    private void combineChildren(int node, int category, WideProduct wide) {
        int[] children = tree.children(node);
        double[][] product = block.at(node, category);
        boolean isWide = children.length > MOST_PLAIN_FACTORS;
        message(probabilities, children[0], category, product);
        for (int i = 1; i < children.length; i++) {
            control.checkpoint();
            message(probabilities, children[i], category, scratch);
            Kernels.multiply(product, scratch, product, size);
            if (isWide) {
                wide.keepInRange(product);
            }
        }
        if (isWide) {
            wide.finish(product, exponents[category]);
        }
        Kernels.sum(product, sums, size);
        rescale(product, exponents[category]);
    }

    private void rescale(double[][] product, long[] siteExponents) {
        for (int site = 0; site < size; site++) {
            if (sums[site] < RESCALE_BELOW) {
                int exponent = Math.getExponent(sums[site]) + 1;
                double factor = Math.scalb(1.0, -exponent);
                for (double[] state : product) {
                    state[site] *= factor;
                }
                siteExponents[site] += exponent;
            }
        }
    }

    private void weighRoot() {
        int categories = probabilities.categories();
        double[][] likelihoods = new double[categories][size];
        for (int category = 0; category < categories; category++) {
            Kernels.addCombination(
                    probabilities.frequencies(), 0, 1, block.at(Tree.ROOT, category), likelihoods[category], size);
        }
        double[] scales = new double[categories];
        for (int site = 0; site < size; site++) {
            weighRoot(site, likelihoods, scales);
        }
    }

    private void weighRoot(int site, double[][] likelihoods, double[] scales) {
        long largest = Long.MIN_VALUE;
        for (long[] siteExponents : exponents) {
            largest = Math.max(largest, siteExponents[site]);
        }
        double total = 0;
        for (int category = 0; category < scales.length; category++) {
            scales[category] = Math.scalb(1.0, (int) Math.max(exponents[category][site] - largest, -600));
            total += scales[category] * likelihoods[category][site];
        }
        logLikelihoods[site] = Math.log(total / scales.length) + largest * Math.log(2);
        for (int category = 0; category < scales.length; category++) {
            double weight = scales[category] * likelihoods[category][site] / total;
            meanRates[site] += weight * probabilities.rate(category);
            double factor = weight < NEGLIGIBLE_WEIGHT ? 0 : scales[category] / total;
            double[][] root = block.at(Tree.ROOT, category);
            for (int state = 0; state < root.length; state++) {
                root[state][site] *= factor * probabilities.frequencies()[state];
            }
        }
    }

    /** Runs the pass down in preorder, showing the visitor each branch that is wanted, category by category. */
    public void passDown(IntPredicate wanted, BranchVisitor visitor) {
        for (int node = 1; node < tree.size(); node++) {
            control.checkpoint();
            boolean isWanted = wanted.test(node);
            if (tree.isLeaf(node) && !isWanted) {
                continue;
            }
            for (int category = 0; category < probabilities.categories(); category++) {
                message(probabilities, node, category, scratch);
                Kernels.divide(block.at(tree.parent(node), category), scratch, scratch, size);
                if (isWanted) {
                    visitor.visit(node, category, scratch);
                }
                if (!tree.isLeaf(node)) {
                    descend(node, category, scratch);
                }
            }
        }
    }

    /** One step of the pass down: gives an inner node its posterior. */
    public void descend(int node, int category, double[][] outside) {
        Kernels.transform(probabilities.table(node, category), 1, probabilities.width(), outside, pushed, size);
        double[][] values = block.at(node, category);
        Kernels.multiply(values, pushed, values, size);
    }
}
