package org.urtext.phylo.core.likelihood;

import java.util.function.BiConsumer;
import org.urtext.phylo.core.model.Model;

/** The log-likelihood and the posterior mean rate of each site pattern. */
public record SiteLikelihoods(double[] logLikelihoods, double[] meanRates) {
    public static SiteLikelihoods of(TreeData data, Model model, BlockRunner runner) {
        return of(
                "likelihood",
                data,
                BranchTables.probabilities(data, model, runner.control()),
                runner,
                (block, pruning) -> {});
    }

    /** Runs the pass up on every block, and hands each on to {@code next} while its memory is still valid. */
    public static SiteLikelihoods of(
            String stage,
            TreeData data,
            BranchTables probabilities,
            BlockRunner runner,
            BiConsumer<Block, Pruning> next) {
        int patterns = data.patterns().count();
        var result = new SiteLikelihoods(new double[patterns], new double[patterns]);
        runner.forEach(stage, data, probabilities.categories(), block -> {
            var pruning = new Pruning(block, probabilities, runner.control());
            System.arraycopy(pruning.logLikelihoods(), 0, result.logLikelihoods, block.first(), block.size());
            System.arraycopy(pruning.meanRates(), 0, result.meanRates, block.first(), block.size());
            next.accept(block, pruning);
        });
        return result;
    }
}
