package org.urtext.phylo.core.joint;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * One site, reduced to the nodes that still have a choice. They form a forest, numbered with parents first. In each
 * category, the log-likelihood of a choice of options is a constant plus a term for each node, which depends on its
 * own option and on its parent's.
 */
final class SiteProblem {
    private final int[] slots;
    private final int[] parents;
    private final int[][] options;
    private final double[] constants;

    /** Indexed by category, by node, then by {@code parentOption * options + option}. A root has one parent option. */
    private final double[][][] terms;

    /**
     * @param states holds the candidate, whose states stay among the options
     * @param survivors the set of states left at each inner node's slot
     * @param candidateScores the candidate's log-likelihood in each category
     */
    SiteProblem(
            TreeData data, BranchTables logs, byte[][] states, int pattern, int[] survivors, double[] candidateScores) {
        IntUnaryOperator candidate =
                node -> (data.tree().isLeaf(node) ? data.codes(node) : states[data.slot(node)])[pattern];
        slots = IntStream.range(0, survivors.length)
                .filter(slot -> survivors[slot] != 1 << states[slot][pattern])
                .toArray();
        parents = new int[slots.length];
        options = new int[slots.length][];
        terms = new double[logs.categories()][slots.length][];
        constants = candidateScores.clone();
        for (int index = 0; index < slots.length; index++) {
            int node = data.innerNodes()[slots[index]];
            parents[index] =
                    node == Tree.ROOT ? Tree.NO_NODE : indexOf(data, data.tree().parent(node));
            options[index] = candidateFirst(candidate.applyAsInt(node), survivors[slots[index]]);
            for (int category = 0; category < constants.length; category++) {
                terms[category][index] = termsOf(index, data, logs, category, candidate);
                constants[category] -= terms[category][index][0];
            }
        }
    }

    private int indexOf(TreeData data, int node) {
        return data.tree().isLeaf(node)
                ? Tree.NO_NODE
                : Math.max(Tree.NO_NODE, Arrays.binarySearch(slots, data.slot(node)));
    }

    private static int[] candidateFirst(int candidate, int set) {
        int others = set & ~(1 << candidate);
        int[] states = new int[Integer.bitCount(others) + 1];
        states[0] = candidate;
        for (int option = 1; others != 0; others &= others - 1) {
            states[option++] = Integer.numberOfTrailingZeros(others);
        }
        return states;
    }

    /** A node's term covers the branch above it and the branches to those of its children that have no choice. */
    private double[] termsOf(int index, TreeData data, BranchTables logs, int category, IntUnaryOperator candidate) {
        Tree tree = data.tree();
        int node = data.innerNodes()[slots[index]];
        int[] own = options[index];
        double[] values = new double[parentOptions(index) * own.length];
        for (int option = 0; option < own.length; option++) {
            double below = 0;
            for (int child : tree.children(node)) {
                if (indexOf(data, child) == Tree.NO_NODE) {
                    below += logs.table(child, category)[own[option] * logs.width() + candidate.applyAsInt(child)];
                }
            }
            if (node == Tree.ROOT) {
                values[option] = below + Math.log(logs.frequencies()[own[option]]);
                continue;
            }
            for (int above = 0; above < parentOptions(index); above++) {
                int state = isRoot(index) ? candidate.applyAsInt(tree.parent(node)) : options[parents[index]][above];
                values[above * own.length + option] =
                        below + logs.table(node, category)[state * logs.width() + own[option]];
            }
        }
        return values;
    }

    int size() {
        return slots.length;
    }

    int categories() {
        return constants.length;
    }

    boolean isRoot(int node) {
        return parents[node] == Tree.NO_NODE;
    }

    int parent(int node) {
        return parents[node];
    }

    int options(int node) {
        return options[node].length;
    }

    int parentOptions(int node) {
        return isRoot(node) ? 1 : options(parents[node]);
    }

    double constant(int category) {
        return constants[category];
    }

    double term(int category, int node, int parentOption, int option) {
        return terms[category][node][parentOption * options[node].length + option];
    }

    int parentChoice(int[] choices, int node) {
        return isRoot(node) ? 0 : choices[parents[node]];
    }

    /** Writes the states of a choice of options over the candidate. */
    void store(int[] choices, byte[][] states, int pattern) {
        for (int node = 0; node < slots.length; node++) {
            states[slots[node]][pattern] = (byte) options[node][choices[node]];
        }
    }
}
