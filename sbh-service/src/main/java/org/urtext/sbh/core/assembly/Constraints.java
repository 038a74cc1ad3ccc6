package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.layout.MatchingSearch;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.reads.Read;

/** Turns what a user knows into edges that are forced or banned, and ties between strands. */
record Constraints(Problem problem, BitSet named, List<Orientation.Tie> ties, Map<Integer, Boolean> isReversed) {
    private static final String IMPOSSIBLE = "IMPOSSIBLE_CONSTRAINT";

    static Constraints of(OverlapGraph graph, List<Constraint> constraints, List<Read> reads, Work work) {
        var named = new BitSet();
        constraints.stream()
                .filter(each -> each.kind().compareTo(Constraint.Kind.ORDER) >= 0)
                .forEach(each -> each.reads().forEach(named::set));
        Problem problem = Graphs.reduced(graph, named);
        var ties = new ArrayList<Orientation.Tie>();
        var isReversed = new LinkedHashMap<Integer, Boolean>();
        for (Constraint constraint : constraints.stream()
                .sorted(Comparator.comparing(each -> each.kind() != Constraint.Kind.FORBID))
                .toList()) {
            List<Integer> members = constraint.reads();
            Set<Integer> set = Set.copyOf(members);
            IntPredicate isInside = edge -> set.contains(graph.get(edge).sourceRead())
                    && set.contains(graph.get(edge).targetRead());
            switch (constraint.kind()) {
                case FORWARD, REVERSE ->
                    members.forEach(read -> {
                        isReversed.putIfAbsent(read, constraint.kind() == Constraint.Kind.REVERSE);
                        Map.Entry<Integer, Boolean> first =
                                isReversed.entrySet().iterator().next();
                        ties.add(new Orientation.Tie(
                                first.getKey(),
                                read,
                                first.getValue() != (constraint.kind() == Constraint.Kind.REVERSE)));
                    });
                case SAME, OPPOSITE ->
                    members.stream()
                            .skip(1)
                            .forEach(read -> ties.add(new Orientation.Tie(
                                    members.get(0), read, constraint.kind() == Constraint.Kind.OPPOSITE)));
                case ORDER -> problem = problem.forcing(chain(problem, members, reads));
                case FREEZE ->
                    problem = problem.forcing(MatchingSearch.solve(
                                    new Problem(graph, problem.allowed(), new BitSet()).keeping(isInside), false, work)
                            .edges());
                case FORBID -> problem = problem.keeping(isInside.negate());
            }
        }
        if (!problem.isFeasible()) {
            throw new InputException(
                    IMPOSSIBLE,
                    "The constraints on order contradict each other: they need one end of a read twice, or a cycle.");
        }
        return new Constraints(problem, named, ties, isReversed);
    }

    static InputException contradictoryStrands() {
        return new InputException(IMPOSSIBLE, "The constraints on strands contradict each other, or those on order.");
    }

    /** Follows the heaviest dovetails from each strand of the first read, and takes the heavier chain. */
    private static BitSet chain(Problem problem, List<Integer> members, List<Read> reads) {
        OverlapGraph graph = problem.graph();
        BitSet best = Stream.of(2 * members.get(0), 2 * members.get(0) + 1)
                .map(strand -> follow(problem, strand, members))
                .max(Comparator.comparingInt(BitSet::cardinality).thenComparingLong(graph::weight))
                .orElseThrow();
        int joined = best.cardinality();
        if (joined < members.size() - 1) {
            throw new InputException(
                    IMPOSSIBLE,
                    "The order cannot be kept: "
                            + Words.quote(reads.get(members.get(joined + 1)).name())
                            + " does not overlap the far end of "
                            + Words.quote(reads.get(members.get(joined)).name()) + ".");
        }
        return best;
    }

    private static BitSet follow(Problem problem, int start, List<Integer> members) {
        OverlapGraph graph = problem.graph();
        var chain = new BitSet();
        int strand = start;
        for (int next : members.subList(1, members.size())) {
            int from = strand;
            int[] edges = graph.heaviestFirst(graph.edgesOf(next)
                    .filter(edge -> problem.allowed().get(edge)
                            && !graph.get(edge).contains()
                            && graph.get(edge).having(from).source() == from
                            && from / 2 != next));
            if (edges.length == 0) {
                break;
            }
            chain.set(edges[0]);
            strand = graph.get(edges[0]).having(from).target();
        }
        return chain;
    }
}
