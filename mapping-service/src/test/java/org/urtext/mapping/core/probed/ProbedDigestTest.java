package org.urtext.mapping.core.probed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.simulate.DigestSimulator;

class ProbedDigestTest {
    private final SplittableRandom random = new SplittableRandom(8);

    @Test
    void sixLengthsHaveTheKnownCosts() {
        var labeller = new Labeller(new double[] {4, 9, 10, 11, 16, 17}, PairCost.RECIPROCAL, Cases.work());
        assertThat(labeller.cost("BXY")).isCloseTo(1.0 / 57600, within(1e-15));
        assertThat(labeller.cost("BXXYNN")).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void bothSearchesRankAsAllLabellingsDo(PairCost cost) {
        for (int size : new int[] {4, 6, 7, 8, 9, 10, 12}) {
            for (int spread : new int[] {12, 100_000}) {
                double[] lengths =
                        random.ints(size, 3, spread).sorted().asDoubleStream().toArray();
                double[] expected = allMaps(lengths, cost).values().stream()
                        .mapToDouble(each -> each)
                        .sorted()
                        .limit(15)
                        .toArray();
                MapRanking.Result best = new MapRanking(lengths, cost, 15, Cases.work()).bestFirst();
                assertThat(best.maps().stream().mapToDouble(ProbedMap::cost).toArray())
                        .containsExactly(
                                expected, within(1e-9 * Arrays.stream(expected).sum()));
                assertThat(best.bound()).isInfinite();
                assertThat(new MapRanking(lengths, cost, 15, Cases.work())
                                .depthFirst()
                                .maps())
                        .isEqualTo(best.maps());
            }
        }
    }

    /** Each by the lengths on its two sides, whichever is left. The second length is an X. */
    private static Map<Set<List<Double>>, Double> allMaps(double[] lengths, PairCost cost) {
        var maps = new HashMap<Set<List<Double>>, Double>();
        for (int code = 0; code < IntMath.pow(3, lengths.length - 2); code++) {
            List<List<Double>> sides = List.of(
                    new ArrayList<>(List.of(lengths[0])), new ArrayList<>(List.of(lengths[0])), new ArrayList<>());
            int rest = 3 * code;
            for (int index = 1; index < lengths.length; index++) {
                sides.get(rest % 3).add(lengths[index]);
                rest /= 3;
            }
            if (sides.get(0).size() > 1
                    && sides.get(1).size() > 1
                    && sides.get(0).size() * sides.get(1).size() == lengths.length) {
                double[] implied = sides.get(0).stream()
                        .flatMapToDouble(x -> sides.get(1).stream().mapToDouble(y -> x + y - lengths[0]))
                        .sorted()
                        .toArray();
                maps.put(
                        new HashSet<>(sides.subList(0, 2)),
                        IntStream.range(0, lengths.length)
                                .mapToDouble(
                                        index -> Math.pow(cost.scale(implied[index]) - cost.scale(lengths[index]), 2))
                                .sum());
            }
        }
        return maps;
    }

    @Test
    void aSearchThatIsCutShortStillAnswersAndItsBoundHolds() {
        double[] lengths = new DigestSimulator(6, 5, 0.05).simulate(3).lengths();
        MapRanking.Result whole = new MapRanking(lengths, PairCost.RECIPROCAL, 10, Cases.work()).bestFirst();
        for (MapRanking.Result cut : List.of(
                new MapRanking(lengths, PairCost.RECIPROCAL, 10, Cases.work(50)).bestFirst(),
                new MapRanking(lengths, PairCost.RECIPROCAL, 10, Cases.work(50)).depthFirst())) {
            assertThat(cut.maps()).isNotEmpty();
            assertThat(cut.bound()).isFinite();
            assertThat(whole.maps())
                    .allMatch(map -> map.cost() >= cut.bound() || cut.maps().contains(map));
        }
    }

    @Test
    void anExactDigestRanksItsTruthFirst() {
        for (int seed = 0; seed < 10; seed++) {
            DigestSimulator.Digest digest = new DigestSimulator(12, 10, 0).simulate(seed);
            assertThat(new MapRanking(digest.lengths(), PairCost.RECIPROCAL, 1, Cases.work())
                            .bestFirst()
                            .maps())
                    .map(ProbedMap::labels)
                    .containsExactly(digest.labels());
            assertThat(ExactMaps.of(digest.lengths(), 5, Cases.work()).maps())
                    .map(ProbedMap::labels)
                    .containsExactly(digest.labels());
        }
    }

    @Test
    void nineLengthsWithRepeatsHaveOneMap() {
        double[] lengths = {1, 2, 2, 3, 3, 4, 4, 5, 6};
        List<ProbedMap> maps = ExactMaps.of(lengths, 10, Cases.work()).maps();
        assertThat(maps).hasSize(1);
        assertThat(List.of(maps.get(0).distances(lengths, 'X'), maps.get(0).distances(lengths, 'Y')))
                .containsExactlyInAnyOrder(new double[] {1, 2}, new double[] {1, 3});
    }

    @Test
    void theExactMapsAreTheLabellingsOfNoCost() {
        for (int round = 0; round < 60; round++) {
            int[] left = Arrays.copyOf(Cases.shuffled(6, random), 2 + round % 2);
            int[] right = Arrays.copyOf(Cases.shuffled(6, random), 3);
            double[] lengths = Arrays.stream(left)
                    .flatMap(x -> Arrays.stream(right).map(y -> x + y + 1))
                    .sorted()
                    .asDoubleStream()
                    .toArray();
            long free = allMaps(lengths, PairCost.LINEAR).entrySet().stream()
                    .filter(map -> map.getValue() == 0
                            && map.getKey().stream()
                                    .allMatch(side -> Set.copyOf(side).size() == side.size()))
                    .count();
            assertThat(ExactMaps.of(lengths, 100, Cases.work()).maps())
                    .doesNotHaveDuplicates()
                    .hasSize((int) free);
        }
    }

    @Test
    void theWorstCasesHaveAMapForEachOrderedFactoring() {
        for (int size = 2; size <= 72; size++) {
            ExactMaps found = ExactMaps.of(WorstCase.lengths(size), 1000, Cases.work());
            assertThat(found.isComplete()).isTrue();
            assertThat(found.maps()).isEqualTo(WorstCase.maps(size));
        }
        assertThat(IntStream.of(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 24, 96, 120, 256, 192)
                        .map(size -> WorstCase.maps(size).size() + 1))
                .containsExactly(1, 1, 2, 1, 3, 1, 4, 2, 3, 1, 8, 20, 112, 132, 128, 256);
    }
}
