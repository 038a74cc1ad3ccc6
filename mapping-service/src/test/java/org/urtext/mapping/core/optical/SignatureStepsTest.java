package org.urtext.mapping.core.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.RunControl;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.simulate.OpticalSimulator;

class SignatureStepsTest {
    private final SplittableRandom random = new SplittableRandom(2);

    private static List<double[]> oriented(OpticalModel model, int count, long seed) {
        return OpticalSimulator.molecules(model, count, seed, RunControl.unattended()).stream()
                .map(molecule -> molecule.isReversed() ? Cuts.reversed(molecule.cuts()) : molecule.cuts())
                .toList();
    }

    @Test
    void theChosenIntervalsAreTheBestDisjointSet() {
        for (int round = 0; round < 200; round++) {
            List<Intervals.Interval> candidates = random.ints(10, 0, 15)
                    .sorted()
                    .mapToObj(from -> new Intervals.Interval(
                            from, from + random.nextInt(1, 6), new int[4], random.nextInt(-3, 10)))
                    .toList();
            double best = Sets.powerSet(new HashSet<>(candidates)).stream()
                    .filter(SignatureStepsTest::areDisjoint)
                    .mapToDouble(SignatureStepsTest::score)
                    .max()
                    .orElseThrow();
            List<Intervals.Interval> chosen = Intervals.choose(candidates.stream());
            assertThat(areDisjoint(chosen)).isTrue();
            assertThat(score(chosen)).isEqualTo(best);
        }
    }

    private static boolean areDisjoint(Collection<Intervals.Interval> intervals) {
        return intervals.stream()
                .allMatch(interval -> intervals.stream()
                                .filter(other -> other.holds(interval.from()))
                                .count()
                        == 1);
    }

    private static double score(Collection<Intervals.Interval> intervals) {
        return intervals.stream().mapToDouble(Intervals.Interval::score).sum();
    }

    @Test
    void theCandidatesAreAllDenseIntervalsWithAtMostTwoCutsOfAMolecule() {
        List<double[]> molecules =
                oriented(OpticalSimulator.model(new double[] {0.2, 0.25, 0.6}, 0.7, 0.02, 2, 0), 12, 3);
        double[] cuts =
                molecules.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        var expected = new ArrayList<List<Double>>();
        for (int first = 0; first < cuts.length; first++) {
            for (int last = first + 1; last < cuts.length; last++) {
                double from = cuts[first];
                double to = cuts[last];
                if (last - first + 1 >= cuts.length * (to - from)
                        && molecules.stream()
                                .allMatch(each -> Arrays.stream(each)
                                                .filter(cut -> cut >= from && cut <= to)
                                                .count()
                                        <= 2)) {
                    expected.add(List.of(from, to));
                }
            }
        }
        assertThat(Intervals.candidates(molecules, false, 1, Cases.CONTROL)
                        .map(each -> List.of(each.from(), each.to())))
                .isNotEmpty()
                .containsExactlyElementsOf(expected);
    }

    @Test
    void theSignsAreTheBestOfAll() {
        for (int size = 1; size <= 10; size++) {
            int[][] agreements = new int[size][size];
            for (int first = 0; first < size; first++) {
                for (int second = 0; second < first; second++) {
                    agreements[first][second] = random.nextInt(-9, 10);
                    agreements[second][first] = agreements[first][second];
                }
            }
            int[] signs = Signatures.signs(agreements);
            assertThat(agreement(agreements, index -> signs[index]))
                    .isEqualTo(IntStream.range(0, 1 << size)
                            .map(bits -> agreement(agreements, index -> 2 * ((bits >> index) & 1) - 1))
                            .max()
                            .orElseThrow());
        }
    }

    private static int agreement(int[][] agreements, IntUnaryOperator sign) {
        int sum = 0;
        for (int first = 0; first < agreements.length; first++) {
            for (int second = 0; second < first; second++) {
                sum += agreements[first][second] * sign.applyAsInt(first) * sign.applyAsInt(second);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "2, 0", "1, 1"})
    void theCountsInMirroredIntervalsHaveADistribution(int near, int far) {
        double sum = 0;
        for (int left = 0; left < 15; left++) {
            for (int right = 0; right < 15; right++) {
                sum += CountFit.pairChance(left, right, near, far, 0.1, 0.4);
            }
        }
        assertThat(sum).isCloseTo(1, within(1e-9));
    }

    @Test
    void hardEmNeverLowersItsScore() {
        for (int seed = 0; seed < 10; seed++) {
            List<double[]> molecules =
                    oriented(OpticalSimulator.model(OpticalSimulator.uniformSites(6, seed), 0.5, 0.01, 1, 0), 60, seed);
            var fit = new HardEm(OpticalSimulator.model(random.doubles(6).toArray(), 0.3, 0.05, 2, 0), molecules);
            double first = fit.score;
            for (int round = 0; round < 15; round++) {
                HardEm next = fit.next(1e-3);
                assertThat(next.score).isGreaterThan(fit.score - 1e-9);
                fit = next;
            }
            assertThat(fit.score).isGreaterThan(first);
        }
    }

    @Test
    void theScreenRemovesMoleculesWhoseCutsLieAlone() {
        var molecules = new ArrayList<>(
                oriented(OpticalSimulator.model(new double[] {0.1, 0.3, 0.4}, 1, 0.003, 1e-9, 0), 30, 1));
        molecules.add(new double[] {0.2, 0.7});
        molecules.add(new double[] {0.55, 0.8, 0.9});
        var removed = new BitSet();
        DensityScreen.remove(molecules, removed, 2, 10, Cases.CONTROL);
        assertThat(removed.stream()).containsExactly(30, 31);
    }
}
