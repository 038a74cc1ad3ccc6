package org.urtext.rearrangement.core.content;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.rearrangement.core.Oracles;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;

class CopiesTest {
    private final SplittableRandom random = new SplittableRandom(2);

    private static Genome genome(Shape shape, int... genes) {
        return new Genome("g", List.of(new Genome.Chromosome(genes, shape)));
    }

    private static GenomePair pair(String source, String target) {
        return new GenomePair(
                genome(Shape.LINEAR, Oracles.parse(source)), genome(Shape.LINEAR, Oracles.parse(target)), 0);
    }

    /** Each as the source has it, with a minus if the target has it the other way round. */
    private static List<String> describe(GenomePair pair, List<Match> runs) {
        return runs.stream()
                .map(run -> (run.direction() < 0 ? "-" : "")
                        + Arrays.toString(Arrays.copyOfRange(pair.genes, run.source(), run.source() + run.length())))
                .toList();
    }

    private static Comparer.Result compare(int[] source, int[] target, Shape shape, Comparer.Method method) {
        return new Comparer(true, method, Cover.Ties.RANDOM, 1, 1)
                .compare(genome(shape, source), genome(shape, target), Oracles.ample());
    }

    @Test
    void theMinimumCoverIsNotTheLongestFirst() {
        GenomePair first = pair("1 2 3 4 5 6", "-6 -5 1 2 -6 -5 -4 3 4 1 2 3");
        assertThat(describe(first, MinimumCover.of(first))).containsExactly("[1, 2, 3]", "-[4, 5, 6]");
        GenomePair second = pair("1 2 3 4 5 6", "1 2 3 2 3 4 5 4 5 6");
        assertThat(MinimumCover.of(second)).hasSize(2);
        assertThat(new Cover(second, Cover.Ties.RANDOM).pick(random, Oracles.ample()))
                .hasSize(3);
    }

    @ParameterizedTest
    @EnumSource
    void coverTakesTheLongestRunAndTrimsTheOthers(Cover.Ties ties) {
        GenomePair pair = pair("6 7 3 4 5 6 1 2 3 6 7 8", "1 2 1 3 4 5 6 7 8");
        assertThat(describe(pair, new Cover(pair, ties).pick(random, Oracles.ample())))
                .startsWith("[3, 4, 5, 6]")
                .containsOnly("[3, 4, 5, 6]", "[1, 2]", "[7, 8]");
    }

    @Test
    void tiesGoToTheLikerContextOrTheLessOverlap() {
        for (int round = 0; round < 20; round++) {
            GenomePair flanked = pair("1 9 2", "2 -9 1 20 21 22 23 24 25 9 26");
            assertThat(Cover.matching(flanked, new Cover(flanked, Cover.Ties.CONTEXT).pick(random, Oracles.ample()))[1])
                    .isEqualTo(3 + 1);
            GenomePair chained = pair("1 2 3 4", "1 2 9 2 3 9 3 4");
            assertThat(describe(chained, new Cover(chained, Cover.Ties.OVERLAP).pick(random, Oracles.ample())))
                    .containsOnly("[1, 2]", "[3, 4]");
        }
    }

    @Test
    void theMostCyclesAreNotTheFewestInversions() {
        assertThat(compare(
                                Oracles.parse("6 7 8 9 10 11"),
                                Oracles.parse("6 9 8 -10 -7 9 11"),
                                Shape.FRAMED,
                                Comparer.Method.CYCLES)
                        .best()
                        .partners()[3])
                .isEqualTo(1);
        int[] target = Oracles.parse("2 1 3 -3 5 4");
        Comparison cycles = compare(Orders.identity(5), target, Shape.FRAMED, Comparer.Method.CYCLES)
                .best();
        assertThat(cycles.partners()[2]).isEqualTo(2);
        assertThat(6 - cycles.matchedDistance()).isEqualTo(2);
        assertThat(BreakpointGraph.of(Oracles.parse("2 1 3 5 4"), Orders.identity(5))
                        .distance())
                .isEqualTo(6);
        assertThat(BreakpointGraph.of(Oracles.parse("2 1 -3 5 4"), Orders.identity(5))
                        .distance())
                .isEqualTo(5);
    }

    private int[] word(int length, int genes) {
        return random.ints(length, 1, genes + 1)
                .map(gene -> random.nextInt(3) == 0 ? -gene : gene)
                .toArray();
    }

    /** For each place in the source its partner or -1, with as many copies matched as can be. */
    private static List<int[]> matchings(int[] source, int[] target) {
        List<int[]> all = List.<int[]>of(new int[0]);
        for (int gene : source) {
            all = all.stream()
                    .flatMap(start -> IntStream.range(-1, target.length)
                            .filter(place -> place < 0
                                    || (Math.abs(target[place]) == Math.abs(gene) && !Ints.contains(start, place)))
                            .mapToObj(place -> Ints.concat(start, new int[] {place})))
                    .toList();
        }
        long most = all.stream().mapToLong(CopiesTest::size).max().orElseThrow();
        return all.stream().filter(matching -> size(matching) == most).toList();
    }

    private static long size(int[] matching) {
        return Arrays.stream(matching).filter(partner -> partner >= 0).count();
    }

    /** With a gene of its own for each pair and each private copy. */
    private static Comparer.Result renamed(int[] source, int[] target, int[] matching, Shape shape) {
        return compare(
                IntStream.range(0, source.length)
                        .map(place -> Integer.signum(source[place])
                                * (matching[place] < 0 ? 100 + place : matching[place] + 1))
                        .toArray(),
                IntStream.range(0, target.length)
                        .map(place -> Integer.signum(target[place]) * (place + 1))
                        .toArray(),
                shape,
                Comparer.Method.SEARCH);
    }

    @ParameterizedTest
    @EnumSource(names = {"FRAMED", "CIRCULAR"})
    void theSearchesDoAsWellAsTryingEveryMatching(Shape shape) {
        int shortest = 0;
        for (int round = 0; round < 150; round++) {
            int[] source = word(random.nextInt(1, 9), 4);
            int[] target = word(random.nextInt(1, 9), 4);
            List<int[]> matchings = matchings(source, target);
            List<Comparer.Result> all = matchings.stream()
                    .map(matching -> renamed(source, target, matching, shape))
                    .toList();
            Comparer.Result fewest = compare(source, target, shape, Comparer.Method.SEARCH);
            assertThat(fewest.isSearchComplete()).isTrue();
            assertThat(all.stream().mapToInt(Comparer.Result::lowerBound).min()).hasValue(fewest.lowerBound());
            shortest += all.stream()
                            .allMatch(each ->
                                    each.best().distance() >= fewest.best().distance())
                    ? 1
                    : 0;
            assertThat(all.stream()
                            .mapToInt(each -> each.best().matchedDistance())
                            .min())
                    .hasValue(compare(source, target, shape, Comparer.Method.CYCLES)
                            .best()
                            .matchedDistance());
            assertThat(matchings)
                    .contains(compare(source, target, shape, Comparer.Method.COVER)
                            .best()
                            .partners());
        }
        assertThat(shortest).isEqualTo(150);
    }

    @Test
    void noChoiceOfCopiesMakesFewerRunsThanTheMinimumCover() {
        for (int round = 0; round < 200; round++) {
            int[] source = Orders.identity(6);
            int[] target = Stream.generate(() -> Arrays.copyOfRange(source, random.nextInt(3), random.nextInt(3, 7)))
                    .limit(3)
                    .flatMapToInt(run -> Arrays.stream(random.nextBoolean() ? run : Orders.flipped(run)))
                    .toArray();
            ToLongFunction<int[]> runs = matching -> IntStream.range(0, 6)
                    .filter(place -> matching[place] >= 0)
                    .filter(place -> place == 0
                            || matching[place - 1] < 0
                            || matching[place] - matching[place - 1] != Integer.signum(target[matching[place]])
                            || target[matching[place]] * target[matching[place - 1]] < 0)
                    .count();
            assertThat(matchings(source, target).stream().mapToLong(runs).min())
                    .hasValue(runs.applyAsLong(compare(source, target, Shape.FRAMED, Comparer.Method.MINIMUM_COVER)
                            .best()
                            .partners()));
            assertThat(compare(target, source, Shape.FRAMED, Comparer.Method.MINIMUM_COVER)
                            .best()
                            .matchedDistance())
                    .isEqualTo(compare(source, target, Shape.FRAMED, Comparer.Method.MINIMUM_COVER)
                            .best()
                            .matchedDistance());
        }
    }
}
