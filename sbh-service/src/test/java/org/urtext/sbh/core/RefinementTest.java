package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Allele;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.CallErrors;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;
import org.urtext.sbh.core.refine.Candidate;
import org.urtext.sbh.core.refine.Evidence;
import org.urtext.sbh.core.refine.Leftovers;
import org.urtext.sbh.core.refine.Refiner;
import org.urtext.sbh.core.resequence.Readings;
import org.urtext.sbh.core.resequence.Resequencer;
import org.urtext.sbh.core.simulate.SequenceSimulator;
import org.urtext.sbh.core.simulate.SpectrumSimulator;
import org.urtext.sbh.core.table.SpectrumAlignment;

class RefinementTest {
    private static final RunControl CONTROL = RunControl.unattended();
    private static final CallErrors ERRORS = new CallErrors(0.05, 0.05);
    private static final Mutations RATES = Mutations.usual(0.005);

    @ParameterizedTest
    @EnumSource(Changes.class)
    void theExactScoreNeverFallsAndNoSubstitutionRaisesIt(Changes changes) {
        var random = new SplittableRandom(1);
        int raised = 0;
        for (int run = 0; run < 60; run++) {
            Scenario scenario = Scenario.random(2 + run % 4, 5 + random.nextInt(40), random);
            Profile profile = scenario.profile(changes);
            Probes probes = scenario.probes();
            ToDoubleFunction<Target> score =
                    target -> Bits.toDouble(profile.score(target)) + scenario.exactWeight(Dna.text(target.bases()));
            Target start = run % 2 == 0
                    ? profile.unchanged()
                    : SpectrumAlignment.align(profile, probes, new SpectrumAlignment.Options(false, 3, false), CONTROL)
                            .target();
            Candidate refined = Refiner.refine(new Candidate(profile, probes, start), CONTROL);
            double reached = score.applyAsDouble(refined.target());
            assertThat(Bits.toDouble(refined.score())).isCloseTo(reached, within(1e-3));
            assertThat(reached).isGreaterThanOrEqualTo(score.applyAsDouble(start));
            raised += reached > score.applyAsDouble(start) ? 1 : 0;
            for (int change = 0; change < 4 * refined.target().length(); change++) {
                byte[] bases = refined.target().bases().clone();
                bases[change / 4] = (byte) (change % 4);
                assertThat(score.applyAsDouble(
                                new Target(bases, refined.target().places())))
                        .isLessThan(reached + 1e-3);
            }
        }
        assertThat(raised).isGreaterThan(40);
    }

    @Test
    void theUpperBoundIsTheBestPriorPlusAllSupport() {
        var random = new SplittableRandom(2);
        for (int run = 0; run < 20; run++) {
            Scenario scenario = Scenario.random(3, 3, random);
            double[] bestPrior = {Double.NEGATIVE_INFINITY};
            scenario.forEachPath(Changes.INDELS, 3, (target, prior) -> bestPrior[0] = Math.max(bestPrior[0], prior));
            double support = scenario.weights().keySet().stream()
                    .map(scenario::key)
                    .distinct()
                    .mapToDouble(kmer -> Math.max(0, scenario.weights().get(kmer)))
                    .sum();
            long bound = Resequencer.run(
                            scenario.profile(Changes.INDELS),
                            scenario.probes(),
                            Optional.empty(),
                            Resequencer.Refinement.AT_GIVEN_RATES,
                            CONTROL)
                    .upperBound();
            assertThat(Bits.toDouble(bound)).isCloseTo(bestPrior[0] + support, within(1e-3));
        }
    }

    private static Candidate resequence(String reference, Stream<String> seen, int k) {
        var readings = new Readings(k);
        seen.forEach(kmer -> readings.addCount(Strings.code(kmer), 1));
        var probes = new Probes(k, false, readings.weigh(ERRORS, 1, true));
        return Resequencer.run(
                        Profile.of(reference, RATES),
                        probes,
                        Optional.empty(),
                        Resequencer.Refinement.WITH_FITTED_GAPS,
                        CONTROL)
                .best();
    }

    private static String resequenced(String reference, String sample, int k) {
        return Dna.text(resequence(reference, Strings.kmers(sample, k).stream(), k)
                .target()
                .bases());
    }

    @ParameterizedTest
    @CsvSource({"8, 0.005", "8, 0.02", "14, 0.02", "31, 0.005"})
    void fromNoisyCallsTheAnswerNearlyAlwaysScoresAsWellAsTheTruth(int k, double rate) {
        var random = new SplittableRandom(k);
        int reached = 0;
        for (int run = 0; run < 20; run++) {
            String reference = Strings.random(1000, "ACGT", random);
            var rates = Mutations.usual(rate);
            Target truth = SequenceSimulator.mutate(reference, rates, random);
            var readings = new Readings(k);
            Arrays.stream(SpectrumSimulator.calls(truth.bases(), k, run % 2 == 0, ERRORS, random)
                            .kmers())
                    .forEach(kmer -> readings.addCount(kmer, 1));
            var probes = new Probes(k, run % 2 == 0, readings.weigh(ERRORS, 1, true));
            Profile profile = Profile.of(reference, rates);
            Candidate best = Refiner.refine(new Candidate(profile, probes, profile.unchanged()), CONTROL);
            reached += best.score() >= new Candidate(profile, probes, truth).score() ? 1 : 0;
        }
        assertThat(reached).isGreaterThanOrEqualTo(18);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 21, 31})
    void longGapsAndClustersAreFound(int k) {
        var random = new SplittableRandom(k);
        String reference = Strings.random(2000, "ACGT", random);
        String sample = reference.substring(0, 300)
                + reference.substring(550, 900)
                + Strings.random(150, "ACGT", random)
                + reference.substring(900, 1400)
                + Strings.random(12, "ACGT", random)
                + reference.substring(1410);
        assertThat(resequenced(reference, sample, k)).isEqualTo(sample);
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 21, 31})
    void aLongDeletionIsOneVariant(int k) {
        var random = new SplittableRandom(k);
        for (int length = 20; length < 200; length += 10) {
            String reference = Strings.random(800, "ACGT", random);
            Candidate best = resequence(
                    reference,
                    Strings.kmers(reference.substring(0, 300) + reference.substring(300 + length), k).stream(),
                    k);
            assertThat(Difference.between(Profile.of(reference, RATES), best.target()))
                    .map(Difference::referenceLength)
                    .containsExactly(length);
        }
    }

    @Test
    void aDuplicationThatIsNotCalledLeavesItsKmersOver() {
        String reference = Strings.random(600, "ACGT", new SplittableRandom(7));
        Candidate best = resequence(
                reference, Strings.kmers(reference.substring(0, 360) + reference.substring(300), 21).stream(), 21);
        assertThat(Leftovers.columns(best))
                .singleElement()
                .satisfies(column -> assertThat(column).isBetween(360, 365));
        assertThat(Leftovers.columns(resequence(reference, Strings.kmers(reference, 21).stream(), 21)))
                .isEmpty();
    }

    @Test
    void severalChangesBeforeTheFirstLongKmerEndsAreFound() {
        String reference = Strings.random(200, "ACGT", new SplittableRandom(6));
        String sample = reference.substring(0, 8) + reference.substring(10, 17) + "TT" + reference.substring(17, 24)
                + reference.substring(25);
        assertThat(resequenced(reference, sample, 31)).isEqualTo(sample);
    }

    @Test
    void theSamplesOtherDnaIsNotInserted() {
        String genome = Strings.random(6000, "ACGT", new SplittableRandom(3));
        assertThat(resequenced(genome.substring(2000, 3000), genome, 21)).isEqualTo(genome.substring(2000, 3000));
    }

    @Test
    void aVariantThatEitherCopyOfARepeatCouldHoldHasEvenOdds() {
        var random = new SplittableRandom(4);
        String left = Strings.random(40, "ACGT", random);
        String right = Strings.random(40, "ACGT", random);
        String between = Strings.random(100, "ACGT", random);
        String sample = left + "C" + right + between + "T" + between.replace('A', 'G') + left + "A" + right;
        String reference = left + "A" + right + between + "G" + between.replace('A', 'G') + left + "A" + right;
        Candidate best = resequence(reference, Strings.kmers(sample, 12).stream(), 12);
        List<Double> qualities = Difference.between(Profile.of(reference, RATES), best.target()).stream()
                .map(difference -> Evidence.of(best, difference).quality())
                .sorted()
                .toList();
        assertThat(qualities).hasSize(2);
        assertThat(qualities.get(0)).isCloseTo(10 * Math.log10(2), within(0.01));
        assertThat(qualities.get(1)).isGreaterThan(200);
    }

    @Test
    void allelesNeverOverlapAndReplayToTheTarget() {
        var random = new SplittableRandom(5);
        var rates = new Mutations(0.1, 0.15, 0.15, 0.4);
        for (int run = 0; run < 3000; run++) {
            String reference = Strings.random(3 + random.nextInt(15), "AC", random);
            Profile profile = Profile.of(reference, rates);
            Target target = run % 2 == 0
                    ? SequenceSimulator.mutate(reference, rates, random)
                    : withoutFirstBase(SequenceSimulator.mutate(reference, rates, random));
            String letters = Dna.text(target.bases());
            var replayed = new StringBuilder();
            int next = 0;
            for (Allele allele : letters.isEmpty()
                    ? List.<Allele>of()
                    : Allele.of(Difference.between(profile, target), reference, letters)) {
                assertThat(List.of(allele.reference(), allele.alternative())).doesNotContain("");
                assertThat(reference.substring(allele.position())).startsWith(allele.reference());
                replayed.append(reference, next, allele.position()).append(allele.alternative());
                next = allele.position() + allele.reference().length();
            }
            assertThat(letters.isEmpty() ? "" : replayed + reference.substring(next))
                    .isEqualTo(letters);
        }
    }

    private static Target withoutFirstBase(Target target) {
        return target.slice(1, target.length());
    }

    @Test
    void aGapInARunIsGivenAtItsLeftEnd() {
        Profile profile = Profile.of("GTCAAAG", RATES);
        var target = new Target(new byte[] {2, 3, 1, 0, 0, 2}, new int[] {2, 4, 6, 8, 10, 14});
        assertThat(Allele.of(Difference.between(profile, target), "GTCAAAG", "GTCAAG"))
                .containsExactly(new Allele(2, "CA", "C"));
    }
}
