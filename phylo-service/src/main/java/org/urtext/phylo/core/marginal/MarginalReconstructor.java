package org.urtext.phylo.core.marginal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Memory;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * Computes the posterior of every state at each node on its own.
 *
 * <p>The empirical Bayes method of Yang, Kumar and Nei (1995), Genetics 141:1641-1650. Categories are weighted by their
 * posterior. One pass up and one down serve all nodes: O(n k S^2) a site for n nodes, k categories and S states.
 */
public final class MarginalReconstructor {
    /**
     * The answer for each site pattern.
     *
     * @param states the most probable state, indexed by the inner node's slot and then by pattern
     * @param posteriors for each node asked for, indexed by {@code pattern * S + state}
     */
    public record Result(byte[][] states, Map<Integer, float[]> posteriors, SiteLikelihoods likelihoods) {
        public float[] posteriorsOf(int node) {
            return requireNonNull(posteriors.get(node));
        }
    }

    private MarginalReconstructor() {}

    /** Keeps the posteriors of {@code nodes}. A leaf's posterior is spread over the states that its letter allows. */
    public static Result reconstruct(TreeData data, Model model, Set<Integer> nodes, BlockRunner runner) {
        SitePatterns patterns = data.patterns();
        // The response and the caller each hold the table once more, by site.
        Memory.require(
                4.0 * nodes.size() * patterns.states() * (patterns.count() + 2.0 * patterns.sites()),
                "A table of posteriors for " + nodes.size() + " nodes and " + patterns.sites() + " sites");
        var posteriors = new HashMap<Integer, float[]>();
        nodes.forEach(node -> posteriors.put(node, new float[Math.multiplyExact(patterns.count(), patterns.states())]));
        byte[][] states = new byte[data.innerNodes().length][patterns.count()];
        BranchTables probabilities = BranchTables.probabilities(data, model, runner.control());
        SiteLikelihoods likelihoods =
                SiteLikelihoods.of("marginal reconstruction", data, probabilities, runner, (block, pruning) -> {
                    double[][] scratch = block.scratch();
                    pruning.passDown(
                            node -> data.tree().isLeaf(node) && nodes.contains(node), (leaf, category, outside) -> {
                                Kernels.transform(
                                        probabilities.table(leaf, category),
                                        1,
                                        probabilities.width(),
                                        outside,
                                        scratch,
                                        block.size());
                                addAllowed(block, leaf, scratch, requireNonNull(posteriors.get(leaf)));
                            });
                    for (int node : data.innerNodes()) {
                        double[][] total = block.at(node, 0);
                        for (int category = 1; category < probabilities.categories(); category++) {
                            Kernels.add(block.at(node, category), total, block.size());
                        }
                        store(block, total, states[data.slot(node)], posteriors.get(node));
                    }
                });
        return new Result(states, posteriors, likelihoods);
    }

    private static void addAllowed(Block block, int leaf, double[][] values, float[] posteriors) {
        int[] setOfCode = block.data().patterns().setOfCode();
        byte[] codes = block.data().codes(leaf);
        for (int site = 0; site < block.size(); site++) {
            int pattern = block.first() + site;
            for (int set = setOfCode[codes[pattern]]; set != 0; set &= set - 1) {
                int state = Integer.numberOfTrailingZeros(set);
                posteriors[pattern * values.length + state] += (float) values[state][site];
            }
        }
    }

    private static void store(Block block, double[][] values, byte[] bestStates, float @Nullable [] posteriors) {
        for (int site = 0; site < block.size(); site++) {
            int pattern = block.first() + site;
            double highest = -1;
            for (int state = 0; state < values.length; state++) {
                double value = values[state][site];
                if (value > highest) {
                    highest = value;
                    bestStates[pattern] = (byte) state;
                }
                if (posteriors != null) {
                    posteriors[pattern * values.length + state] = (float) value;
                }
            }
        }
    }
}
