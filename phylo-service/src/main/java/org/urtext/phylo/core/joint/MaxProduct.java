package org.urtext.phylo.core.joint;

import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * The max-product pass up over one block of sites, in logarithms, for each category on its own. It leaves at each inner
 * node the best score of its subtree given its state. The root's score includes the frequency of its state.
 */
final class MaxProduct {
    private final Block block;
    private final BranchTables logs;
    private final TreeData data;
    private final RunControl control;
    private final double[][] maxima;
    private final int[] bestCategories;

    MaxProduct(Block block, BranchTables logs, RunControl control) {
        this.block = block;
        this.logs = logs;
        this.control = control;
        data = block.data();
        maxima = new double[block.size()][logs.categories()];
        bestCategories = new int[block.size()];
        double[][] scratch = block.scratch();
        int[] inner = data.innerNodes();
        for (int slot = inner.length - 1; slot >= 0; slot--) {
            for (int category = 0; category < logs.categories(); category++) {
                combineChildren(inner[slot], category, scratch);
            }
        }
        for (int category = 0; category < logs.categories(); category++) {
            finishRoot(category);
        }
    }

    /** The best score of each site in each category. */
    double[][] maxima() {
        return maxima;
    }

    private void combineChildren(int node, int category, double[][] scratch) {
        int[] children = data.tree().children(node);
        double[][] total = block.at(node, category);
        message(children[0], category, total);
        for (int i = 1; i < children.length; i++) {
            control.checkpoint();
            message(children[i], category, scratch);
            Kernels.add(scratch, total, block.size());
        }
    }

    private void message(int node, int category, double[][] out) {
        double[] table = logs.table(node, category);
        if (data.tree().isLeaf(node)) {
            Kernels.lookUp(table, logs.width(), data.codes(node), block.first(), out, block.size());
        } else {
            Kernels.maxPlus(table, logs.width(), block.at(node, category), out, block.size());
        }
    }

    private void finishRoot(int category) {
        double[][] root = block.at(Tree.ROOT, category);
        double[] logFrequencies =
                Arrays.stream(logs.frequencies()).map(Math::log).toArray();
        for (int site = 0; site < block.size(); site++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int state = 0; state < root.length; state++) {
                root[state][site] += logFrequencies[state];
                best = Math.max(best, root[state][site]);
            }
            maxima[site][category] = best;
            if (best > maxima[site][bestCategories[site]]) {
                bestCategories[site] = category;
            }
        }
    }

    /** Writes, for each site, the best assignment in the category with the highest maximum. */
    void traceBestCategory(byte[][] states) {
        double[] noBranch = new double[data.patterns().states()];
        for (int site = 0; site < block.size(); site++) {
            states[Tree.ROOT][block.first() + site] =
                    bestState(noBranch, 0, block.at(Tree.ROOT, bestCategories[site]), site);
        }
        int[] inner = data.innerNodes();
        for (int slot = 1; slot < inner.length; slot++) {
            trace(inner[slot], states[data.slot(data.tree().parent(inner[slot]))], states[slot]);
        }
    }

    private void trace(int node, byte[] above, byte[] chosen) {
        for (int site = 0; site < block.size(); site++) {
            int category = bestCategories[site];
            int row = above[block.first() + site] * logs.width();
            chosen[block.first() + site] = bestState(logs.table(node, category), row, block.at(node, category), site);
        }
    }

    private static byte bestState(double[] table, int row, double[][] subtree, int site) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < subtree.length; state++) {
            double score = table[row + state] + subtree[state][site];
            if (score > bestScore) {
                bestScore = score;
                best = state;
            }
        }
        return (byte) best;
    }
}
