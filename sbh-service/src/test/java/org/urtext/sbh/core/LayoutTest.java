package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.urtext.sbh.core.assembly.Measures;
import org.urtext.sbh.core.layout.BranchingSearch;
import org.urtext.sbh.core.layout.EndMatching;
import org.urtext.sbh.core.layout.GreedyLayout;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.MatchingSearch;
import org.urtext.sbh.core.layout.MaximumBranching;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.layout.Tolerance;
import org.urtext.sbh.core.reads.Span;

class LayoutTest {
    private static final Tolerance TOLERANCE = new Tolerance(0.02);
    private static final long AMPLE = 1_000_000;

    private static Overlap overlap(int source, int target, boolean contains, int length, long weight) {
        return new Overlap(
                source, 100, new Span(100 - length, 100), target, 100, contains ? 100 : length, contains, weight, 0, 0);
    }

    private static OverlapGraph randomGraph(SplittableRandom random, int reads, int edges, boolean isOriented) {
        var overlaps = new ArrayList<Overlap>();
        while (overlaps.size() < edges) {
            int source = 2 * random.nextInt(reads) + (isOriented ? 0 : random.nextInt(2));
            int target = 2 * random.nextInt(reads) + (isOriented ? 0 : random.nextInt(2));
            if (source / 2 != target / 2) {
                overlaps.add(overlap(
                        source, target, random.nextInt(5) == 0, 20 + random.nextInt(70), 1 + random.nextInt(30)));
            }
        }
        return new OverlapGraph(reads, overlaps);
    }

    /** From the definition: under some strands, the edges are a branching in which no dovetail leaves a fork or a contained read. */
    private static boolean isLayout(OverlapGraph graph, BitSet edges) {
        return IntStream.range(0, 1 << graph.reads()).anyMatch(strands -> {
            int[] parents = new int[graph.reads()];
            int[] dovetailsOut = new int[graph.reads()];
            Arrays.fill(parents, -1);
            for (Overlap overlap : graph.overlaps(edges)) {
                boolean isAsGiven = ((strands >> overlap.sourceRead()) & 1) == overlap.source() % 2;
                boolean swaps = !isAsGiven && !overlap.contains();
                int from = swaps ? overlap.targetRead() : overlap.sourceRead();
                int to = swaps ? overlap.sourceRead() : overlap.targetRead();
                if (isAsGiven != (((strands >> overlap.targetRead()) & 1) == overlap.target() % 2)
                        || parents[to] >= 0) {
                    return false;
                }
                parents[to] = from;
                dovetailsOut[overlap.contains() ? to : from]++;
            }
            return Arrays.stream(dovetailsOut).allMatch(count -> count <= 1) && isAcyclic(parents);
        });
    }

    private static boolean isAcyclic(int[] parents) {
        return IntStream.range(0, parents.length)
                .allMatch(start -> IntStream.iterate(start, read -> read >= 0, read -> parents[read])
                                .limit(parents.length + 1L)
                                .count()
                        <= parents.length);
    }

    private static long best(OverlapGraph graph, Predicate<BitSet> isAllowed) {
        long best = -1;
        for (long subset = 0; subset < 1L << graph.size(); subset++) {
            BitSet edges = BitSet.valueOf(new long[] {subset});
            best = graph.weight(edges) > best && isAllowed.test(edges) ? graph.weight(edges) : best;
        }
        return best;
    }

    private static void assertLayout(OverlapGraph graph, Layout layout, long optimum, int share) {
        assertThat(isLayout(graph, layout.edges())).isTrue();
        assertThat(layout.weight())
                .isEqualTo(graph.weight(layout.edges()))
                .isBetween((optimum + share - 1) / share, optimum);
        assertThat(layout.bound()).isBetween(optimum, share == 1 ? optimum : Long.MAX_VALUE);
    }

    @Test
    void overAllStrandsTheSolversMeetTheirGuarantees() {
        var random = new SplittableRandom(1);
        int needingSearch = 0;
        for (int run = 0; run < 150; run++) {
            OverlapGraph graph = randomGraph(random, 3 + run % 3, 10, false);
            Problem problem = run % 4 == 0 ? Problem.of(graph).forcing(0).without(1) : Problem.of(graph);
            Predicate<BitSet> obeys = edges -> problem.forced().isEmpty() || (edges.get(0) && !edges.get(1));
            long optimum = best(graph, obeys.and(edges -> isLayout(graph, edges)));
            Layout patched = MatchingSearch.solve(problem, false, Strings.work(0));
            assertLayout(graph, MatchingSearch.solve(problem, false, Strings.work(AMPLE)), optimum, 1);
            assertLayout(graph, patched, optimum, 2);
            assertLayout(graph, GreedyLayout.solve(problem), optimum, 3);
            assertThat(graph.weight(new EndMatching(graph, Strings.work(0)).of(problem)))
                    .isEqualTo(best(
                            graph, obeys.and(edges -> graph.endsOf(edges).cardinality() == 2 * edges.cardinality())));
            needingSearch += patched.weight() < optimum ? 1 : 0;
        }
        assertThat(needingSearch).isGreaterThan(5);
    }

    @Test
    void forGivenStrandsBranchingsFindTheBestLayout() {
        var random = new SplittableRandom(2);
        for (int run = 0; run < 150; run++) {
            OverlapGraph graph = randomGraph(random, 3 + run % 3, 10, true);
            long optimum = best(graph, edges -> isLayout(graph, edges));
            assertLayout(
                    graph,
                    BranchingSearch.solve(Problem.of(graph), new BitSet(), TOLERANCE, Strings.work(AMPLE)),
                    optimum,
                    1);
            assertLayout(
                    graph,
                    BranchingSearch.solve(Problem.of(graph), new BitSet(), TOLERANCE, Strings.work(0)),
                    optimum,
                    3);
        }
    }

    private static BitSet branching(OverlapGraph graph) {
        return MaximumBranching.of(
                graph.reads(),
                graph.overlaps().stream()
                        .map(edge -> new MaximumBranching.Arc(edge.sourceRead(), edge.targetRead(), edge.weight()))
                        .toList());
    }

    @Test
    void theMaximumBranchingIsTheBestOfAll() {
        var random = new SplittableRandom(3);
        for (int run = 0; run < 200; run++) {
            OverlapGraph graph = randomGraph(random, 3 + run % 4, 11, true);
            Predicate<BitSet> isBranching = edges -> {
                int[] parents = new int[graph.reads()];
                Arrays.fill(parents, -1);
                graph.overlaps(edges).forEach(edge -> parents[edge.targetRead()] = edge.sourceRead());
                return Arrays.stream(parents).filter(parent -> parent >= 0).count() == edges.cardinality()
                        && isAcyclic(parents);
            };
            assertThat(branching(graph)).matches(isBranching);
            assertThat(graph.weight(branching(graph))).isEqualTo(best(graph, isBranching));
        }
    }

    @Test
    void greedyMissesWhatTheMatchingFinds() {
        var graph = new OverlapGraph(
                4,
                List.of(
                        overlap(0, 2, false, 50, 100),
                        overlap(2, 4, false, 50, 100),
                        overlap(4, 6, false, 50, 100),
                        overlap(4, 2, false, 50, 101)));
        assertThat(GreedyLayout.solve(Problem.of(graph)).weight()).isEqualTo(101);
        assertThat(MatchingSearch.solve(Problem.of(graph), false, Strings.work(AMPLE))
                        .weight())
                .isEqualTo(300);
    }

    @Test
    void aCycleStaysOnlyIfItReachesItsWholePart() {
        List<Overlap> ring = IntStream.range(0, 4)
                .mapToObj(read -> overlap(2 * read, 2 * ((read + 1) % 4), false, 50, 10))
                .toList();
        List<Overlap> tail = IntStream.range(3, 9)
                .mapToObj(read -> overlap(2 * read, 2 * read + 2, false, 50, 1))
                .toList();
        assertThat(MatchingSearch.solve(Problem.of(new OverlapGraph(4, ring)), true, Strings.work(AMPLE))
                        .weight())
                .isEqualTo(40);
        var withTail =
                new OverlapGraph(10, Stream.concat(ring.stream(), tail.stream()).toList());
        assertThat(MatchingSearch.solve(Problem.of(withTail), true, Strings.work(AMPLE))
                        .weight())
                .isEqualTo(36);
    }

    @Test
    void positionsAreThoseOfTheWalkToTheRoot() {
        var random = new SplittableRandom(4);
        for (int run = 0; run < 50; run++) {
            OverlapGraph graph = randomGraph(random, 30, 60, true);
            var positions = new Positions(graph.reads(), graph.overlaps(branching(graph)));
            positions.contigs().stream().flatMap(List::stream).forEach(place -> {
                var span = new Span(0, 100);
                for (Optional<Overlap> edge = positions.entering(place.read());
                        edge.isPresent();
                        edge = positions.entering(edge.get().sourceRead())) {
                    span = new Span(edge.get().warp(span.from()), edge.get().warp(span.to()));
                }
                assertThat(place.span()).isEqualTo(span);
            });
        }
    }

    @Test
    void theOrientationIsTheBestOfAllThatKeepTheTies() {
        var random = new SplittableRandom(5);
        for (int run = 0; run < 150; run++) {
            OverlapGraph graph = randomGraph(random, 4 + run % 7, 25, false);
            List<Orientation.Tie> ties = run % 2 == 0
                    ? List.of()
                    : List.of(new Orientation.Tie(0, 1, true), new Orientation.Tie(1, 3, false));
            Map<Orientation.Tie, Long> pairs =
                    graph.overlaps().stream().collect(Collectors.toMap(Orientation::tieOf, Overlap::weight, Math::max));
            BiPredicate<BitSet, Orientation.Tie> keeps =
                    (reversed, tie) -> tie.isOpposite() == (reversed.get(tie.one()) != reversed.get(tie.other()));
            ToLongFunction<BitSet> weight = reversed -> ties.stream().allMatch(tie -> keeps.test(reversed, tie))
                    ? pairs.keySet().stream()
                            .filter(pair -> keeps.test(reversed, pair))
                            .mapToLong(pairs::get)
                            .sum()
                    : -1;
            long optimum = LongStream.range(0, 1L << graph.reads())
                    .map(strands -> weight.applyAsLong(BitSet.valueOf(new long[] {strands})))
                    .max()
                    .orElseThrow();
            for (long nodes : List.of(0L, 3L, Long.MAX_VALUE)) {
                Orientation found = Orientation.of(Problem.of(graph), ties, nodes, Strings.work(AMPLE))
                        .orElseThrow();
                assertThat(found.weight())
                        .isEqualTo(weight.applyAsLong(found.reversed()))
                        .isBetween(found.isOptimal() ? optimum : optimum / 2, optimum);
                assertThat(found.isOptimal() || nodes < Long.MAX_VALUE).isTrue();
            }
        }
    }

    @Test
    void wrongAdjacenciesAreCountedAsInTheDissertation() {
        Function<List<Integer>, List<Placement>> contig = reads -> reads.stream()
                .map(read -> new Placement(2 * read, new Span(read, read + 5)))
                .toList();
        assertThat(Measures.wrongAdjacencies(
                        Stream.of(List.of(1, 2, 3, 5), List.of(4), List.of(6))
                                .map(contig)
                                .toList(),
                        Stream.of(List.of(1, 2, 3), List.of(4, 5, 6))
                                .map(contig)
                                .toList()))
                .isEqualTo(2);
    }
}
