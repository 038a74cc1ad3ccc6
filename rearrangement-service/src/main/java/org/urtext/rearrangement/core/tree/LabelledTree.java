package org.urtext.rearrangement.core.tree;

import java.util.Arrays;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.space.Space;

/**
 * A tree with a point at each node, whose lengths are those of {@link Space#branchLength}, and a score that none can beat.
 *
 * @param isSettled false if the budget ran out before the first medians had stopped improving
 */
public record LabelledTree(Tree tree, int[][] points, int lowerBound, boolean isSettled) {
    static LabelledTree measure(Tree shape, int[][] points, Space space, int lowerBound, boolean isSettled) {
        double[] lengths = new double[shape.size()];
        Arrays.setAll(
                lengths,
                node -> node == Tree.ROOT ? Double.NaN : space.branchLength(points[shape.parent(node)], points[node]));
        return new LabelledTree(shape.withLengths(lengths).withAllNodesNamed(), points, lowerBound, isSettled);
    }

    public int score() {
        return (int) Arrays.stream(tree.lengths()).skip(1).sum();
    }
}
