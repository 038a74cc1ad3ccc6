package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.math.BigIntegerMath;
import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.align.HeaviestChain;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.overlap.Culling;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.ExactOverlaps;
import org.urtext.sbh.core.overlap.LeastRandomOverlap;
import org.urtext.sbh.core.overlap.Likelihood;
import org.urtext.sbh.core.overlap.Match;
import org.urtext.sbh.core.overlap.SeededMatches;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;
import org.urtext.sbh.core.simulate.ReadSimulator;

class OverlapTest {
    private static final RunControl CONTROL = RunControl.unattended();

    private static BigInteger supersequences(int length, int extra) {
        return IntStream.rangeClosed(0, extra)
                .mapToObj(i -> BigIntegerMath.binomial(length + extra, i)
                        .multiply(BigInteger.valueOf(3).pow(i)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    @Test
    void theLikelihoodIsTheFormulaInWholeNumbers() {
        var random = new SplittableRandom(1);
        for (int run = 0; run < 60; run++) {
            int matches = random.nextInt(150);
            int unmatched = random.nextInt(40);
            double pairs = IntStream.rangeClosed(0, unmatched)
                    .mapToObj(i -> supersequences(matches, i).multiply(supersequences(matches, unmatched - i)))
                    .reduce(BigInteger.ZERO, BigInteger::add)
                    .doubleValue();
            assertThat(Likelihood.of(matches, unmatched))
                    .isCloseTo(matches + unmatched - Math.log(pairs / (unmatched + 1)) / Math.log(4), within(1e-8));
        }
        assertThat(Likelihood.of(25, 10)).isCloseTo(10.5145, within(1e-4));
        assertThat(Likelihood.of(500, 50)).isCloseTo(370.2077, within(1e-4));
    }

    @Test
    void theCullingTailIsTheBinomialSum() {
        for (int errors = 0; errors <= 31; errors++) {
            double sum = IntStream.rangeClosed(errors, 30)
                    .mapToDouble(i -> LongMath.binomial(30, i) * Math.pow(0.3, i) * Math.pow(0.7, 30 - i))
                    .sum();
            assertThat(Culling.tail(30, 0.3, errors)).isCloseTo(sum, within(1e-12));
        }
    }

    /** The plain table: a substitution costs 1 for edits, and 2 for a common subsequence. */
    private static int distance(String one, String other, int substitution) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                boolean matches = (Dna.set(one.charAt(i)) & Dna.set(other.charAt(j))) != 0
                        && one.charAt(i) != 'N'
                        && other.charAt(j) != 'N';
                int best = Math.min(diagonal + (matches ? 0 : substitution), Math.min(row[j], row[j + 1]) + 1);
                diagonal = row[j + 1];
                row[j + 1] = best;
            }
        }
        return row[other.length()];
    }

    @Test
    void theLeastRandomOverlapIsTheBestOfAllDovetailsAndContainments() {
        var random = new SplittableRandom(2);
        for (int run = 0; run < 300; run++) {
            String first = Strings.random(1 + random.nextInt(14), run % 3 == 0 ? "ACGTRN" : "AC", random);
            String second = Strings.random(1 + random.nextInt(14), run % 3 == 0 ? "ACGTYN" : "AC", random);
            int budget = random.nextInt(7);
            double best = Double.NEGATIVE_INFINITY;
            for (int from = 0; from < first.length(); from++) {
                for (int to = from + 1; to <= first.length(); to++) {
                    for (int prefix = to == first.length() ? 1 : second.length(); prefix <= second.length(); prefix++) {
                        int unmatched = distance(first.substring(from, to), second.substring(0, prefix), 2);
                        int matches = (to - from + prefix - unmatched) / 2;
                        best = unmatched <= budget && matches > 0
                                ? Math.max(best, Likelihood.of(matches, unmatched))
                                : best;
                    }
                }
            }
            assertThat(LeastRandomOverlap.of(
                                    Read.lettersOf(first),
                                    Read.lettersOf(second),
                                    budget,
                                    true,
                                    false,
                                    RunControl.unattended())
                            .map(found -> Likelihood.of(
                                    found.matches(),
                                    distance(
                                            first.substring(
                                                    found.inFirst().from(),
                                                    found.inFirst().to()),
                                            second.substring(0, found.prefix()),
                                            2)))
                            .orElse(Double.NEGATIVE_INFINITY))
                    .isEqualTo(best);
        }
    }

    @Test
    void bitParallelAlignmentHasTheFewestEdits() {
        var random = new SplittableRandom(3);
        var aligner = new Aligner();
        for (int run = 0; run < 200; run++) {
            String first = Strings.random(1 + random.nextInt(500), "ACGT", random);
            String second = new ReadSimulator(1, 0, random.nextDouble(0.3), false)
                    .withErrors(first, random)
                    .replace("GGA", "GNR")
                    .replace("TTC", "YTB");
            for (List<String> pair : List.of(List.of(first, second), List.of(second, first))) {
                Alignment alignment = aligner.global(
                        Read.lettersOf(pair.get(0)),
                        new Span(0, pair.get(0).length()),
                        Read.lettersOf(pair.get(1)),
                        new Span(0, pair.get(1).length()));
                assertThat(alignment.edits()).isEqualTo(distance(first, second, 1));
                assertThat(alignment.secondPositions())
                        .endsWith(pair.get(1).length())
                        .hasSize(pair.get(0).length() + 1);
            }
        }
    }

    @Test
    void theHeaviestChainIsThatOfTheQuadraticRecurrence() {
        var random = new SplittableRandom(4);
        for (int run = 0; run < 300; run++) {
            int[] xs = random.ints(1 + random.nextInt(25), 0, 20).sorted().toArray();
            int[] ys = Arrays.stream(xs).map(x -> x + random.nextInt(8)).toArray();
            long[] weights = random.longs(xs.length, 1, 10).toArray();
            long[] best = weights.clone();
            for (int point = 0; point < xs.length; point++) {
                for (int earlier = 0; earlier < point; earlier++) {
                    best[point] = Math.max(
                            best[point],
                            xs[earlier] < xs[point] && ys[earlier] < ys[point] ? best[earlier] + weights[point] : 0);
                }
            }
            int[] chain = HeaviestChain.of(xs, ys, point -> weights[point]);
            assertThat(Arrays.stream(chain).mapToLong(point -> weights[point]).sum())
                    .isEqualTo(Arrays.stream(best).max().orElseThrow());
            assertThat(Arrays.stream(chain).map(point -> ys[point]).toArray())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    private static Set<Set<String>> exactPairs(List<Read> reads, double leastLikelihood) {
        var exact = new ExactOverlaps(reads, ErrorModel.stated(reads.size(), 0.05), false, RunControl.unattended());
        return pairs(
                reads,
                ExactOverlaps.ofPairs(IntStream.range(0, reads.size()).toArray(), CONTROL, exact::of).stream()
                        .filter(match -> match.likelihood() >= leastLikelihood));
    }

    private static Set<Set<String>> pairs(List<Read> reads, Stream<Match> matches) {
        return matches.map(match -> Set.of(
                        reads.get(match.first()).name(),
                        reads.get(match.second()).name()))
                .collect(Collectors.toSet());
    }

    @Test
    void seedsFindTheOverlapsThatExactComparisonDoesWhateverTheOrderAndStrands() {
        var random = new SplittableRandom(5);
        String source = Strings.random(1000, "ACGT", random);
        var simulator = new ReadSimulator(200, 40, 0.05, false);
        List<Read> reads = IntStream.range(0, 25)
                .mapToObj(read -> new Read(
                        "r" + read,
                        Read.lettersOf(simulator.sample(source, random).letters()),
                        new byte[0]))
                .toList();
        Set<Set<String>> strong = exactPairs(reads, 40);
        assertThat(strong).hasSizeGreaterThan(50);
        assertThat(pairs(
                        reads,
                        SeededMatches.find(reads, new Sketch.Shape(11, 3), 50, Map.of(), CONTROL).matches().stream()))
                .containsAll(strong)
                .isSubsetOf(exactPairs(reads, 10));
        assertThat(exactPairs(
                        Lists.reverse(reads).stream()
                                .map(read -> read.oriented(random.nextBoolean()))
                                .toList(),
                        40))
                .isEqualTo(strong);
    }

    @Test
    void aSimulatedReadHasAsManyErrorsAsItsRateAllows() {
        var random = new SplittableRandom(6);
        String piece = Strings.random(500, "ACGT", random);
        for (int run = 0; run < 20; run++) {
            String read = new ReadSimulator(1, 0, 0.05, false).withErrors(piece, random);
            assertThat(distance(piece, read, 1)).isBetween(20, (int) (0.05 * read.length()));
        }
    }
}
