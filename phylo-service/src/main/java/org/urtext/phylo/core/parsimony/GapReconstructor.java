package org.urtext.phylo.core.parsimony;

import java.util.BitSet;
import java.util.stream.Stream;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * Decides, column by column, which ancestors have a residue: the fewest gains and losses, and among such answers the
 * one that puts them on the longest branches. That is the joint maximum-likelihood answer of a two-state model as its
 * rate goes to 0, so there is no rate to estimate. Solved by {@link Sankoff} in O(n) a site.
 */
public final class GapReconstructor {
    private static final int PRESENT = 0;
    private static final int ABSENT = 1;

    /** More than the preferences for long branches can add up to. */
    private static final double EVENT_COST = 0x1p34;

    private GapReconstructor() {}

    /** The sites at which each node has a gap. A leaf's '?' follows its parent. */
    public static BitSet[] gaps(Tree tree, Alignment alignment, BlockRunner runner) {
        BitSet[] gaps = none(tree);
        if (!alignment.contains(Alphabet.GAP)) {
            return gaps;
        }
        var data = new TreeData(tree, SitePatterns.of(alignment, 2, GapReconstructor::presence));
        byte[][] states = Sankoff.solve("gaps", data, node -> changeCost(data, node), runner)
                .states();
        for (int node = 0; node < tree.size(); node++) {
            runner.control().checkpoint();
            byte[] bySite = data.patterns().expand(tree.isLeaf(node) ? data.codes(node) : states[data.slot(node)]);
            for (int site = 0; site < bySite.length; site++) {
                if (bySite[site] == ABSENT || (bySite[site] > ABSENT && gaps[tree.parent(node)].get(site))) {
                    gaps[node].set(site);
                }
            }
        }
        return gaps;
    }

    /** No gap at any node. */
    public static BitSet[] none(Tree tree) {
        return Stream.generate(BitSet::new).limit(tree.size()).toArray(BitSet[]::new);
    }

    private static int presence(int letter) {
        return switch (letter) {
            case Alphabet.GAP -> 1 << ABSENT;
            case Alphabet.MISSING -> 1 << ABSENT | 1 << PRESENT;
            default -> 1 << PRESENT;
        };
    }

    private static double changeCost(TreeData data, int node) {
        double length = data.length(node);
        return EVENT_COST - (Double.isNaN(length) ? 0 : Math.rint(1000 * Math.log(Math.min(length, 1e6))));
    }
}
