package org.urtext.phylo.core.joint;

import java.util.Arrays;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/** The log-likelihood of the leaves together with given states at all inner nodes. O(n k) a site. */
public final class JointScore {
    private JointScore() {}

    /** The score of each pattern. {@code states} is indexed by the inner node's slot, then by pattern. */
    public static double[] of(TreeData data, Model model, byte[][] states, BlockRunner runner) {
        BranchTables logs = BranchTables.logProbabilities(data, model, runner.control());
        double[] scores = new double[data.patterns().count()];
        runner.forEach("joint likelihood", data, logs.categories(), block -> {
            double[][] byCategory = byCategory(block, logs, states);
            for (int site = 0; site < block.size(); site++) {
                scores[block.first() + site] = logSum(byCategory[site]) - Math.log(logs.categories());
            }
        });
        return scores;
    }

    /** Indexed by the site in the block, then by category. */
    static double[][] byCategory(Block block, BranchTables logs, byte[][] states) {
        TreeData data = block.data();
        Tree tree = data.tree();
        double[][] scores = new double[block.size()][logs.categories()];
        for (int site = 0; site < block.size(); site++) {
            Arrays.fill(scores[site], Math.log(logs.frequencies()[states[Tree.ROOT][block.first() + site]]));
        }
        for (int node = 1; node < tree.size(); node++) {
            byte[] above = states[data.slot(tree.parent(node))];
            byte[] below = tree.isLeaf(node) ? data.codes(node) : states[data.slot(node)];
            for (int category = 0; category < logs.categories(); category++) {
                addBranch(logs.table(node, category), logs.width(), above, below, block.first(), scores, category);
            }
        }
        return scores;
    }

    private static void addBranch(
            double[] table, int width, byte[] above, byte[] below, int first, double[][] scores, int category) {
        for (int site = 0; site < scores.length; site++) {
            scores[site][category] += table[above[first + site] * width + below[first + site]];
        }
    }

    /** The logarithm of the sum of the exponentials. */
    static double logSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        if (largest == Double.NEGATIVE_INFINITY) {
            return largest;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }
}
