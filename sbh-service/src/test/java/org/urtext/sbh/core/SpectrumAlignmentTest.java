package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.table.SpectrumAlignment;

class SpectrumAlignmentTest {
    private static final RunControl CONTROL = RunControl.unattended();
    private static final double ROUNDING = 1e-4;

    @ParameterizedTest
    @CsvSource({"SUBSTITUTIONS, 7, 0", "DELETIONS, 6, 0", "INDELS, 4, 1", "INDELS, 3, 2"})
    void theTableFindsTheBestOfAllPaths(Changes changes, int length, int band) {
        var random = new SplittableRandom(length);
        for (int run = 0; run < 40; run++) {
            int k = 2 + run % 3;
            Scenario scenario = Scenario.random(k, length, random);
            Profile profile = scenario.profile(changes);
            var kept = new HashSet<>(Strings.kmers(profile.reference(), k - 1));
            scenario.weights().keySet().stream()
                    .filter(kmer -> scenario.weights().get(scenario.key(kmer)) > 0)
                    .forEach(kmer -> kept.addAll(Strings.kmers(kmer, k - 1)));
            double[] best = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
            scenario.forEachPath(changes, band, (target, prior) -> {
                double score = prior + scenario.recursiveWeight(target);
                best[0] = Math.max(best[0], score);
                if (score > best[1]
                        && kept.containsAll(Strings.kmers(target, k - 1))
                        && (target.length() >= k - 1 || kept.stream().anyMatch(word -> word.startsWith(target)))) {
                    best[1] = score;
                }
            });
            for (boolean isPruned : List.of(false, true)) {
                SpectrumAlignment.Result result = SpectrumAlignment.align(
                        profile, scenario.probes(), new SpectrumAlignment.Options(isPruned, band, false), CONTROL);
                double replayed = Bits.toDouble(profile.score(result.target()))
                        + scenario.recursiveWeight(Dna.text(result.target().bases()));
                assertThat(Bits.toDouble(result.score())).isCloseTo(best[isPruned ? 1 : 0], within(ROUNDING));
                assertThat(replayed).isCloseTo(best[isPruned ? 1 : 0], within(ROUNDING));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Changes.class)
    void smallSpaceGivesTheSameTarget(Changes changes) {
        var random = new SplittableRandom(1);
        for (int run = 0; run < 20; run++) {
            Scenario scenario = Scenario.random(4, 5 + random.nextInt(150), random);
            List<SpectrumAlignment.Result> results = Stream.of(false, true)
                    .map(smallSpace -> SpectrumAlignment.align(
                            scenario.profile(changes),
                            scenario.probes(),
                            new SpectrumAlignment.Options(false, 3, smallSpace),
                            CONTROL))
                    .toList();
            assertThat(results.get(1)).usingRecursiveComparison().isEqualTo(results.get(0));
        }
    }

    @Test
    void aTableTooLargeIsRefusedBeforeItIsMade() {
        var probes = new Probes(15, false, new Long2LongOpenHashMap());
        Profile profile = Profile.of("ACGT".repeat(100), Mutations.usual(0.005));
        assertThatThrownBy(() -> SpectrumAlignment.align(
                        profile, probes, new SpectrumAlignment.Options(false, 12, false), CONTROL))
                .isInstanceOfSatisfying(
                        InputException.class,
                        error -> assertThat(error.reason()).isEqualTo(InputException.TOO_LARGE));
    }
}
