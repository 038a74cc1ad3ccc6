package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.DisjointSets;

/**
 * An order in which each read has strong evidence for its strand from those before it: depth first through a heaviest
 * spanning tree, from the vertex farthest in total from the others (Kececioglu 1991, section 3.2). O(E log E).
 */
final class ReadOrder {
    private ReadOrder() {}

    /** Takes each vertex's neighbours with their weights, of either sign. Returns an order for each connected part. */
    static List<int[]> of(List<Int2LongMap> neighbours) {
        var pairs = new ArrayList<int[]>();
        for (int vertex = 0; vertex < neighbours.size(); vertex++) {
            for (int other : neighbours.get(vertex).keySet()) {
                pairs.add(new int[] {vertex, other});
            }
        }
        pairs.sort(Comparator.comparingLong(
                pair -> -Math.abs(neighbours.get(pair[0]).get(pair[1]))));
        List<IntList> tree = Stream.<IntList>generate(IntArrayList::new)
                .limit(neighbours.size())
                .toList();
        var parts = new DisjointSets(neighbours.size());
        for (int[] pair : pairs) {
            if (parts.join(pair[0], pair[1])) {
                tree.get(pair[0]).add(pair[1]);
                tree.get(pair[1]).add(pair[0]);
            }
        }
        int[] parents = new int[tree.size()];
        int[] sizes = new int[tree.size()];
        long[] distances = new long[tree.size()];
        return IntStream.range(0, tree.size())
                .filter(vertex ->
                        parts.find(vertex) == vertex && !tree.get(vertex).isEmpty())
                .map(vertex -> farthest(depthFirst(tree, vertex, parents), parents, sizes, distances))
                .mapToObj(root -> depthFirst(tree, root, parents))
                .toList();
    }

    private static int[] depthFirst(List<IntList> tree, int root, int[] parents) {
        var order = new IntArrayList();
        var stack = IntArrayList.of(root);
        parents[root] = root;
        while (!stack.isEmpty()) {
            int vertex = stack.popInt();
            order.add(vertex);
            for (int child : tree.get(vertex)) {
                if (child != parents[vertex]) {
                    parents[child] = vertex;
                    stack.push(child);
                }
            }
        }
        return order.toIntArray();
    }

    /** A step down to a child brings its subtree one nearer, and all else one farther. */
    private static int farthest(int[] order, int[] parents, int[] sizes, long[] distances) {
        for (int at = order.length - 1; at > 0; at--) {
            sizes[parents[order[at]]] += ++sizes[order[at]];
        }
        int farthest = order[0];
        for (int at = 1; at < order.length; at++) {
            int vertex = order[at];
            distances[vertex] = distances[parents[vertex]] + order.length - 2L * sizes[vertex];
            farthest = distances[vertex] > distances[farthest] ? vertex : farthest;
        }
        return farthest;
    }
}
