package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.breakpoint.Adjacencies;
import org.urtext.rearrangement.core.breakpoint.ApproximateMedian;
import org.urtext.rearrangement.core.breakpoint.BreakpointMedian;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.median.InversionMedian;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.OrderSpace;
import org.urtext.rearrangement.core.space.Space;

/** Medians against trying every order. */
class MedianTest {
    private static int[][] randomOrders(int count, int size, SplittableRandom random) {
        return Stream.generate(() -> Oracles.anyKind(size, random)).limit(count).toArray(int[][]::new);
    }

    private static int[] orderOf(Space space, Median median) {
        return space.genome("m", median.point()).chromosomes().get(0).genes();
    }

    private static int optimum(int size, ToIntFunction<int[]> score) {
        return Oracles.all(size).stream().mapToInt(score).min().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void theExactInversionMedianIsTheBestOrderAndTheHeuristicsAreHonest(Shape shape) {
        for (int seed = 0; seed < 150; seed++) {
            var random = new SplittableRandom(seed);
            int size = seed % 25 == 0 ? 6 : 2 + seed % 4;
            int[][] orders = randomOrders(3, size, random);
            ToIntFunction<int[]> score = order -> Arrays.stream(orders)
                    .mapToInt(other -> Oracles.inversionDistance(order, other, shape))
                    .sum();
            int optimum = optimum(size, score);
            var space = new OrderSpace(Oracles.genomes(shape, orders), Metric.INVERSION);
            for (InversionMedian.Method method : InversionMedian.Method.values()) {
                Median median =
                        InversionMedian.solve(space.points(), space.rules().mayFlip(), method, random, Oracles.ample());
                assertThat(score.applyAsInt(orderOf(space, median))).isEqualTo(median.score());
                assertThat(median.lowerBound()).isLessThanOrEqualTo(optimum);
                assertThat(median.isProven()
                                || method == InversionMedian.Method.GREEDY
                                || method == InversionMedian.Method.SWENSON)
                        .isTrue();
            }
            var none = new Work(SearchBudget.ofSteps(0), RunControl.unattended());
            assertThat(InversionMedian.solve(
                                    space.points(), space.rules().mayFlip(), InversionMedian.Method.EXACT, random, none)
                            .lowerBound())
                    .isLessThanOrEqualTo(optimum);
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = InversionMedian.Method.class,
            names = {"GREEDY", "SWENSON"})
    void theHeuristicsComeCloseOnSimulatedTriples(InversionMedian.Method method) {
        int total = 0;
        for (int seed = 0; seed < 10; seed++) {
            var random = new SplittableRandom(seed);
            int[][] orders = Stream.generate(() -> Oracles.hurdled(100, 0, 12, random))
                    .limit(3)
                    .toArray(int[][]::new);
            total += InversionMedian.solve(orders, false, method, random, Oracles.ample())
                    .score();
        }
        assertThat(total).isLessThan(10 * 36 * 105 / 100);
    }

    @ParameterizedTest
    @CsvSource({"FRAMED, true", "LINEAR, true", "CIRCULAR, true", "FRAMED, false", "LINEAR, false", "CIRCULAR, false"})
    void theExactBreakpointMedianOfAnyNumberIsTheBestOrder(Shape shape, boolean isSigned) {
        for (int seed = 0; seed < 60; seed++) {
            var random = new SplittableRandom(seed);
            int size = isSigned ? 3 + seed % 3 : 4 + seed % 3;
            int[][] orders = randomOrders(2 + seed % 5, size, random);
            ToIntFunction<int[]> score = order -> Arrays.stream(orders)
                    .mapToInt(other -> Oracles.breakpoints(order, other, shape, isSigned))
                    .sum();
            int optimum = Oracles.all(size).stream()
                    .filter(order -> isSigned || Arrays.stream(order).allMatch(gene -> gene > 0))
                    .mapToInt(score)
                    .min()
                    .orElseThrow();
            var space = new OrderSpace(
                    Oracles.genomes(shape, orders), isSigned ? Metric.BREAKPOINT : Metric.UNSIGNED_BREAKPOINT);
            assertThat(space.distance(space.points()[0], space.points()[1]))
                    .isEqualTo(Oracles.breakpoints(orders[0], orders[1], shape, isSigned));

            Median median = BreakpointMedian.solve(space.rules(), space.points(), Oracles.ample());
            assertThat(List.of(median.score(), median.lowerBound(), score.applyAsInt(orderOf(space, median))))
                    .containsOnly(optimum);
        }
    }

    /** Held and Karp's dynamic program over subsets reaches sizes at which the search must branch. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void largerBreakpointMediansEqualTheSubsetProgram(boolean isSigned) {
        for (int seed = 0; seed < 60; seed++) {
            var random = new SplittableRandom(seed);
            int[][] orders = Stream.generate(() -> Oracles.hurdled(11, 4, random.nextInt(3), random))
                    .limit(3 + seed % 3)
                    .toArray(int[][]::new);
            Median median = BreakpointMedian.solve(new Adjacencies(isSigned, false), orders, Oracles.ample());
            assertThat(List.of(median.score(), median.lowerBound())).containsOnly(subsetOptimum(orders, isSigned));
        }
    }

    private static int subsetOptimum(int[][] orders, boolean isSigned) {
        int size = orders[0].length;
        int zero = size + 1;
        int[][] shared = new int[2 * zero + 1][2 * zero + 1];
        for (int[] order : orders) {
            for (int i = 0; i <= size; i++) {
                int left = i == 0 ? 0 : order[i - 1];
                int right = i == size ? zero : order[i];
                shared[zero + (isSigned ? left : Math.abs(left))][zero + (isSigned ? right : Math.abs(right))]++;
                if (i > 0 && i < size) {
                    shared[zero + (isSigned ? -right : Math.abs(right))][zero + (isSigned ? -left : Math.abs(left))]++;
                }
            }
        }
        int[][] best = new int[1 << size][2 * zero + 1];
        Arrays.stream(best).forEach(row -> Arrays.fill(row, -1000));
        best[0][zero] = 0;
        for (int used = 0; used < best.length; used++) {
            for (int last = -size; last <= size; last++) {
                for (int next = -size; next <= size; next++) {
                    int bit = 1 << (Math.abs(next) - 1);
                    if (next != 0 && (used & bit) == 0) {
                        best[used | bit][zero + next] = Math.max(
                                best[used | bit][zero + next],
                                best[used][zero + last] + shared[zero + last][zero + next]);
                    }
                }
            }
        }
        return orders.length * zero
                - IntStream.range(0, 2 * zero)
                        .map(last -> best[best.length - 1][last] + shared[last][2 * zero])
                        .max()
                        .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theApproximationsKeepTheirRatios(boolean mayFlip) {
        for (int seed = 0; seed < 2000; seed++) {
            var random = new SplittableRandom(seed);
            int size = 3 + seed % 12;
            int[][] orders = Stream.generate(() -> Oracles.hurdled(size, random.nextInt(4), random.nextInt(3), random))
                    .limit(3)
                    .toArray(int[][]::new);
            Median exact = BreakpointMedian.solve(new Adjacencies(true, mayFlip), orders, Oracles.ample());
            Median simple = ApproximateMedian.solve(orders, mayFlip, false, RunControl.unattended());
            Median better = ApproximateMedian.solve(orders, mayFlip, true, RunControl.unattended());
            assertThat(exact.isProven()).isTrue();
            assertThat(5 * simple.score()).isBetween(5 * exact.score(), 6 * exact.score());
            assertThat(6 * better.score()).isBetween(6 * exact.score(), 7 * exact.score());
            assertThat(better.lowerBound()).isLessThanOrEqualTo(exact.score());
        }
    }
}
