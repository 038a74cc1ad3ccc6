package org.urtext.phylo.core.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.alignment.SitePatterns;

/** A tree with the site patterns at its leaves. */
public final class TreeData {
    /** A shorter branch counts as this long, so that no column is impossible. */
    public static final double SHORTEST_BRANCH = 1e-6;

    private final Tree tree;
    private final SitePatterns patterns;

    /** For a leaf, its row in the alignment. For an inner node, its number among the inner nodes. */
    private final int[] indices;

    private final int[] innerNodes;

    /** Refuses a tree whose leaves are not exactly the sequences. */
    public TreeData(Tree tree, SitePatterns patterns) {
        this.tree = tree;
        this.patterns = patterns;
        innerNodes = tree.innerNodes();
        indices = new int[tree.size()];
        for (int slot = 0; slot < innerNodes.length; slot++) {
            indices[innerNodes[slot]] = slot;
        }
        tree.requireLeaves(patterns.names(), "sequences");
        var rows = new HashMap<String, Integer>();
        patterns.names().forEach(name -> rows.put(name, rows.size()));
        for (int leaf : tree.leaves()) {
            indices[leaf] = requireNonNull(rows.get(tree.name(leaf)));
        }
    }

    public Tree tree() {
        return tree;
    }

    public SitePatterns patterns() {
        return patterns;
    }

    public TreeData withTree(Tree other) {
        return new TreeData(other, patterns);
    }

    /** In preorder. Shared for speed: do not change it. */
    public int[] innerNodes() {
        return innerNodes;
    }

    /** The place of an inner node in {@link #innerNodes}. */
    public int slot(int innerNode) {
        return indices[innerNode];
    }

    public int row(int leaf) {
        return indices[leaf];
    }

    public byte[] codes(int leaf) {
        return patterns.codes(indices[leaf]);
    }

    /** The length that likelihoods use. */
    public double length(int node) {
        return Math.max(tree.length(node), SHORTEST_BRANCH);
    }
}
