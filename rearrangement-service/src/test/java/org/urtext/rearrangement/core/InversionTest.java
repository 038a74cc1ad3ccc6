package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.Inversion;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.Space;

class InversionTest {
    private static InversionSorter sorter(Strategy strategy) {
        return new InversionSorter(strategy, 1, RunControl.unattended());
    }

    private static BreakpointGraph graph(int[] order) {
        return BreakpointGraph.of(order, Orders.identity(order.length));
    }

    private static void assertSorts(int[] order, InversionSorter sorter, int distance) {
        InversionSorter.Scenario scenario = sorter.sort(order);
        boolean isRight = scenario.isComplete()
                && scenario.inversions().size() == distance
                && Arrays.equals(Oracles.replay(order, scenario.inversions()), Orders.identity(order.length));
        assertThat(isRight).as(() -> Arrays.toString(order)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void everySmallOrderHasTheDistanceOfBreadthFirstSearchAndSortsInThatMany(int size) {
        InversionSorter max = sorter(Strategy.MAX_RECOVER);
        InversionSorter rand = sorter(Strategy.RAND_RECOVER);
        Oracles.distances(size).forEach((boxed, distance) -> {
            int[] order = Oracles.unboxed(boxed);
            assertThat(graph(order).distance()).isEqualTo(distance);
            assertSorts(order, max, distance);
            assertSorts(order, rand, distance);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "3 2 1, 2, 1, false, 3",
        "3 2 1 4 6 -7 -5, 3, 1, false, 6",
        "2 1 3 5 4, 2, 2, false, 6",
        "2 1 -3 5 4, 1, 0, false, 5",
        "2 4 3 5 1 6 8 10 9 11 7 12 14 16 15 17 13, 6, 3, true, 16"
    })
    void theTermsOfTheDistanceAreReported(String order, int cycles, int hurdles, boolean isFortress, int distance) {
        BreakpointGraph graph = graph(Oracles.parse(order));
        assertThat(List.<Object>of(graph.cycles(), graph.hurdles(), graph.isFortress(), graph.distance()))
                .containsExactly(cycles, hurdles, isFortress, distance);
    }

    /** Replaces a gene by a pattern of genes, on either strand. */
    private static int[] withPattern(int[] order, int position, int[] pattern) {
        int gene = Math.abs(order[position]);
        return IntStream.range(0, order.length)
                .flatMap(i -> {
                    if (i != position) {
                        return IntStream.of(order[i]
                                + (Math.abs(order[i]) > gene ? Integer.signum(order[i]) * (pattern.length - 1) : 0));
                    }
                    int[] block = Arrays.stream(pattern)
                            .map(each -> each + Integer.signum(each) * (gene - 1))
                            .toArray();
                    return Arrays.stream(order[i] > 0 ? block : Orders.flipped(block));
                })
                .toArray();
    }

    /** A replayed scenario bounds the distance from above, and no inversion changing it by more than 1 from below. */
    @Test
    void nestedHurdlesFortressesAndTrapsSortInTheirDistance() {
        List<int[]> patterns = Stream.of("1 3 2 4", "1 3 5 4 6 2 7", "1 3 5 4 6 2 7", "1 4 2 -5 -3 6", "1 -2 3")
                .map(Oracles::parse)
                .toList();
        int fortresses = 0;
        int recoveries = 0;
        for (int seed = 0; seed < 3000; seed++) {
            var random = new SplittableRandom(seed);
            int[] order = Oracles.hurdled(6, random.nextInt(2), random.nextInt(3), random);
            for (int depth = random.nextInt(1, 12); depth > 0; depth--) {
                order = withPattern(order, random.nextInt(order.length), patterns.get(random.nextInt(patterns.size())));
            }
            int distance = graph(order).distance();
            assertSorts(order, sorter(seed % 2 == 0 ? Strategy.MAX_RECOVER : Strategy.RAND_RECOVER), distance);
            fortresses += graph(order).isFortress() ? 1 : 0;
            recoveries += sorter(Strategy.MAX_RECOVER).sort(order).recoveries();
            for (int start = 1;
                    start <= order.length && (seed < 100 || graph(order).isFortress());
                    start++) {
                for (int end = start; end <= order.length; end++) {
                    assertThat(graph(Oracles.invert(order, start, end)).distance())
                            .isBetween(distance - 1, distance + 1);
                }
            }
        }
        assertThat(fortresses).isGreaterThan(20);
        assertThat(recoveries).isGreaterThan(1000);
    }

    @Test
    void largerOrdersOfAnyKindSortInTheirDistance() {
        for (int seed = 0; seed < 2000; seed++) {
            var random = new SplittableRandom(seed);
            int size = random.nextInt(8, 200);
            int[] order = seed % 2 == 0
                    ? GenomeSimulator.shuffled(size, random)
                    : Oracles.hurdled(size, random.nextInt(size), random.nextInt(8), random);
            assertSorts(
                    order,
                    sorter(seed % 4 < 2 ? Strategy.MAX_RECOVER : Strategy.RAND_RECOVER),
                    graph(order).distance());
        }
    }

    /** Each block defeats MAX. Going back for each in turn would be quadratic, and nesting would overflow a stack. */
    @Test
    @Timeout(60)
    void longChainsOfTrapsAndDeepNestsOfHurdlesAreSorted() {
        int[] chain = IntStream.range(0, 40_000)
                .flatMap(block -> IntStream.of(3, 1, -4, -2, 5).map(gene -> gene + Integer.signum(gene) * 5 * block))
                .toArray();
        InversionSorter.Scenario scenario = sorter(Strategy.MAX_RECOVER).sort(chain);
        assertThat(scenario.isComplete()).isTrue();
        assertThat(scenario.inversions()).hasSize(3 * 40_000);

        // Each level is (2, the next level, its frame, 1) in its own numbers.
        int depth = 50_000;
        int[] nest = IntStream.concat(
                        IntStream.range(0, depth).map(level -> 2 * level + 2),
                        IntStream.range(0, depth).flatMap(up -> IntStream.of(2 * depth + 1 + up, 2 * (depth - up) - 1)))
                .toArray();
        assertThat(graph(nest).cycles()).isGreaterThanOrEqualTo(depth);
        assertThat(sorter(Strategy.MAX_RECOVER).sort(nest).inversions())
                .hasSize(graph(nest).distance());
    }

    @Test
    void theSimpleStrategiesTakeTheThesissStepsAndAdmitDefeat() {
        assertThat(sorter(Strategy.MAX)
                        .sort(Oracles.parse("4 5 -3 1 -6 2 -7"))
                        .inversions()
                        .get(0))
                .isEqualTo(new Inversion(4, 6, 1, 2));
        assertThat(sorter(Strategy.MAX)
                        .sort(Oracles.parse("2 3 -1 -4"))
                        .inversions()
                        .get(0))
                .isEqualTo(new Inversion(1, 3, 2, -1));
        assertThat(sorter(Strategy.MIN)
                        .sort(Oracles.parse("2 3 -1 -4"))
                        .inversions()
                        .get(0))
                .isEqualTo(new Inversion(4, 4, -4, -4));
        for (Strategy strategy : List.of(Strategy.MAX, Strategy.MIN, Strategy.RAND, Strategy.RAND_RESTART)) {
            assertThat(sorter(strategy).sort(Oracles.parse("3 1 -4 -2")).isComplete())
                    .isFalse();
            for (int[] order : Oracles.all(5)) {
                InversionSorter.Scenario scenario = sorter(strategy).sort(order);
                assertThat(Arrays.equals(Oracles.replay(order, scenario.inversions()), Orders.identity(5)))
                        .isEqualTo(scenario.isComplete());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void everyShapeGetsItsDistanceAndAScenarioInItsOwnPositions(Shape shape) {
        for (int seed = 0; seed < 1500; seed++) {
            var random = new SplittableRandom(seed);
            int size = 1 + seed % 6;
            int[] source = GenomeSimulator.shuffled(size, random);
            int[] target = GenomeSimulator.shuffled(size, random);
            int distance = Oracles.inversionDistance(source, target, shape);
            Space space =
                    Space.of(Oracles.genomes(shape, source, target, target), Metric.INVERSION, RunControl.unattended());
            assertThat(space.distance(space.points()[0], space.points()[1])).isEqualTo(distance);

            List<Inversion> steps = new SourceFrame(source, shape)
                    .sort(target, sorter(Strategy.MAX_RECOVER))
                    .inversions();
            assertThat(steps).hasSize(distance);
            assertThat(Oracles.writings(target, shape)).contains(Oracles.replay(source, steps));
        }
    }
}
