package org.urtext.sbh.core.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.urtext.common.core.DisjointSets;

/**
 * Takes the heaviest edges first, and keeps each that leaves a dovetail-chain branching (Kececioglu 1991, section 4.3).
 * It needs no orientation, takes O(E log E) time, and has at least a third of the best weight.
 */
public final class GreedyLayout {
    private GreedyLayout() {}

    public static Layout solve(Problem problem) {
        BitSet edges = complete(problem, new BitSet());
        OverlapGraph graph = problem.graph();
        long[] heaviest = new long[2 * graph.reads()];
        problem.open().mapToObj(graph::get).forEach(overlap -> {
            heaviest[overlap.firstEnd()] = Math.max(heaviest[overlap.firstEnd()], overlap.weight());
            heaviest[overlap.secondEnd()] = Math.max(heaviest[overlap.secondEnd()], overlap.weight());
        });
        // Each edge takes two ends, and no end has more than its heaviest.
        long bound = graph.weight(problem.forced()) + Arrays.stream(heaviest).sum() / 2;
        return new Layout(edges, graph.weight(edges), Math.min(bound, 3 * graph.weight(edges)));
    }

    /** Tries the forced edges, then the preferred ones, then the rest. */
    static BitSet complete(Problem problem, BitSet preferred) {
        OverlapGraph graph = problem.graph();
        var chosen = new BitSet();
        var taken = new BitSet();
        var contigs = new DisjointSets(graph.reads());
        for (BitSet edges : List.of(problem.forced(), preferred, problem.allowed())) {
            for (int edge : graph.heaviestFirst(edges.stream())) {
                Overlap overlap = graph.get(edge);
                if (!graph.takesAny(edge, taken) && contigs.join(overlap.sourceRead(), overlap.targetRead())) {
                    chosen.set(edge);
                    taken.set(overlap.firstEnd());
                    taken.set(overlap.secondEnd());
                }
            }
        }
        return chosen;
    }
}
