package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.euler.EulerianSolver;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.SolutionCount;

class EulerianTest {
    private static final long AMPLE = 2_000_000;

    private static Reconstruction solve(List<String> kmers, int wanted, long steps) {
        return EulerianSolver.solve(Strings.unitigs(kmers), wanted, Strings.work(steps), RunControl.unattended());
    }

    @ParameterizedTest
    @CsvSource({"AC, 12, 2", "AC, 12, 3", "AC, 12, 4", "AGT, 8, 2", "AGT, 8, 3", "ACGT, 6, 2"})
    void everySpectrumGivesTheStringsThatHaveIt(String alphabet, int length, int k) {
        Map<List<String>, List<String>> bySpectrum = Strings.all(length, alphabet).stream()
                .collect(Collectors.groupingBy(
                        word -> Strings.kmers(word, k).stream().sorted().toList()));
        bySpectrum.forEach((spectrum, words) -> {
            Reconstruction all = solve(spectrum, 10_000, AMPLE);
            assertThat(all.sequences()).isEqualTo(words);
            assertThat(all.count()).isEqualTo(new SolutionCount(BigInteger.valueOf(words.size()), true));
            assertThat(solve(spectrum, 2, AMPLE).sequences())
                    .isEqualTo(words.stream().limit(2).toList());
            // With no budget the list is still whole, and the count never too high.
            assertThat(solve(spectrum, words.size() + 1, 0).count()).isEqualTo(all.count());
            assertThat(solve(spectrum, 1, 0).count().value())
                    .isBetween(BigInteger.ONE, all.count().value());
        });
    }

    @Test
    void aRandomMultisetIsImpossibleExactlyWhenNoStringHasIt() {
        var random = new SplittableRandom(1);
        Set<List<String>> possible = Strings.all(7, "ACG").stream()
                .map(word -> Strings.kmers(word, 2).stream().sorted().toList())
                .collect(Collectors.toSet());
        for (int run = 0; run < 1000; run++) {
            List<String> spectrum = Stream.generate(() -> Strings.random(2, "ACG", random))
                    .limit(6)
                    .sorted()
                    .toList();
            Reconstruction result = solve(spectrum, 1, AMPLE);
            assertThat(result.faults().isEmpty()).isEqualTo(possible.contains(spectrum));
            assertThat(result.count().value().signum()).isEqualTo(possible.contains(spectrum) ? 1 : 0);
            result.faults()
                    .forEach(fault -> assertThat(fault.kmers()).isNotEmpty().isSubsetOf(spectrum));
        }
    }

    @Test
    void faultsNameTheKmersBesideAGapAndAStrayOne() {
        List<Fault> faults = solve(List.of("ACGT", "CGTC", "TCAA", "CAAG", "AAGG", "TTTT"), 1, AMPLE)
                .faults();
        assertThat(faults)
                .map(Fault::message)
                .contains("GTC ends 1 k-mer (CGTC) but begins no k-mer.", "TTTT overlaps no other k-mer.");
    }

    /** There are 24^(4^(k-1)) / 4^k de Bruijn cycles (van Aardenne-Ehrenfest and de Bruijn 1951), each with 4^k starts. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void theSpectrumOfAllKmersGivesTheKnownNumberOfDeBruijnSequences(int k) {
        BigInteger expected = BigInteger.valueOf(24).pow(1 << (2 * k - 2));
        assertThat(solve(Strings.all(k, "ACGT"), 1, AMPLE).count()).isEqualTo(new SolutionCount(expected, true));
    }

    @Test
    void pastItsBudgetTheCountIsALowerBound() {
        List<String> spectrum = Strings.kmers(Strings.random(1500, "ACGT", new SplittableRandom(2)), 6);
        SolutionCount exact = solve(spectrum, 1, AMPLE).count();
        SolutionCount rough = solve(spectrum, 1, 3000).count();
        SolutionCount crude = solve(spectrum, 1, 0).count();
        assertThat(List.of(exact, rough, crude)).map(SolutionCount::isExact).containsExactly(true, false, false);
        assertThat(rough.value()).isBetween(exact.value().shiftRight(2), exact.value());
        assertThat(crude.value()).isBetween(BigInteger.TEN, rough.value());
    }

    @Test
    void aLongSequenceComesBackFromIts31mers() {
        String sequence = Strings.random(30_000, "ACGT", new SplittableRandom(3));
        assertThat(solve(Strings.kmers(sequence, 31), 5, AMPLE).sequences()).containsExactly(sequence);
    }
}
