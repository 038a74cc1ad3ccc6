package org.urtext.sbh.core.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;

/**
 * The heaviest dovetail-chain branching for given strands, by best-first search over {@link MaximumBranching}s (Kececioglu
 * 1991, chapter 5). Two edges that take one end split a problem into "not the first" and "the first, and so not the
 * second". Exponential at worst.
 *
 * <p>The dissertation also bans the edges that would put a read in the same place, and splits on pairs that no
 * {@link Resolution} mends. That finds good layouts sooner but can lose the best. So it gets part of the budget, and only
 * the plain search that follows gives the bound.
 */
public final class BranchingSearch {
    private static final int COST_OF_AN_EDGE = 600;
    /** More than any layout weighs, so that a forced edge is in the branching if it can be. */
    private static final long FORCING = 1L << 40;

    private record Node(Problem problem, BitSet branching, long bound, int number) {}

    private final Problem whole;
    private final OverlapGraph graph;
    private final Tolerance tolerance;
    private BitSet best;
    private int nodes;

    private BranchingSearch(Problem whole, Tolerance tolerance) {
        this.whole = whole;
        this.tolerance = tolerance;
        graph = whole.graph();
        best = GreedyLayout.complete(whole, new BitSet());
    }

    /** The bound holds for these strands only. */
    public static Layout solve(Problem problem, BitSet reversed, Tolerance tolerance, Work work) {
        OverlapGraph graph = problem.graph();
        var directed = new OverlapGraph(
                graph.reads(),
                graph.overlaps().stream()
                        .map(overlap ->
                                overlap.having(2 * overlap.sourceRead() + (reversed.get(overlap.sourceRead()) ? 1 : 0)))
                        .toList());
        Problem oriented = new Problem(directed, problem.allowed(), problem.forced())
                .keeping(edge -> Orientation.agrees(graph.get(edge), reversed));
        Work quick = work.share(0.3);
        return Layout.join(oriented.parts().stream()
                .map(part -> {
                    var search = new BranchingSearch(part, tolerance);
                    search.run(true, quick);
                    long bound = search.run(false, work);
                    return new Layout(search.best, graph.weight(search.best), bound);
                })
                .toList());
    }

    /** Returns the highest bound that is left. */
    private long run(boolean isAccelerated, Work work) {
        var open = new PriorityQueue<>(
                Comparator.<Node>comparingLong(node -> -node.bound()).thenComparingInt(node -> -node.number()));
        relax(whole, work).ifPresent(open::add);
        while (!open.isEmpty() && open.element().bound() > graph.weight(best)) {
            Node node = open.element();
            BitSet conflicting = conflicting(node.branching());
            var sound = (BitSet) node.branching().clone();
            sound.andNot(conflicting);
            offer(sound);
            if (conflicting.isEmpty() || !work.remains()) {
                break;
            }
            open.remove();
            (isAccelerated ? splitByLayout(node) : splitOn(node.problem(), conflicting.nextSetBit(0)))
                    .forEach(child -> relax(child, work).ifPresent(open::add));
        }
        return Math.max(graph.weight(best), open.isEmpty() ? 0 : open.element().bound());
    }

    /** The greedy repair. */
    private void offer(BitSet edges) {
        BitSet repaired = GreedyLayout.complete(whole, edges);
        best = graph.weight(repaired) > graph.weight(best) ? repaired : best;
    }

    private static List<Problem> splitOn(Problem problem, int edge) {
        return List.of(problem.without(edge), problem.forcing(edge));
    }

    private List<Problem> splitByLayout(Node node) {
        var places = new Positions(graph.reads(), graph.overlaps(node.branching()));
        BitSet closure =
                graph.where(edge -> whole.allowed().get(edge) && places.agreesWith(graph.get(edge), tolerance));
        Resolution resolution = Resolution.of(graph, places, closure);
        offer(resolution.edges());
        OptionalInt unjoined = resolution
                .unjoinedReads()
                .intStream()
                .flatMap(read ->
                        graph.edgesOf(read).filter(edge -> graph.get(edge).targetRead() == read))
                .filter(edge ->
                        node.branching().get(edge) && !node.problem().forced().get(edge))
                .findFirst();
        if (unjoined.isEmpty()) {
            return List.of();
        }
        int edge = unjoined.getAsInt();
        var fixed = new Positions(
                graph.reads(), graph.overlaps(node.problem().forcing(edge).forced()));
        Problem withoutKin = node.problem()
                .keeping(other -> graph.get(other).target() != graph.get(edge).target()
                        || !fixed.agreesWith(graph.get(other), tolerance));
        return List.of(withoutKin.without(edge), node.problem().forcing(edge));
    }

    private Optional<Node> relax(Problem problem, Work work) {
        int[] edges =
                IntStream.concat(problem.forced().stream(), problem.open()).toArray();
        work.spend((long) COST_OF_AN_EDGE * (edges.length + graph.reads()));
        List<MaximumBranching.Arc> arcs = Arrays.stream(edges)
                .mapToObj(edge -> new MaximumBranching.Arc(
                        graph.get(edge).sourceRead(),
                        graph.get(edge).targetRead(),
                        graph.get(edge).weight() + (problem.forced().get(edge) ? FORCING : 0)))
                .toList();
        var branching = new BitSet();
        MaximumBranching.of(graph.reads(), arcs).stream().forEach(arc -> branching.set(edges[arc]));
        return Optional.of(new Node(problem, branching, graph.weight(branching), nodes++))
                .filter(node -> problem.forced().stream().allMatch(branching::get));
    }

    /** The edges that share an end with another. */
    private BitSet conflicting(BitSet edges) {
        int[] uses = new int[2 * graph.reads()];
        graph.overlaps(edges).forEach(overlap -> {
            uses[overlap.firstEnd()]++;
            uses[overlap.secondEnd()]++;
        });
        return graph.where(edge -> edges.get(edge)
                && uses[graph.get(edge).firstEnd()] + uses[graph.get(edge).secondEnd()] > 2);
    }
}
