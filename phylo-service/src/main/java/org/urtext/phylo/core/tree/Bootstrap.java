package org.urtext.phylo.core.tree;

import java.util.BitSet;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.distance.DistanceEstimator;
import org.urtext.phylo.core.fit.ModelFitter;
import org.urtext.phylo.core.fit.TopologySearch;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * Counts how often each branch of a tree is found again when the columns are resampled. Felsenstein (1985), Evolution
 * 39:783-791. Each replicate costs a distance matrix and a tree, and runs on one thread.
 *
 * @param model held fixed in all replicates
 */
public record Bootstrap(Model model, boolean bionj, boolean searchTopology, long seed) {
    /** A count for each node of the tree. */
    public int[] count(TreeData data, int firstReplicate, int replicates, RunControl control) {
        int taxa = data.patterns().names().size();
        double bytesEach = 8.0 * taxa * taxa
                + (searchTopology
                        ? BlockRunner.bytesOnOneThread(data, model.gamma().categories())
                        : 0);
        RunControl affordable = control.withThreadsUpTo(Math.min(replicates, (int) (Memory.limit() / bytesEach / 2)));
        Memory.require(bytesEach * affordable.threads(), "A bootstrap replicate of " + taxa + " sequences");
        var estimator = new DistanceEstimator(model);
        var splits = new Splits(data.tree());
        int[] counts = new int[data.tree().size()];
        RunControl alone = control.quiet().withThreadsUpTo(1);
        affordable.forEach("bootstrap", replicates, replicate -> {
            SitePatterns sample = data.patterns()
                    .resample(data.patterns().sites(), Seeds.stream(seed, (long) firstReplicate + replicate));
            Tree tree = NeighbourJoining.join(sample.names(), estimator.rows(sample, 0, taxa, alone), bionj, alone);
            if (searchTopology) {
                var search = new TopologySearch(
                        ModelFitter.ofAllLengths(alone), SearchBudget.ofSteps(TopologySearch.DEFAULT_ROUNDS));
                tree = search.improve(new TreeData(tree, sample), model.asFixedSpec(), model)
                        .fit()
                        .data()
                        .tree();
            }
            BitSet shared = splits.sharedWith(tree);
            synchronized (counts) {
                shared.stream().forEach(node -> counts[node]++);
            }
        });
        return counts;
    }
}
