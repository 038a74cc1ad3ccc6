package org.urtext.phylo.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.Pruning;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.RateMatrix;

/**
 * Scores both interchanges at every inner branch of a binary unrooted tree, in one pass down.
 *
 * <p>The four subtrees around a branch keep their lengths. The branch itself is tried at a fixed series of lengths, so
 * that blocks of sites can be scored apart and added. In the eigenbasis of the model each length costs O(k S) a site.
 */
final class InterchangeScorer {
    private static final double[] LENGTHS = DoubleStream.concat(
                    DoubleStream.of(TreeData.SHORTEST_BRANCH),
                    DoubleStream.iterate(2.5e-4, length -> 1.7 * length).limit(17))
            .toArray();

    private final Block block;
    private final Pruning pruning;
    private final BranchTables probabilities;
    private final RateMatrix matrix;
    private final double[][] decays;
    private final Tree tree;
    private final int size;

    /** The messages of a node's children, by child and category. */
    private final double[][][][] messages;

    private final double[][][] grandchildren;
    private final double[][] outside;
    private final double[][] rest;
    private final double[][] upper;
    private final double[][] lower;
    private final double[][] projectedUpper;
    private final double[][] projectedLower;
    private final double[] scale;
    private final double[] sum;

    /** The likelihood over the present one, by interchange, length and site. */
    private final double[][][] ratios;

    private InterchangeScorer(Block block, Pruning pruning, BranchTables probabilities, RateMatrix matrix) {
        this.block = block;
        this.pruning = pruning;
        this.probabilities = probabilities;
        this.matrix = matrix;
        tree = block.data().tree();
        size = block.size();
        int states = matrix.states();
        decays = new double[probabilities.categories()][LENGTHS.length * states];
        for (int category = 0; category < decays.length; category++) {
            double rate = probabilities.rate(category);
            Arrays.setAll(
                    decays[category], i -> Math.expm1(matrix.eigenvalues()[i % states] * rate * LENGTHS[i / states]));
        }
        messages = new double[3][decays.length][states][size];
        grandchildren = new double[2][states][size];
        outside = block.scratch();
        rest = block.scratch();
        upper = block.scratch();
        lower = block.scratch();
        projectedUpper = block.scratch();
        projectedLower = block.scratch();
        scale = new double[size];
        sum = new double[size];
        ratios = new double[2][LENGTHS.length][size];
    }

    /** The better interchange at each inner branch, with its best length. */
    static List<Interchange> score(TreeData data, Model model, BlockRunner runner) {
        BranchTables probabilities = BranchTables.probabilities(data, model, runner.control());
        RateMatrix matrix = model.matrix();
        int trials = 2 * LENGTHS.length;
        double[][] byBlock =
                new double[BlockRunner.count(data, probabilities.categories())][data.innerNodes().length * trials];
        SiteLikelihoods.of(
                "interchanges",
                data,
                probabilities,
                runner,
                (block, pruning) -> new InterchangeScorer(block, pruning, probabilities, matrix)
                        .passDown(byBlock[block.index()], runner.control()));
        double[] gains = LengthGradient.sumOfBlocks(byBlock);
        Tree tree = data.tree();
        var interchanges = new ArrayList<Interchange>();
        for (int node : data.innerNodes()) {
            if (node != Tree.ROOT) {
                int first = data.slot(node) * trials;
                int best = 0;
                for (int trial = 1; trial < trials; trial++) {
                    best = gains[first + trial] > gains[first + best] ? trial : best;
                }
                int[] siblings = tree.children(tree.parent(node));
                int sibling = siblings[siblings[0] == node ? 1 : 0];
                int child = tree.children(node)[best / LENGTHS.length];
                interchanges.add(
                        new Interchange(node, child, sibling, LENGTHS[best % LENGTHS.length], gains[first + best]));
            }
        }
        return interchanges;
    }

    private void passDown(double[] gains, RunControl control) {
        for (int parent : block.data().innerNodes()) {
            control.checkpoint();
            int[] children = tree.children(parent);
            for (int i = 0; i < children.length; i++) {
                for (int category = 0; category < decays.length; category++) {
                    pruning.message(probabilities, children[i], category, messages[i][category]);
                }
            }
            for (int i = 0; i < children.length; i++) {
                if (!tree.isLeaf(children[i])) {
                    visit(children[i], messages[i], messages[i == 0 ? 1 : 0], gains);
                }
            }
        }
    }

    private void visit(int node, double[][][] own, double[][][] sibling, double[] gains) {
        for (int category = 0; category < decays.length; category++) {
            Kernels.divide(block.at(tree.parent(node), category), own[category], outside, size);
            addCategory(node, category, sibling[category]);
            pruning.descend(node, category, outside);
        }
        int trial = block.data().slot(node) * 2 * LENGTHS.length;
        for (double[][] interchange : ratios) {
            for (double[] atLength : interchange) {
                gains[trial++] = logOfProduct(atLength);
                Arrays.fill(atLength, 0);
            }
        }
    }

    private void addCategory(int node, int category, double[][] sibling) {
        for (int i = 0; i < 2; i++) {
            pruning.message(probabilities, tree.children(node)[i], category, grandchildren[i]);
        }
        // The pass up may have rescaled the product of the two, and the outside is relative to that.
        Arrays.fill(sum, 0);
        Kernels.addDot(grandchildren[0], grandchildren[1], sum, size);
        Kernels.sum(block.at(node, category), scale, size);
        Kernels.divide(scale, sum, scale, size);
        Kernels.divide(outside, sibling, rest, size);
        int states = matrix.states();
        for (int moved = 0; moved < 2; moved++) {
            Kernels.multiply(rest, grandchildren[moved], upper, size);
            Kernels.multiply(sibling, grandchildren[1 - moved], lower, size);
            for (double[] state : lower) {
                Kernels.multiply(state, scale, state, size);
            }
            Arrays.fill(sum, 0);
            Kernels.addDot(upper, lower, sum, size);
            Kernels.transform(matrix.right(), 1, states, upper, projectedUpper, size);
            Kernels.transform(matrix.left(), states, 1, lower, projectedLower, size);
            Kernels.multiply(projectedUpper, projectedLower, projectedLower, size);
            for (int length = 0; length < LENGTHS.length; length++) {
                Kernels.add(sum, ratios[moved][length], size);
                Kernels.addCombination(
                        decays[category], length * states, 1, projectedLower, ratios[moved][length], size);
            }
        }
    }

    /** Patterns of one site, which most are, are multiplied together to save logarithms. */
    private double logOfProduct(double[] factors) {
        int[] weights = block.data().patterns().weights();
        double log = 0;
        double product = 1;
        for (int site = 0; site < size; site++) {
            double factor = factors[site] > 1e-100 ? factors[site] : 1e-100;
            int weight = weights[block.first() + site];
            if (weight > 1) {
                log += weight * Math.log(factor);
            } else {
                product *= factor;
                if (product < 1e-100 || product > 1e100) {
                    log += Math.log(product);
                    product = 1;
                }
            }
        }
        return log + Math.log(product);
    }
}
