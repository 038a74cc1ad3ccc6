package org.urtext.phylo.core.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * The derivative of the log-likelihood with respect to every branch length, from one pass up and one down.
 *
 * @param information for each branch, the sum over sites of the squared derivative, which estimates its curvature
 */
record LengthGradient(double[] logLikelihoods, double[] slopes, double[] information) {
    static LengthGradient of(TreeData data, Model model, IntPredicate wanted, BlockRunner runner) {
        BranchTables probabilities = BranchTables.probabilities(data, model, runner.control());
        BranchTables derivatives = BranchTables.slopes(data, model, runner.control());
        int nodes = data.tree().size();
        int categories = probabilities.categories();
        int[] weights = data.patterns().weights();
        double[][] slopes = new double[BlockRunner.count(data, categories)][nodes];
        double[][] information = new double[slopes.length][nodes];
        SiteLikelihoods likelihoods = SiteLikelihoods.of("gradient", data, probabilities, runner, (block, pruning) -> {
            double[][] scratch = block.scratch();
            double[] bySite = new double[block.size()];
            pruning.passDown(wanted, (node, category, outside) -> {
                pruning.message(derivatives, node, category, scratch);
                Kernels.addDot(outside, scratch, bySite, block.size());
                if (category == categories - 1) {
                    slopes[block.index()][node] = weightedSum(bySite, weights, block.first());
                    Kernels.multiply(bySite, bySite, bySite, block.size());
                    information[block.index()][node] = weightedSum(bySite, weights, block.first());
                    Arrays.fill(bySite, 0);
                }
            });
        });
        return new LengthGradient(likelihoods.logLikelihoods(), sumOfBlocks(slopes), sumOfBlocks(information));
    }

    private static double weightedSum(double[] values, int[] weights, int first) {
        double sum = 0;
        for (int site = 0; site < values.length; site++) {
            sum += weights[first + site] * values[site];
        }
        return sum;
    }

    /** Adds in the order of the blocks, whichever thread made them. */
    static double[] sumOfBlocks(double[][] byBlock) {
        double[] sum = new double[byBlock[0].length];
        for (double[] block : byBlock) {
            Kernels.add(block, sum, sum.length);
        }
        return sum;
    }
}
