package org.urtext.sbh.core.layout;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Work;

/**
 * Gives each read the strand that keeps the most overlap, which is a maximum cut (Kececioglu 1991, chapter 3). Reads that
 * are tied to each other act as one.
 *
 * @param reversed the reads that are taken as their reverse complements
 */
public record Orientation(BitSet reversed, long weight, boolean isOptimal) {
    /** The nodes of one search tree after which the dissertation's hybrid turns greedy. */
    public static final long USUAL_NODES = 500;

    /** Two reads that must be on the same strand, or on opposite ones. */
    public record Tie(int one, int other, boolean isOpposite) {}

    public static boolean agrees(Overlap overlap, BitSet reversed) {
        return overlap.isOpposite() == (reversed.get(overlap.sourceRead()) != reversed.get(overlap.targetRead()));
    }

    /** Greedy with 0 nodes, and exact with no limit. Empty if the ties contradict each other. */
    public static Optional<Orientation> of(Problem problem, List<Tie> ties, long nodes, Work work) {
        int reads = problem.graph().reads();
        var strands = new DisjointSets(2 * reads);
        for (Tie tie : ties) {
            strands.join(2 * tie.one(), 2 * tie.other() + (tie.isOpposite() ? 1 : 0));
            strands.join(2 * tie.one() + 1, 2 * tie.other() + (tie.isOpposite() ? 0 : 1));
        }
        if (IntStream.range(0, reads).anyMatch(read -> strands.find(2 * read) == strands.find(2 * read + 1))) {
            return Optional.empty();
        }
        // Each group of tied reads goes by one of its two sets of strands.
        int[] groups = IntStream.range(0, reads)
                .map(read -> Math.min(strands.find(2 * read), strands.find(2 * read + 1)))
                .toArray();
        IntPredicate isFlipped = read -> strands.find(2 * read) != groups[read];
        Map<Tie, Long> heaviest = problem.allowed().stream()
                .mapToObj(problem.graph()::get)
                .collect(Collectors.toMap(Orientation::tieOf, Overlap::weight, Math::max, LinkedHashMap::new));
        var search = new StrandSearch(2 * reads);
        heaviest.forEach((pair, weight) -> search.add(
                groups[pair.one()],
                groups[pair.other()],
                pair.isOpposite() != (isFlipped.test(pair.one()) != isFlipped.test(pair.other())),
                weight));
        boolean isOptimal = search.run(nodes, work);
        var reversed = new BitSet();
        IntStream.range(0, reads)
                .filter(read -> search.isReversed(groups[read]) != isFlipped.test(read))
                .forEach(reversed::set);
        long weight = heaviest.entrySet().stream()
                .filter(pair -> pair.getKey().isOpposite()
                        == (reversed.get(pair.getKey().one())
                                != reversed.get(pair.getKey().other())))
                .mapToLong(Map.Entry::getValue)
                .sum();
        return Optional.of(new Orientation(reversed, weight, isOptimal));
    }

    public static Tie tieOf(Overlap overlap) {
        return new Tie(
                Math.min(overlap.sourceRead(), overlap.targetRead()),
                Math.max(overlap.sourceRead(), overlap.targetRead()),
                overlap.isOpposite());
    }
}
