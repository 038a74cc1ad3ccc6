package org.urtext.rearrangement.core.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;

/** An unrooted binary tree, hung from leaf 0. Leaves come first; every other node has the branch to its parent. */
record Topology(int leaves, int[] parents) {
    /** A fork of more than two is resolved from the left, and a node with one child is passed over. */
    static Topology of(Tree tree, List<String> names) {
        int count = names.size();
        int[] parents = new int[2 * count - 2];
        int[] tops = new int[tree.size()];
        int[] order = new int[tree.size()];
        int[] from = new int[tree.size()];
        order[0] = requireNonNull(tree.nodesByName().get(names.get(0)));
        from[order[0]] = Tree.NO_NODE;
        int size = 1;
        for (int index = 0; index < size; index++) {
            int node = order[index];
            for (int next : Ints.concat(tree.children(node), new int[] {tree.parent(node)})) {
                if (next != Tree.NO_NODE && next != from[node]) {
                    from[next] = node;
                    order[size++] = next;
                }
            }
        }
        // A top of 0 means that no leaf has been seen beyond a node yet.
        int inner = count;
        for (int index = size - 1; index > 0; index--) {
            int node = order[index];
            int top = tree.isLeaf(node) ? names.indexOf(tree.name(node)) : tops[node];
            if (top > 0 && tops[from[node]] > 0) {
                parents[top] = inner;
                parents[tops[from[node]]] = inner;
                top = inner++;
            }
            tops[from[node]] = Math.max(top, tops[from[node]]);
        }
        return new Topology(count, parents);
    }

    /** Every one, by putting each further leaf on each branch. */
    static List<Topology> all(int leaves) {
        List<Topology> trees = List.of(new Topology(leaves, new int[2 * leaves - 2]));
        for (int leaf = 2; leaf < leaves; leaf++) {
            int added = leaf;
            trees = trees.stream()
                    .flatMap(tree -> IntStream.concat(
                                    IntStream.range(1, added), IntStream.range(leaves, leaves + added - 2))
                            .mapToObj(node -> tree.with(added, node)))
                    .toList();
        }
        return trees;
    }

    private Topology with(int leaf, int node) {
        int[] next = parents.clone();
        int fork = leaves + leaf - 2;
        next[fork] = parents[node];
        next[node] = fork;
        next[leaf] = fork;
        return new Topology(leaves, next);
    }

    private int[] children(int node) {
        return IntStream.range(1, parents.length)
                .filter(child -> parents[child] == node)
                .toArray();
    }

    /** The two other ways to join the four subtrees around an inner node's branch; none if that leads to leaf 0. */
    List<Topology> interchanges(int node) {
        return Arrays.stream(children(parents[node]))
                .filter(sibling -> sibling != node)
                .boxed()
                .flatMap(sibling -> Arrays.stream(children(node)).mapToObj(child -> {
                    int[] next = parents.clone();
                    next[child] = parents[node];
                    next[sibling] = node;
                    return new Topology(leaves, next);
                }))
                .toList();
    }

    /** The trees with a node's subtree on each other branch; none if its own leads to leaf 0. */
    List<Topology> regrafts(int node) {
        int fork = parents[node];
        if (fork == 0) {
            return List.of();
        }
        int sibling =
                Arrays.stream(children(fork)).filter(child -> child != node).sum();
        return IntStream.range(1, parents.length)
                .filter(target -> target != fork && target != sibling)
                .filter(target -> IntStream.iterate(target, above -> above != 0, above -> parents[above])
                        .noneMatch(above -> above == node))
                .mapToObj(target -> {
                    int[] next = parents.clone();
                    next[sibling] = parents[fork];
                    next[fork] = next[target];
                    next[target] = fork;
                    return new Topology(leaves, next);
                })
                .toList();
    }

    /** For each leaf, the branches between it and leaf 0. */
    BitSet[] paths() {
        var paths = new BitSet[leaves];
        for (int leaf = 0; leaf < leaves; leaf++) {
            paths[leaf] = new BitSet();
            for (int node = leaf; node != 0; node = parents[node]) {
                paths[leaf].set(node);
            }
        }
        return paths;
    }

    /** Written from the node next to leaf 0. */
    Tree toTree(List<String> names, double[] lengths) {
        var builder = new TreeBuilder();
        IntStream.range(0, parents.length)
                .forEach(node -> builder.add(Tree.NO_NODE, node < leaves ? names.get(node) : "", Double.NaN));
        int root = children(0)[0];
        for (int node = 0; node < parents.length; node++) {
            if (node != root) {
                builder.attach(node, node == 0 ? root : parents[node], lengths[node == 0 ? root : node]);
            }
        }
        return builder.build(root);
    }
}
