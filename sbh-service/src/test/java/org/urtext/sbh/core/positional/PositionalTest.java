package org.urtext.sbh.core.positional;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.Strings;
import org.urtext.sbh.core.euler.DeBruijnGraph;
import org.urtext.sbh.core.euler.EulerianSolver;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.SolutionCount;
import org.urtext.sbh.core.euler.Unitigs;
import org.urtext.sbh.core.simulate.SpectrumSimulator;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Placements;

class PositionalTest {
    private static final RunControl CONTROL = RunControl.unattended();
    private static final int ALL = 100_000;

    private record Instance(List<String> kmers, List<Set<Integer>> allowed) {
        Placements placements() {
            var builder = new Placements.Builder(kmers.get(0).length(), kmers.size());
            for (int copy = 0; copy < kmers.size(); copy++) {
                builder.add(
                        Strings.code(kmers.get(copy)),
                        allowed.get(copy).stream()
                                .flatMapToInt(position -> IntStream.of(position, position))
                                .toArray());
            }
            return builder.build();
        }

        /** Tries every assignment of copies to positions. */
        List<String> oracle() {
            var found = new TreeSet<String>();
            extend("", 0, 0, found);
            return List.copyOf(found);
        }

        private void extend(String prefix, int position, int used, Set<String> found) {
            if (position == kmers.size()) {
                found.add(prefix);
            }
            for (int copy = 0; copy < kmers.size(); copy++) {
                String kmer = kmers.get(copy);
                if ((used & (1 << copy)) == 0
                        && allowed.get(copy).contains(position)
                        && kmer.startsWith(prefix.substring(position))) {
                    extend(prefix.substring(0, position) + kmer, position + 1, used | (1 << copy), found);
                }
            }
        }
    }

    /** Other orders of a spectrum's k-mers give the positions, so that many instances have several solutions. */
    private static Instance instance(SplittableRandom random, int choices, boolean intervals) {
        int k = 2 + random.nextInt(2);
        List<String> kmers = Strings.kmers(
                Strings.random(k + 1 + random.nextInt(9), random.nextBoolean() ? "AC" : "AGT", random), k);
        List<String> orders = EulerianSolver.solve(Strings.unitigs(kmers), 50, Strings.work(1000), CONTROL)
                .sequences();
        List<Set<Integer>> allowed =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(kmers.size()).toList();
        for (int choice = 0; choice < choices; choice++) {
            var order = new ArrayList<>(Strings.kmers(orders.get(random.nextInt(orders.size())), k));
            int[] copies = IntArrays.shuffle(IntStream.range(0, kmers.size()).toArray(), new Random(random.nextLong()));
            int noise = random.nextInt(3);
            for (int copy : copies) {
                int position = order.indexOf(kmers.get(copy));
                order.set(position, "");
                allowed.get(copy).add(random.nextInt(6) < noise ? random.nextInt(kmers.size()) : position);
            }
        }
        if (intervals) {
            allowed.forEach(set ->
                    IntStream.range(Collections.min(set), Collections.max(set)).forEach(set::add));
        }
        return new Instance(kmers, allowed);
    }

    private static void check(int choices, boolean intervals, BiFunction<Placements, Unitigs, Reconstruction> solver) {
        var random = new SplittableRandom(choices);
        int impossible = 0;
        int ambiguous = 0;
        for (int run = 0; run < 1500; run++) {
            Instance instance = instance(random, choices, intervals);
            List<String> expected = instance.oracle();
            Reconstruction result = solver.apply(instance.placements(), Strings.unitigs(instance.kmers()));
            assertThat(result.sequences()).as("%s", instance).isEqualTo(expected);
            assertThat(result.count()).isEqualTo(new SolutionCount(BigInteger.valueOf(expected.size()), true));
            assertThat(result.faults().isEmpty()).isEqualTo(!expected.isEmpty());
            impossible += expected.isEmpty() ? 1 : 0;
            ambiguous += expected.size() > 1 ? 1 : 0;
        }
        assertThat(Math.min(impossible, ambiguous)).isGreaterThan(10);
    }

    @Test
    void twoPositionsAgreeWithTryingAllPlacements() {
        check(2, false, (spectrum, unitigs) -> TwoPositionSolver.solve(spectrum, ALL, CONTROL));
    }

    @ParameterizedTest
    @CsvSource({"2, true", "2, false", "3, false"})
    void theIntervalMethodAgreesWithTryingAllPlacements(int choices, boolean intervals) {
        check(
                choices,
                intervals,
                (spectrum, unitigs) -> IntervalSolver.solve(
                                new Copies(spectrum, unitigs.graph()), ALL, Strings.work(ALL), CONTROL)
                        .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"2, true", "2, false", "3, false"})
    void backtrackingAgreesWithTryingAllPlacements(int choices, boolean intervals) {
        check(
                choices,
                intervals,
                (spectrum, unitigs) ->
                        Backtracking.solve(new Copies(spectrum, unitigs.graph()), ALL, Strings.work(ALL), CONTROL));
    }

    @Test
    void propagationLosesNoSequence() {
        check(3, false, (spectrum, unitigs) -> {
            Propagation.Outcome outcome = Propagation.narrow(spectrum, Strings.work(ALL), CONTROL);
            return outcome.fault()
                    .map(fault -> Reconstruction.impossible(Reconstruction.Method.SEARCH, List.of(fault)))
                    .orElseGet(
                            () -> PositionalSolver.solve(outcome.spectrum(), unitigs, ALL, Strings.work(ALL), CONTROL));
        });
    }

    private static Reconstruction solve(Placements spectrum, long steps) {
        var unitigs = new Unitigs(
                new DeBruijnGraph(KmerCounts.of(spectrum.k(), spectrum.kmers().clone())), CONTROL);
        return PositionalSolver.solve(spectrum, unitigs, 10, Strings.work(steps), CONTROL);
    }

    @Test
    void theMethodSuitsThePositions() {
        var random = new SplittableRandom(4);
        String sequence = Strings.random(3000, "ACGT", random);
        Map.of(
                        Reconstruction.Method.TWO_POSITIONS, SpectrumSimulator.positions(sequence, 6, 2, random),
                        Reconstruction.Method.INTERVALS, SpectrumSimulator.intervals(sequence, 8, 12, random),
                        Reconstruction.Method.SEARCH, SpectrumSimulator.positions(sequence, 6, 5, random))
                .forEach((method, spectrum) -> {
                    Reconstruction result = solve(spectrum, ALL);
                    assertThat(result.method()).isEqualTo(method);
                    assertThat(result.count().isExact()).isTrue();
                    assertThat(result.sequences()).contains(sequence);
                });
    }

    @Test
    void aSearchThatRunsOutDoesNotClaimThatNoneExists() {
        var random = new SplittableRandom(5);
        Placements spectrum = SpectrumSimulator.intervals(Strings.random(2000, "ACGT", random), 4, 150, random);
        Reconstruction result = solve(spectrum, 100);
        assertThat(result.sequences()).isEmpty();
        assertThat(result.count().isExact()).isFalse();
        assertThat(result.faults()).isEmpty();
    }
}
