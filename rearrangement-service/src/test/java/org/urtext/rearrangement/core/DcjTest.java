package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.dcj.Dcj;
import org.urtext.rearrangement.core.dcj.DcjCorrection;
import org.urtext.rearrangement.core.dcj.DcjMedian;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

class DcjTest {
    private static Genome randomGenome(int size, SplittableRandom random) {
        int[] genes = GenomeSimulator.shuffled(size, random);
        var chromosomes = new ArrayList<Genome.Chromosome>();
        for (int from = 0, to; from < size; from = to) {
            to = random.nextInt(from + 1, size + 1);
            chromosomes.add(new Genome.Chromosome(
                    Arrays.copyOfRange(genes, from, to), random.nextBoolean() ? Shape.LINEAR : Shape.CIRCULAR));
        }
        return new Genome("g", chromosomes);
    }

    private static int[] apply(int[] mates, int first, int second) {
        int[] next = mates.clone();
        Ends.join(next, mates[first], second == Ends.TELOMERE ? second : mates[second]);
        Ends.join(next, first, second);
        return next;
    }

    private static Map<List<Integer>, Integer> search(int[] start) {
        var distances = new HashMap<>(Map.of(Oracles.boxed(start), 0));
        var queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            int[] mates = queue.remove();
            for (int first = 1; first < mates.length - 1; first++) {
                for (int second = 0; second < first; second++) {
                    int[] next = apply(mates, first, second == 0 ? Ends.TELOMERE : second);
                    if (distances.putIfAbsent(Oracles.boxed(next), distances.get(Oracles.boxed(mates)) + 1) == null) {
                        queue.add(next);
                    }
                }
            }
        }
        return distances;
    }

    @Test
    void theDistanceToEveryGenomeIsThatOfBreadthFirstSearchAndItsScenarioReplays() {
        for (int seed = 0; seed < 12; seed++) {
            int[] source = Ends.mates(randomGenome(1 + seed % 4, new SplittableRandom(seed)));
            search(source).forEach((boxed, distance) -> {
                int[] target = Oracles.unboxed(boxed);
                assertThat(Dcj.distance(source, target)).isEqualTo(distance);
                assertThat(Ends.mates(Ends.genome("g", target))).isEqualTo(target);
                int[] current = source;
                for (Dcj.Operation step : Dcj.scenario(source, target)) {
                    assertThat(current[step.first()]).isEqualTo(step.firstMate());
                    current = apply(current, step.first(), step.second());
                }
                assertThat(current).isEqualTo(target);
                assertThat(Dcj.scenario(source, target)).hasSize(distance);
            });
        }
    }

    @Test
    void aMedianIsHonestAboutItsBoundAndOnSmallGenomesIsTheBest() {
        for (int seed = 0; seed < 40; seed++) {
            var random = new SplittableRandom(seed);
            int[][] genomes = Stream.generate(() -> Ends.mates(randomGenome(4, random)))
                    .limit(3)
                    .toArray(int[][]::new);
            var tables = Arrays.stream(genomes).map(DcjTest::search).toList();
            ToIntFunction<List<Integer>> score =
                    point -> tables.stream().mapToInt(table -> table.get(point)).sum();
            Median median = DcjMedian.solve(genomes, random, Oracles.ample());
            assertThat(median.score())
                    .isEqualTo(score.applyAsInt(Oracles.boxed(median.point())))
                    .isEqualTo(tables.get(0).keySet().stream()
                            .mapToInt(score)
                            .min()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(median.lowerBound());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1000, 2000, 3000})
    void theCorrectedDistanceFollowsTheTrueNumberOfEventsPastSaturation(int events) {
        var random = new SplittableRandom(events);
        Tree pair = RandomTrees.byJoiningPairs(2, random, () -> events / 2.0);
        double mean = IntStream.range(0, 20)
                .mapToDouble(run -> {
                    int[][] orders =
                            Simulators.ofInversions(Shape.FRAMED).evolve(pair, 2000, random, RunControl.unattended());
                    return DcjCorrection.estimateEvents(
                            Dcj.distance(Ends.mates(orders[1]), Ends.mates(orders[2])), 2001);
                })
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(events, withinPercentage(3));
    }
}
