package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.trace.Column;
import org.urtext.sbh.core.trace.ColumnRepairs;
import org.urtext.sbh.core.trace.PairTrace;
import org.urtext.sbh.core.trace.SlidingWindow;
import org.urtext.sbh.core.trace.Traces;
import org.urtext.sbh.core.trace.Vote;

class TraceTest {
    private static final RunControl CONTROL = RunControl.unattended();

    /** Each match is two sequences and a position in each. */
    private static Traces traces(List<byte[]> sequences, Stream<int[]> matches) {
        var pairs = new LinkedHashMap<List<Integer>, PairTrace>();
        matches.forEach(match -> pairs.computeIfAbsent(
                        List.of(match[0], match[1]),
                        key -> PairTrace.empty(
                                match[0], sequences.get(match[0]).length, match[1], sequences.get(match[1]).length))
                .match(match[2], match[3]));
        return new Traces(sequences, new int[sequences.size()], List.copyOf(pairs.values()));
    }

    /** The number of matches that stand in one column. Each sequence must be spelled exactly once. */
    private static long kept(List<Column> columns, List<byte[]> sequences, List<int[]> matches) {
        List<List<Integer>> places = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(sequences.size())
                .toList();
        IntStream.range(0, columns.size())
                .forEach(column -> Arrays.stream(columns.get(column).sequences())
                        .forEach(row -> places.get(row).add(column)));
        IntStream.range(0, sequences.size())
                .forEach(row -> assertThat(places.get(row))
                        .hasSize(sequences.get(row).length)
                        .doesNotHaveDuplicates());
        return matches.stream()
                .filter(match -> places.get(match[0])
                        .get(match[2])
                        .equals(places.get(match[1]).get(match[3])))
                .count();
    }

    @Test
    void theExactTraceIsTheBestSubsetOfMatchesAndTheTreeHasItsShare() {
        var random = new SplittableRandom(1);
        int conflicts = 0;
        for (int run = 0; run < 60; run++) {
            int count = 3 + run % 2;
            List<byte[]> sequences = Collections.nCopies(count, Read.lettersOf("AAA"));
            var matches = new ArrayList<int[]>();
            for (int second = 1; second < count; second++) {
                for (int first = 0; first < second; first++) {
                    int one = random.nextInt(2);
                    for (int other = random.nextInt(2);
                            Math.max(one, other) < 3 && matches.size() < 11;
                            other += 1 + random.nextInt(2)) {
                        matches.add(new int[] {first, second, one++, other});
                    }
                }
            }
            long optimum = IntStream.range(0, 1 << matches.size())
                    .filter(subset -> traces(
                                    sequences,
                                    IntStream.range(0, matches.size())
                                            .filter(at -> ((subset >> at) & 1) == 1)
                                            .mapToObj(matches::get))
                            .columns()
                            .isPresent())
                    .map(Integer::bitCount)
                    .max()
                    .orElseThrow();
            Traces all = traces(sequences, matches.stream());
            assertThat(kept(all.exact(CONTROL), sequences, matches)).isEqualTo(optimum);
            assertThat(count * kept(all.tree().columns().orElseThrow(), sequences, matches))
                    .isGreaterThanOrEqualTo(2 * optimum);
            assertThat(kept(SlidingWindow.columns(all, 2, CONTROL), sequences, matches))
                    .isBetween(1L, optimum);
            conflicts += optimum < matches.size() ? 1 : 0;
        }
        assertThat(conflicts).isGreaterThan(20);
    }

    @Test
    void codesWeighTheShareOfBasesThatTheyHaveInCommon() {
        List<String> bases =
                List.of("A", "C", "AC", "G", "AG", "CG", "ACG", "T", "AT", "CT", "ACT", "GT", "AGT", "CGT", "ACGT");
        for (int one = 0; one < bases.size(); one++) {
            for (int other = 0; other < bases.size(); other++) {
                String both = bases.get(one) + bases.get(other);
                long union = both.chars().distinct().count();
                assertThat(PairTrace.weight((byte) Dna.set("ACMGRSVTWYHKDBN".charAt(one)), (byte)
                                        Dna.set("ACMGRSVTWYHKDBN".charAt(other)))
                                * union)
                        .isEqualTo(PairTrace.FULL * (both.length() - union));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MAJORITY, AACGT, -",
        "QUALITY, AACGT, A",
        "MAJORITY, AC, M",
        "MAJORITY, A-, A",
        "QUALITY, A--, -",
        "SIMILARITY, RRAG, R",
        "SIMILARITY, AC--, -"
    })
    void eachVoteElectsAsItSays(Vote vote, String column, char expected) {
        assertThat(Dna.code(vote.elect(Read.lettersOf(column), new byte[column.length()])))
                .isEqualTo(expected);
    }

    @Test
    void aSplitColumnGivesOneBase() {
        List<Read> reads = Stream.of("CAG", "CAG", "CAAG", "CAG", "CAG")
                .map(text -> new Read("", Read.lettersOf(text), new byte[text.length()]))
                .toList();
        var all = new Column(new int[] {0, 1, 2, 3, 4});
        List<Column> split = List.of(
                all, new Column(new int[] {0, 1, 2}), new Column(new int[] {2, 3}), new Column(new int[] {4}), all);
        List<Column> pressed = ColumnRepairs.press(split);
        assertThat(Read.text(Vote.MAJORITY.consensus(pressed, reads))).isEqualTo("CAAG");
        assertThat(Read.text(Vote.MAJORITY.consensus(
                        ColumnRepairs.joinSplit(
                                pressed, reads.stream().map(Read::letters).toList()),
                        reads)))
                .isEqualTo("CAG");
    }
}
