package org.urtext.phylo.core.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.TreeData;

/**
 * The branch lengths that are to be estimated. Branches that meet at a node of degree two, such as the two below a
 * root, show only their sum in the likelihood: they form one path, and keep their shares of it.
 */
final class FreeLengths {
    /** No estimate is longer. */
    static final double LONGEST = 10;

    private static final double GUESS = 0.1;

    private static final int NO_PATH = -1;

    private final Tree tree;
    private final int[] pathOfBranch;
    private final double[] shares;
    private final double[] totals;

    FreeLengths(Tree tree, IntPredicate isFree) {
        this.tree = tree;
        pathOfBranch = new int[tree.size()];
        shares = new double[tree.size()];
        Arrays.fill(pathOfBranch, NO_PATH);
        double[] sums = new double[tree.size()];
        int paths = 0;
        for (int node = 1; node < tree.size(); node++) {
            if (isFree.test(node)) {
                int joined = pathOfBranch[earlierPartOfPath(node)];
                pathOfBranch[node] = joined == NO_PATH ? paths++ : joined;
                shares[node] =
                        Double.isNaN(tree.length(node)) ? GUESS : Math.max(tree.length(node), TreeData.SHORTEST_BRANCH);
                sums[pathOfBranch[node]] += shares[node];
            }
        }
        for (int node = 1; node < tree.size(); node++) {
            shares[node] /= isFree(node) ? sums[pathOfBranch[node]] : 1;
        }
        totals = Arrays.copyOf(sums, paths);
    }

    /** The node whose branch this one continues, or else the node itself. */
    private int earlierPartOfPath(int node) {
        int parent = tree.parent(node);
        int[] siblings = tree.children(parent);
        if (parent == Tree.ROOT) {
            return siblings.length == 2 ? siblings[0] : node;
        }
        return siblings.length == 1 ? parent : node;
    }

    int paths() {
        return totals.length;
    }

    boolean isFree(int node) {
        return pathOfBranch[node] != NO_PATH;
    }

    /** The path's length in the tree, with a guess for what is missing. */
    double length(int path) {
        return totals[path];
    }

    Tree apply(IntToDoubleFunction lengthOfPath, DoubleUnaryOperator rounding) {
        double[] lengths = tree.lengths();
        for (int node = 1; node < lengths.length; node++) {
            if (isFree(node)) {
                double length = shares[node] * lengthOfPath.applyAsDouble(pathOfBranch[node]);
                lengths[node] = rounding.applyAsDouble(Math.max(length, TreeData.SHORTEST_BRANCH));
            }
        }
        return tree.withLengths(lengths);
    }

    /** Turns a derivative for each branch into one for each path. */
    double[] byPath(IntToDoubleFunction byBranch) {
        double[] sums = new double[totals.length];
        for (int node = 1; node < tree.size(); node++) {
            if (isFree(node)) {
                sums[pathOfBranch[node]] += shares[node] * byBranch.applyAsDouble(node);
            }
        }
        return sums;
    }
}
