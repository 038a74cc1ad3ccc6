package org.urtext.phylo.core.parsimony;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.Block;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * Finds the states at the inner nodes with the cheapest changes, where a change costs the same between any two states
 * but may cost more on one branch than on another.
 *
 * <p>The dynamic program of Sankoff (1975), SIAM J. Appl. Math. 28:35-42, which takes polytomies and ambiguous leaves.
 * Such costs make it O(n S) a site for n nodes and S states. Costs are whole numbers, so ties are exact; they go to the
 * parent's state, then to the earlier state.
 */
public final class Sankoff {
    /**
     * The answer for each site pattern. Both tables are indexed by the inner node's slot, then by pattern.
     *
     * @param tiedSets the states that the node has in at least one cheapest assignment
     */
    public record Result(byte[][] states, int[][] tiedSets, double[] costs) {}

    private final Block block;
    private final TreeData data;
    private final IntToDoubleFunction changeCost;
    private final Result result;
    private final double[] cheapest;
    private final double[][] scratch;

    private Sankoff(Block block, IntToDoubleFunction changeCost, Result result) {
        this.block = block;
        this.changeCost = changeCost;
        this.result = result;
        data = block.data();
        cheapest = new double[block.size()];
        scratch = block.scratch();
    }

    /** Every change costs 1. */
    public static Result fewestChanges(TreeData data, BlockRunner runner) {
        return solve("parsimony", data, node -> 1, runner);
    }

    static Result solve(String stage, TreeData data, IntToDoubleFunction changeCost, BlockRunner runner) {
        int inner = data.innerNodes().length;
        int patterns = data.patterns().count();
        Memory.require(
                5.0 * inner * patterns, "Parsimony on " + inner + " ancestors and " + patterns + " distinct columns");
        var result = new Result(new byte[inner][patterns], new int[inner][patterns], new double[patterns]);
        runner.forEach(stage, data, 1, block -> new Sankoff(block, changeCost, result).run(runner.control()));
        return result;
    }

    private void run(RunControl control) {
        int[] inner = data.innerNodes();
        for (int slot = inner.length - 1; slot >= 0; slot--) {
            double[][] total = block.at(inner[slot], 0);
            for (double[] state : total) {
                Arrays.fill(state, 0);
            }
            for (int child : data.tree().children(inner[slot])) {
                control.checkpoint();
                message(child);
                Kernels.add(scratch, total, block.size());
            }
        }
        for (int node : inner) {
            control.checkpoint();
            choose(node);
            if (node != Tree.ROOT) {
                addRestOfTree(node);
            }
            markTies(node);
        }
    }

    /** Puts into the scratch the cost of a node's subtree and branch, given its parent's state. */
    private void message(int node) {
        double cost = changeCost.applyAsDouble(node);
        if (!data.tree().isLeaf(node)) {
            crossBranch(block.at(node, 0), cost);
            return;
        }
        int[] setOfCode = data.patterns().setOfCode();
        byte[] codes = data.codes(node);
        for (int state = 0; state < scratch.length; state++) {
            for (int site = 0; site < block.size(); site++) {
                scratch[state][site] = cost * (~setOfCode[codes[block.first() + site]] >> state & 1);
            }
        }
    }

    /** At the far end of a branch, a state either stayed the same or changed from the cheapest one. */
    private void crossBranch(double[][] costs, double cost) {
        findCheapest(costs);
        for (int state = 0; state < costs.length; state++) {
            double[] in = costs[state];
            double[] out = scratch[state];
            for (int site = 0; site < cheapest.length; site++) {
                out[site] = Math.min(in[site], cheapest[site] + cost);
            }
        }
    }

    private void findCheapest(double[][] costs) {
        Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
        for (double[] state : costs) {
            for (int site = 0; site < cheapest.length; site++) {
                cheapest[site] = Math.min(cheapest[site], state[site]);
            }
        }
    }

    private void choose(int node) {
        double[][] subtree = block.at(node, 0);
        findCheapest(subtree);
        double cost = changeCost.applyAsDouble(node);
        for (int site = 0; site < block.size(); site++) {
            int pattern = block.first() + site;
            int state = 0;
            while (subtree[state][site] > cheapest[site]) {
                state++;
            }
            if (node == Tree.ROOT) {
                result.costs()[pattern] = cheapest[site];
            } else {
                int above = result.states()[data.slot(data.tree().parent(node))][pattern];
                state = subtree[above][site] <= cheapest[site] + cost ? above : state;
            }
            result.states()[data.slot(node)][pattern] = (byte) state;
        }
    }

    /** Turns a node's subtree costs into whole-tree costs, which its parent holds already. */
    private void addRestOfTree(int node) {
        message(node);
        double[][] parent = block.at(data.tree().parent(node), 0);
        for (int state = 0; state < scratch.length; state++) {
            for (int site = 0; site < block.size(); site++) {
                scratch[state][site] = parent[state][site] - scratch[state][site];
            }
        }
        crossBranch(scratch, changeCost.applyAsDouble(node));
        Kernels.add(scratch, block.at(node, 0), block.size());
    }

    private void markTies(int node) {
        double[][] whole = block.at(node, 0);
        int[] sets = result.tiedSets()[data.slot(node)];
        for (int state = 0; state < whole.length; state++) {
            for (int site = 0; site < block.size(); site++) {
                int pattern = block.first() + site;
                sets[pattern] |= whole[state][site] == result.costs()[pattern] ? 1 << state : 0;
            }
        }
    }
}
