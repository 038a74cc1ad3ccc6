package org.urtext.phylo.core.tree;

import java.util.Arrays;
import java.util.Set;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.likelihood.Decimals;

/** Moves the root of a tree, in O(n). Names stay with their nodes, and supports with their branches. */
public final class Rooting {
    private static final int DIGITS = 12;

    private Rooting() {}

    /** Roots halfway along the longest path between two leaves. Negative lengths count as 0. */
    public static Tree atMidpoint(Tree tree) {
        if (tree.missingLengths() > 0) {
            throw new InputException("MISSING_LENGTHS", "Rooting at the midpoint needs a length on every branch.");
        }
        double[] heights = new double[tree.size()];
        int[] deepestLeaves = new int[tree.size()];
        Arrays.setAll(deepestLeaves, node -> tree.isLeaf(node) ? node : Tree.NO_NODE);
        double longest = -1;
        int fartherLeaf = Tree.NO_NODE;
        int turn = Tree.NO_NODE;
        for (int node = tree.size() - 1; node > 0; node--) {
            int parent = tree.parent(node);
            double reach = heights[node] + Math.max(0, tree.length(node));
            boolean isFirst = deepestLeaves[parent] == Tree.NO_NODE;
            double path = reach + heights[parent];
            if (isFirst || reach >= heights[parent]) {
                heights[parent] = reach;
                deepestLeaves[parent] = deepestLeaves[node];
            }
            if (!isFirst && path > longest) {
                longest = path;
                fartherLeaf = deepestLeaves[parent];
                turn = parent;
            }
        }
        int node = fartherLeaf;
        double left = longest / 2;
        while (left > Math.max(0, tree.length(node)) && tree.parent(node) != turn) {
            left -= Math.max(0, tree.length(node));
            node = tree.parent(node);
        }
        return onBranch(tree, node, Math.min(left, tree.length(node)));
    }

    /** Roots halfway along the branch that sets these leaves apart. A root that is on that branch already stays. */
    public static Tree byOutgroup(Tree tree, Set<String> outgroup) {
        var sides = new OutgroupSides(tree, outgroup);
        int[] top = tree.children(tree.firstFork());
        if (top.length == 2 && sides.isSetApartBy(top[0])) {
            return tree;
        }
        for (int node = 1; node < tree.size(); node++) {
            if (sides.isSetApartBy(node)) {
                return onBranch(tree, node, tree.length(node) / 2);
            }
        }
        return byOutgroup(sides.withSeparatingBranch(), outgroup);
    }

    /** Roots on the branch above a node, at a distance from that node. An old root that is left with one child goes. */
    static Tree onBranch(Tree tree, int node, double distance) {
        int oldRoot = tree.firstFork();
        TreeBuilder builder = TreeBuilder.copyOf(tree);
        int root = builder.add();
        builder.attach(node, root, Decimals.round(distance, DIGITS));
        int newParent = root;
        int below = node;
        double length = Decimals.round(tree.length(node) - distance, DIGITS);
        while (tree.parent(below) != oldRoot) {
            int turned = tree.parent(below);
            builder.attach(turned, newParent, length);
            builder.setSupport(turned, tree.support(below));
            newParent = turned;
            length = tree.length(turned);
            below = turned;
        }
        int[] top = tree.children(oldRoot);
        if (top.length > 2) {
            builder.attach(oldRoot, newParent, length);
            builder.setSupport(oldRoot, tree.support(below));
        } else {
            int other = top[0] == below ? top[1] : top[0];
            builder.attach(other, newParent, Decimals.round(length + tree.length(other), DIGITS));
            builder.setSupport(other, tree.support(tree.support(other).isEmpty() ? below : other));
            if (below == node) {
                builder.setName(root, tree.name(oldRoot));
            }
        }
        return builder.build(root);
    }
}
