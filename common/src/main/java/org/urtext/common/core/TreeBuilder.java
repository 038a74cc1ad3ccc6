package org.urtext.common.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects nodes in any order. Children keep the order in which they were added. */
public final class TreeBuilder {
    private static final class Node {
        int parent = Tree.NO_NODE;
        String name = "";
        double length = Double.NaN;
        String support = "";
    }

    private final List<Node> nodes = new ArrayList<>();

    /** A builder whose node numbers are those of the tree. */
    public static TreeBuilder copyOf(Tree tree) {
        var builder = new TreeBuilder();
        for (int node = 0; node < tree.size(); node++) {
            builder.add(tree.parent(node), tree.name(node), tree.length(node));
            builder.setSupport(node, tree.support(node));
        }
        return builder;
    }

    /** Adds a node with nothing set, and returns its number in this builder. */
    public int add() {
        nodes.add(new Node());
        return nodes.size() - 1;
    }

    public int add(int parent, String name, double length) {
        int node = add();
        attach(node, parent, length);
        setName(node, name);
        return node;
    }

    public void attach(int node, int parent, double length) {
        nodes.get(node).parent = parent;
        setLength(node, length);
    }

    public int parent(int node) {
        return nodes.get(node).parent;
    }

    public void setName(int node, String name) {
        nodes.get(node).name = name;
    }

    public void setLength(int node, double length) {
        nodes.get(node).length = length;
    }

    public void setSupport(int node, String support) {
        nodes.get(node).support = support;
    }

    /** The tree of the nodes below {@code root}, which has no parent, numbered anew in preorder. */
    public Tree build(int root) {
        int[] order = preorder(root);
        int[] numbers = new int[nodes.size()];
        int[] parents = new int[order.length];
        String[] names = new String[order.length];
        double[] lengths = new double[order.length];
        String[] supports = new String[order.length];
        for (int i = 0; i < order.length; i++) {
            Node node = nodes.get(order[i]);
            numbers[order[i]] = i;
            parents[i] = i == Tree.ROOT ? Tree.NO_NODE : numbers[node.parent];
            names[i] = node.name;
            lengths[i] = node.length;
            supports[i] = node.support;
        }
        return new Tree(parents, names, lengths, supports);
    }

    private int[] preorder(int root) {
        int[][] children =
                Tree.childrenOf(nodes.stream().mapToInt(node -> node.parent).toArray());
        int[] order = new int[nodes.size()];
        int[] stack = new int[nodes.size()];
        int count = 0;
        int depth = 0;
        stack[depth++] = root;
        while (depth > 0) {
            int node = stack[--depth];
            order[count++] = node;
            for (int i = children[node].length - 1; i >= 0; i--) {
                stack[depth++] = children[node][i];
            }
        }
        return Arrays.copyOf(order, count);
    }
}
