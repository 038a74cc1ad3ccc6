package org.urtext.rearrangement.core.tree;

import java.util.Arrays;
import org.urtext.rearrangement.core.space.Space;

/**
 * An unrooted tree with a genome at every node, while it is being improved. Nodes below the number of genomes are the
 * leaves. Inner nodes have three neighbours or more. Rows and points are replaced, never changed, so a copy is cheap.
 */
final class Ancestry {
    private final int leaves;
    private final int[][] neighbours;
    private final int[][] points;

    Ancestry(int leaves, int[][] neighbours, int[][] points) {
        this.leaves = leaves;
        this.neighbours = neighbours;
        this.points = points;
    }

    Ancestry copy() {
        return new Ancestry(leaves, neighbours.clone(), points.clone());
    }

    int size() {
        return points.length;
    }

    int leaves() {
        return leaves;
    }

    boolean isLeaf(int node) {
        return node < leaves;
    }

    int[] neighbours(int node) {
        return neighbours[node];
    }

    int[] point(int node) {
        return points[node];
    }

    void setPoint(int node, int[] point) {
        points[node] = point;
    }

    int[][] pointsAround(int node) {
        return Arrays.stream(neighbours[node]).mapToObj(this::point).toArray(int[][]::new);
    }

    int[] othersAround(int node, int except) {
        return Arrays.stream(neighbours[node]).filter(other -> other != except).toArray();
    }

    /** Takes a node of three neighbours out of its path, with the subtree of {@code kept}, and puts it on another edge. */
    void regraft(int node, int kept, int first, int second) {
        int[] former = othersAround(node, kept);
        replace(former[0], node, former[1]);
        replace(former[1], node, former[0]);
        replace(first, second, node);
        replace(second, first, node);
        neighbours[node] = new int[] {kept, first, second};
    }

    private void replace(int node, int former, int next) {
        neighbours[node] = Arrays.stream(neighbours[node])
                .map(other -> other == former ? next : other)
                .toArray();
    }

    /** The sum of the edges' lengths. */
    int score(Space space) {
        int score = 0;
        for (int node = 0; node < size(); node++) {
            for (int other : neighbours[node]) {
                score += other > node ? space.distance(points[node], points[other]) : 0;
            }
        }
        return score;
    }
}
