package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Work;

/**
 * The heaviest dovetail-chain branching over all strands, by branch and bound on {@link EndMatching}s (Kececioglu 1991,
 * chapter 6). A matching with a cycle has a child for each edge of it: child i bans edge i and forces those before it.
 * Patching gives the lower bounds. Exponential at worst, and one matching if there is no cycle.
 *
 * <p>Where circles are allowed, a cycle of dovetails may stay if it reaches nearly all reads of its part of the graph.
 * A cycle through a repeat reaches only a few of them.
 */
public final class MatchingSearch {
    private static final int SHORTEST_CIRCLE = 100;
    private static final double LEAST_SHARE_REACHED = 0.9;

    private record Node(Problem problem, BitSet matching, long bound) {}

    private final OverlapGraph graph;
    private final Problem whole;
    private final boolean allowsCircles;
    private final EndMatching matchings;
    private final Work work;

    private MatchingSearch(Problem whole, boolean allowsCircles, EndMatching matchings, Work work) {
        this.whole = whole;
        this.allowsCircles = allowsCircles;
        this.matchings = matchings;
        this.work = work;
        graph = whole.graph();
    }

    /** With no budget, this is the patching algorithm, which has at least half of the best weight. */
    public static Layout solve(Problem problem, boolean allowsCircles, Work work) {
        var matchings = new EndMatching(problem.graph(), work);
        return Layout.join(problem.parts().stream()
                .sorted(Comparator.comparingInt(part -> part.allowed().cardinality()))
                .map(part -> new MatchingSearch(part, allowsCircles, matchings, work).search())
                .toList());
    }

    private Node relax(Problem problem) {
        BitSet matching = matchings.of(problem);
        return new Node(problem, matching, graph.weight(matching));
    }

    private Layout search() {
        var open = new ArrayDeque<>(List.of(relax(whole)));
        BitSet best = patch(open.element());
        long weight = graph.weight(best);
        while (!open.isEmpty() && (open.element().bound() <= weight || work.remains())) {
            Node node = open.pop();
            if (node.bound() <= weight) {
                continue;
            }
            BitSet patched = patch(node);
            if (graph.weight(patched) > weight) {
                best = patched;
                weight = graph.weight(patched);
            }
            if (node.bound() > weight) {
                children(node).orElse(List.of(node)).forEach(open::push);
            }
        }
        return new Layout(best, weight, open.stream().mapToLong(Node::bound).reduce(weight, Math::max));
    }

    /** From the lowest bound to the highest, which is searched first. Empty if the budget ends on the way. */
    private Optional<List<Node>> children(Node node) {
        int[] cycle = badCycles(node.matching()).stream()
                .map(edges -> freeEdges(edges, node.problem()))
                .min(Comparator.comparingInt(edges -> edges.length))
                .orElseThrow();
        var children = new ArrayList<Node>();
        Problem problem = node.problem();
        for (int edge : cycle) {
            if (!work.remains()) {
                return Optional.empty();
            }
            children.add(relax(problem.without(edge)));
            problem = problem.forcing(edge);
        }
        children.sort(Comparator.comparingLong(Node::bound));
        return Optional.of(children);
    }

    /** Lightest first. */
    private int[] freeEdges(BitSet cycle, Problem problem) {
        return IntArrays.reverse(graph.heaviestFirst(
                cycle.stream().filter(edge -> !problem.forced().get(edge))));
    }

    /** Drops each cycle's lightest edge, and matches the ends of the contigs that result, until no cycle is left. */
    private BitSet patch(Node node) {
        Problem problem = node.problem();
        var edges = (BitSet) node.matching().clone();
        for (List<BitSet> cycles = badCycles(edges); !cycles.isEmpty(); cycles = badCycles(edges)) {
            for (BitSet cycle : cycles) {
                edges.clear(freeEdges(cycle, problem)[0]);
            }
            DisjointSets contigs = graph.join(edges);
            problem = problem.forcing(edges)
                    .keeping(edge -> contigs.find(graph.get(edge).sourceRead())
                            != contigs.find(graph.get(edge).targetRead()));
            edges = matchings.of(problem);
        }
        return edges;
    }

    private List<BitSet> badCycles(BitSet edges) {
        return graph.cycles(edges).stream()
                .filter(cycle -> !allowsCircles || !isCircle(cycle))
                .toList();
    }

    private boolean isCircle(BitSet cycle) {
        List<Overlap> overlaps = graph.overlaps(cycle);
        if (overlaps.stream().anyMatch(Overlap::contains)
                || overlaps.stream()
                                .mapToInt(overlap ->
                                        overlap.overhang() + overlap.inSource().from())
                                .sum()
                        < 2 * SHORTEST_CIRCLE) {
            return false;
        }
        BitSet ends = graph.endsOf(cycle);
        var reads = new BitSet();
        var reached = new BitSet();
        whole.allowed().stream().filter(edge -> !graph.get(edge).contains()).forEach(edge -> {
            for (int read :
                    new int[] {graph.get(edge).sourceRead(), graph.get(edge).targetRead()}) {
                reads.set(read);
                reached.set(read, reached.get(read) || graph.takesAny(edge, ends));
            }
        });
        return reached.cardinality() >= LEAST_SHARE_REACHED * reads.cardinality();
    }
}
