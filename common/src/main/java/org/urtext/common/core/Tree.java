package org.urtext.common.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An immutable rooted tree. Nodes are numbered in preorder from the root, 0: a loop upwards meets parents first, a
 * loop downwards meets children first, and a subtree is a run of numbers. A node's length and support are those of the
 * branch above it. A missing length is NaN; a missing name or support is empty.
 */
public final class Tree {
    public static final int ROOT = 0;
    public static final int NO_NODE = -1;

    private final int[] parents;
    private final int[][] children;
    private final int[] subtreeEnds;
    private final String[] names;
    private final double[] lengths;
    private final String[] supports;

    Tree(int[] parents, String[] names, double[] lengths, String[] supports) {
        this.parents = parents;
        this.names = names;
        this.lengths = lengths;
        this.supports = supports;
        children = childrenOf(parents);
        subtreeEnds = new int[parents.length];
        for (int node = parents.length - 1; node >= 0; node--) {
            int[] below = children[node];
            subtreeEnds[node] = below.length == 0 ? node + 1 : subtreeEnds[below[below.length - 1]];
        }
    }

    static int[][] childrenOf(int[] parents) {
        int[] counts = new int[parents.length];
        for (int parent : parents) {
            if (parent != NO_NODE) {
                counts[parent]++;
            }
        }
        int[][] children = new int[parents.length][];
        Arrays.setAll(children, node -> new int[counts[node]]);
        for (int node = parents.length - 1; node >= 0; node--) {
            if (parents[node] != NO_NODE) {
                children[parents[node]][--counts[parents[node]]] = node;
            }
        }
        return children;
    }

    public int size() {
        return parents.length;
    }

    public int parent(int node) {
        return parents[node];
    }

    /** The tree's own array, shared for speed: do not change it. */
    public int[] children(int node) {
        return children[node];
    }

    public boolean isLeaf(int node) {
        return children[node].length == 0;
    }

    /** The first number after the subtree of this node. */
    public int subtreeEnd(int node) {
        return subtreeEnds[node];
    }

    public String name(int node) {
        return names[node];
    }

    public double length(int node) {
        return lengths[node];
    }

    public double[] lengths() {
        return lengths.clone();
    }

    public String support(int node) {
        return supports[node];
    }

    public int[] leaves() {
        return IntStream.range(0, size()).filter(this::isLeaf).toArray();
    }

    public int[] innerNodes() {
        return IntStream.range(0, size()).filter(node -> !isLeaf(node)).toArray();
    }

    public List<String> leafNames() {
        return Arrays.stream(leaves()).mapToObj(this::name).toList();
    }

    /** The named nodes. Where a leaf and an inner node share a name, it is the leaf's. */
    public Map<String, Integer> nodesByName() {
        var nodes = new HashMap<String, Integer>();
        for (int node = 0; node < size(); node++) {
            if (!names[node].isEmpty() && (isLeaf(node) || !nodes.containsKey(names[node]))) {
                nodes.put(names[node], node);
            }
        }
        return nodes;
    }

    /** The root, or the first node below it that has more than one child. */
    public int firstFork() {
        int node = ROOT;
        while (children[node].length == 1) {
            node++;
        }
        return node;
    }

    /** Refuses a tree whose leaves are not exactly these names. {@code owners} is a plural, such as "sequences". */
    public void requireLeaves(List<String> expected, String owners) {
        var unused = new LinkedHashSet<>(expected);
        List<String> unmatched =
                leafNames().stream().filter(leaf -> !unused.remove(leaf)).toList();
        if (!unmatched.isEmpty() || !unused.isEmpty()) {
            throw new InputException(
                    "LEAVES_DIFFER",
                    "The leaves of the tree do not match the " + owners + "."
                            + (unmatched.isEmpty() ? "" : " Only in the tree: " + Words.list(unmatched) + ".")
                            + (unused.isEmpty() ? "" : " Only among the " + owners + ": " + Words.list(unused) + "."));
        }
    }

    public int commonAncestor(int first, int second) {
        int ancestor = Math.min(first, second);
        while (subtreeEnds[ancestor] <= Math.max(first, second)) {
            ancestor = parents[ancestor];
        }
        return ancestor;
    }

    /** The number of branches without a length. The root has no branch. */
    public int missingLengths() {
        return (int) Arrays.stream(lengths, 1, size()).filter(Double::isNaN).count();
    }

    public Tree withLengths(double[] newLengths) {
        return new Tree(parents, names, newLengths.clone(), supports);
    }

    public Tree withSupports(IntFunction<String> supportOfNode) {
        return new Tree(
                parents,
                names,
                lengths,
                IntStream.range(0, size()).mapToObj(supportOfNode).toArray(String[]::new));
    }

    /** Names each inner node that lacks a name of its own n1, n2, ... in preorder, passing over names in use. */
    public Tree withAllNodesNamed() {
        List<String> given = Arrays.asList(names);
        Set<String> repeated = Names.repeated(given);
        Set<String> taken = new HashSet<>(given);
        String[] newNames = names.clone();
        int number = 0;
        for (int node : innerNodes()) {
            if (names[node].isEmpty() || repeated.contains(names[node])) {
                do {
                    newNames[node] = "n" + ++number;
                } while (taken.contains(newNames[node]));
            }
        }
        return new Tree(parents, newNames, lengths, supports);
    }
}
