package org.urtext.phylo.core.joint;

import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * Finds the jointly most likely states at all inner nodes, and proves them so site by site.
 *
 * <p>With one rate this is the dynamic program of Pupko, Pe'er, Shamir and Graur (2000), Mol. Biol. Evol. 17:890-896.
 * Under Gamma rates it is the branch and bound of Pe'er (2002), PhD thesis, Tel Aviv, section 2.4, with the bound that
 * the maximum of a sum over categories is at most the sum of their maxima. Three stages keep the search small:
 *
 * <ol>
 *   <li>{@link MaxProduct} solves every category on its own. The best category's answer is the first candidate.
 *   <li>{@link StateFilter} bounds each (node, state) and drops those that cannot beat the candidate.
 *   <li>{@link MixtureSearch} branches on the few nodes that still have a choice.
 * </ol>
 *
 * <p>The first two take O(n k S^2) a site for n nodes, k categories and S states. The third is exponential at worst,
 * and stops at the budget. A leaf's ambiguous states are summed over.
 */
public final class JointReconstructor {
    public static final long DEFAULT_STEPS = 10_000;

    /** Log-likelihoods closer than this count as equal. It is above their rounding error, and part of what is proven. */
    static final double TOLERANCE = 1e-9;

    /**
     * The answer for each site pattern.
     *
     * @param states indexed by the inner node's slot, then by pattern
     * @param bounds no assignment scores more; equal to the score where that is proven best
     */
    public record Result(byte[][] states, double[] scores, double[] bounds) {
        public boolean isProven(int pattern) {
            return bounds[pattern] <= scores[pattern];
        }
    }

    private JointReconstructor() {}

    /** The budget's steps are for each site. */
    public static Result reconstruct(TreeData data, Model model, SearchBudget budget, BlockRunner runner) {
        int patterns = data.patterns().count();
        BranchTables logs = BranchTables.logProbabilities(data, model, runner.control());
        var result =
                new Result(new byte[data.innerNodes().length][patterns], new double[patterns], new double[patterns]);
        runner.forEach(
                "joint reconstruction",
                data,
                logs.categories(),
                block -> solve(block, logs, budget, runner.control(), result));
        return result;
    }

    private static void solve(Block block, BranchTables logs, SearchBudget budget, RunControl control, Result result) {
        var maxProduct = new MaxProduct(block, logs, control);
        maxProduct.traceBestCategory(result.states());
        double[][] scores = JointScore.byCategory(block, logs, result.states());
        var filter = new StateFilter(block, logs, maxProduct.maxima(), scores, control);
        double logCategories = Math.log(logs.categories());
        for (int site = 0; site < block.size(); site++) {
            int pattern = block.first() + site;
            double score = JointScore.logSum(scores[site]);
            double bound = score;
            if (filter.isOpen(site)) {
                var problem = new SiteProblem(
                        block.data(), logs, result.states(), pattern, filter.survivors(site), scores[site]);
                var search = new MixtureSearch(
                        problem, score, JointScore.logSum(maxProduct.maxima()[site]));
                search.run(budget, control);
                search.improvement().ifPresent(choices -> problem.store(choices, result.states(), pattern));
                score = search.bestScore();
                bound = search.bound();
            }
            result.scores()[pattern] = score - logCategories;
            result.bounds()[pattern] = bound - logCategories;
        }
    }
}
