package org.urtext.rearrangement.core.tree;

import java.util.Arrays;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.space.Space;

/** A tree with a point at each node, whose lengths are the distances between them, and a score that none can beat. */
public record LabelledTree(Tree tree, int[][] points, int lowerBound) {
    static LabelledTree measure(Tree shape, int[][] points, Space space, int lowerBound) {
        double[] lengths = new double[shape.size()];
        Arrays.setAll(
                lengths,
                node -> node == Tree.ROOT ? Double.NaN : space.distance(points[node], points[shape.parent(node)]));
        return new LabelledTree(shape.withLengths(lengths).withAllNodesNamed(), points, lowerBound);
    }

    public int score() {
        return (int) Arrays.stream(tree.lengths()).skip(1).sum();
    }
}
