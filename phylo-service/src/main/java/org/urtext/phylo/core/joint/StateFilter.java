package org.urtext.phylo.core.joint;

import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * Finds the states that each inner node may have in an assignment better than a given candidate.
 *
 * <p>A pass down turns the scores left by {@link MaxProduct} into each category's best score with one node's state
 * fixed. Their sum over categories bounds every assignment with that state. The pass starts only from the parent's
 * surviving states, usually one, so it costs O(n k S) a site.
 */
final class StateFilter {
    /** A category whose maximum is this far below the candidate, in logarithms, is bounded by that maximum alone. */
    private static final double MINOR_CATEGORY = 8;

    private final Block block;
    private final BranchTables logs;
    private final TreeData data;

    /** For each site, the logarithm of the sum over categories that a better assignment must pass. */
    private final double[] targets;

    /** For each site, the set of categories that are followed down the tree. Empty once its candidate is proven. */
    private final int[] majors;

    /** For each site, the share of the target that the major categories must supply. */
    private final double[] needed;

    /** For each site, the score that at least one of them must then pass. */
    private final double[] thresholds;

    private final int[][] survivors;
    private final double[] subtree;
    private final double[] fixed;

    /** Runs the pass. Maxima and candidate scores are indexed by site, then by category. */
    StateFilter(Block block, BranchTables logs, double[][] maxima, double[][] candidates, RunControl control) {
        this.block = block;
        this.logs = logs;
        data = block.data();
        targets = new double[block.size()];
        majors = new int[block.size()];
        needed = new double[block.size()];
        thresholds = new double[block.size()];
        subtree = new double[data.patterns().states()];
        fixed = new double[subtree.length];
        survivors = new int[data.innerNodes().length][block.size()];
        for (int site = 0; site < block.size(); site++) {
            setTarget(site, maxima[site], JointScore.logSum(candidates[site]) + JointReconstructor.TOLERANCE);
        }
        for (int node : data.innerNodes()) {
            control.checkpoint();
            filter(node);
        }
    }

    /** False if the site's candidate is proven best. */
    boolean isOpen(int site) {
        return majors[site] != 0;
    }

    /** A set of states for each inner node's slot. */
    int[] survivors(int site) {
        int[] sets = new int[survivors.length];
        Arrays.setAll(sets, slot -> survivors[slot][site]);
        return sets;
    }

    private void setTarget(int site, double[] maxima, double target) {
        if (maxima.length == 1 || JointScore.logSum(maxima) <= target) {
            return;
        }
        targets[site] = target;
        needed[site] = 1;
        for (int category = 0; category < maxima.length; category++) {
            if (maxima[category] < target - MINOR_CATEGORY) {
                needed[site] -= Math.exp(maxima[category] - target);
            } else {
                majors[site] |= 1 << category;
            }
        }
        thresholds[site] =
                target + Math.log(needed[site] / Integer.bitCount(majors[site])) - JointReconstructor.TOLERANCE;
    }

    private void filter(int node) {
        int[] kept = survivors[data.slot(node)];
        for (int site = 0; site < block.size(); site++) {
            int hopeful = 0;
            for (int categories = majors[site]; categories != 0; categories &= categories - 1) {
                hopeful |= node == Tree.ROOT
                        ? (1 << subtree.length) - 1
                        : fixEachState(node, Integer.numberOfTrailingZeros(categories), site);
            }
            for (; hopeful != 0; hopeful &= hopeful - 1) {
                int state = Integer.numberOfTrailingZeros(hopeful);
                kept[site] |= canWin(node, state, site) ? 1 << state : 0;
            }
            if (kept[site] == 0) {
                majors[site] = 0;
            }
        }
    }

    /** Replaces a node's subtree scores by whole-tree scores, and returns the states that pass the threshold. */
    private int fixEachState(int node, int category, int site) {
        int parent = data.tree().parent(node);
        double[][] values = block.at(node, category);
        double[] table = logs.table(node, category);
        for (int y = 0; y < subtree.length; y++) {
            subtree[y] = values[y][site];
            fixed[y] = Double.NEGATIVE_INFINITY;
        }
        for (int above = survivors[data.slot(parent)][site]; above != 0; above &= above - 1) {
            int x = Integer.numberOfTrailingZeros(above);
            raiseFixed(table, x * logs.width(), block.at(parent, category)[x][site]);
        }
        int hopeful = 0;
        for (int y = 0; y < subtree.length; y++) {
            values[y][site] = fixed[y];
            hopeful |= fixed[y] > thresholds[site] ? 1 << y : 0;
        }
        return hopeful;
    }

    /** Swaps this node's best contribution, in the parent's whole-tree score, for that of each state in turn. */
    private void raiseFixed(double[] table, int row, double parentScore) {
        double message = Double.NEGATIVE_INFINITY;
        for (int y = 0; y < subtree.length; y++) {
            double score = table[row + y] + subtree[y];
            if (score > message) {
                message = score;
            }
        }
        for (int y = 0; y < subtree.length; y++) {
            double score = parentScore + (table[row + y] + subtree[y] - message);
            if (score > fixed[y]) {
                fixed[y] = score;
            }
        }
    }

    private boolean canWin(int node, int state, int site) {
        double share = 0;
        for (int categories = majors[site]; categories != 0; categories &= categories - 1) {
            share += Math.exp(block.at(node, Integer.numberOfTrailingZeros(categories))[state][site] - targets[site]);
        }
        return share > needed[site];
    }
}
