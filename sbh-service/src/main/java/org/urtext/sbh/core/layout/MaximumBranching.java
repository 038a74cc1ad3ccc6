package org.urtext.sbh.core.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The heaviest set of arcs with no cycle and at most one arc into each vertex, by Edmonds's contractions in Tarjan's
 * order (1977, Networks 7:25-35), under an artificial root. Heaps merge smaller into larger, so it takes O(E log^2 E) time.
 */
public final class MaximumBranching {
    public record Arc(int from, int to, long weight) {}

    /** The arcs into a vertex, each with its key less the offset. */
    private static final class Entering {
        final PriorityQueue<long[]> heap = new PriorityQueue<>(
                Comparator.<long[]>comparingLong(entry -> -entry[0]).thenComparingLong(entry -> entry[1]));
        long offset;

        Entering merge(Entering other) {
            if (other.heap.size() > heap.size()) {
                return other.merge(this);
            }
            other.heap.forEach(entry -> heap.add(new long[] {entry[0] + other.offset - offset, entry[1]}));
            return this;
        }
    }

    private static final int NONE = -1;

    private final List<Arc> arcs;
    private final int root;
    private final List<Entering> entering = new ArrayList<>();
    /** A cycle becomes a new vertex, numbered after all that are in it. */
    private final int[] cycleOf;

    private final int[] outermost;
    private final int[] chosen;

    private MaximumBranching(int vertices, List<Arc> given) {
        root = vertices;
        arcs = Stream.concat(given.stream(), IntStream.range(0, vertices).mapToObj(vertex -> new Arc(root, vertex, 0)))
                .toList();
        Stream.generate(Entering::new).limit(vertices + 1L).forEach(entering::add);
        for (int arc = 0; arc < arcs.size(); arc++) {
            entering.get(arcs.get(arc).to()).heap.add(new long[] {arcs.get(arc).weight(), arc});
        }
        cycleOf = new int[2 * vertices + 1];
        Arrays.fill(cycleOf, NONE);
        outermost = IntStream.range(0, cycleOf.length).toArray();
        chosen = new int[cycleOf.length];
    }

    /** The numbers of the arcs chosen. */
    public static BitSet of(int vertices, List<Arc> arcs) {
        var branching = new MaximumBranching(vertices, arcs);
        branching.contract();
        return branching.expand().get(0, arcs.size());
    }

    private int outermost(int vertex) {
        int top = vertex;
        while (outermost[top] != top) {
            outermost[top] = outermost[outermost[top]];
            top = outermost[top];
        }
        return top;
    }

    /** Follows the best arcs backwards from each vertex, until they reach one that is settled. */
    private void contract() {
        int[] walkOf = new int[cycleOf.length];
        Arrays.fill(walkOf, NONE);
        walkOf[root] = root;
        for (int start = 0; start < root; start++) {
            int vertex = outermost(start);
            while (walkOf[vertex] == NONE) {
                walkOf[vertex] = start;
                int from = choose(vertex);
                vertex = walkOf[from] == start ? shrink(from) : from;
            }
        }
    }

    private int choose(int vertex) {
        Entering options = entering.get(vertex);
        long[] best = options.heap.remove();
        while (outermost(arcs.get((int) best[1]).from()) == vertex) {
            best = options.heap.remove();
        }
        options.offset = -best[0];
        chosen[vertex] = (int) best[1];
        return outermost(arcs.get(chosen[vertex]).from());
    }

    private int shrink(int member) {
        int cycle = entering.size();
        var merged = new Entering();
        for (int vertex = member;
                vertex != cycle;
                vertex = outermost(arcs.get(chosen[vertex]).from())) {
            merged = merged.merge(entering.get(vertex));
            cycleOf[vertex] = cycle;
            outermost[vertex] = cycle;
        }
        entering.add(merged);
        return cycle;
    }

    /** The arc into a cycle takes the place of those of the members that it enters through. */
    private BitSet expand() {
        var branching = new BitSet();
        var entered = new BitSet();
        entered.set(root);
        for (int vertex = entering.size() - 1; vertex >= 0; vertex--) {
            if (!entered.get(vertex)) {
                branching.set(chosen[vertex]);
                for (int inner = arcs.get(chosen[vertex]).to(); inner != vertex; inner = cycleOf[inner]) {
                    entered.set(inner);
                }
            }
        }
        return branching;
    }
}
