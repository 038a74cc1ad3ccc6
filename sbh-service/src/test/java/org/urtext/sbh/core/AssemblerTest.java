package org.urtext.sbh.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.assembly.Assembler;
import org.urtext.sbh.core.assembly.Assembly;
import org.urtext.sbh.core.assembly.Options;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.layout.Tolerance;
import org.urtext.sbh.core.overlap.Culling;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.simulate.ReadSimulator;

/** Cases that trip assemblers, with default options. */
class AssemblerTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private String dna(int length) {
        return Strings.random(length, "ACGT", random);
    }

    private String noisy(String letters, double rate) {
        return new ReadSimulator(1, 0, rate, false)
                .withErrors(random.nextBoolean() ? letters : Dna.reverseComplement(letters), random);
    }

    private List<String> sample(String source, int count, int length, double rate, boolean isCircular) {
        var simulator = new ReadSimulator(length, length / 3, rate, isCircular);
        return Stream.generate(() -> simulator.sample(source, random).letters())
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private List<String> tiles(String source, int length, int step) {
        return IntStream.iterate(0, from -> from + length <= source.length(), from -> from + step)
                .mapToObj(from -> noisy(source.substring(from, from + length), 0))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Assembly assembleReads(List<Read> reads) {
        return new Assembler(usualOptions(), RunControl.unattended())
                .assemble(reads, SearchBudget.ofSteps(Work.DEFAULT_STEPS));
    }

    private static Assembly assemble(List<String> reads) {
        return assembleReads(reads.stream()
                .map(letters -> new Read("", Read.lettersOf(letters), new byte[0]))
                .toList());
    }

    private static String sole(Assembly assembly, boolean isCircular) {
        assertThat(assembly.contigs())
                .map(contig -> contig.consensus().isCircular())
                .containsExactly(isCircular);
        return Read.text(assembly.contigs().get(0).consensus().letters());
    }

    private static void assertLinear(Assembly assembly, String truth) {
        assertThat(sole(assembly, false)).isIn(truth, Dna.reverseComplement(truth));
    }

    private static void assertCircle(String contig, String truth) {
        assertThat(contig).hasSameSizeAs(truth);
        assertThat(truth + truth + "-" + Dna.reverseComplement(truth + truth)).contains(contig);
    }

    private static void assertHolds(Assembly assembly, String truth, int slack) {
        String contig = sole(assembly, false);
        assertThat(contig + "-" + Dna.reverseComplement(contig))
                .contains(truth.substring(slack, truth.length() - slack));
        assertThat(contig.length()).isLessThan(truth.length() + 20);
    }

    @Test
    void twentyIdenticalReadsGiveOneContig() {
        String read = dna(600);
        assertThat(sole(assemble(Collections.nCopies(20, read)), false)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource({"500, 250", "500, 100", "520, 500", "2000, 1000"})
    void tilesOfACircleGiveItOnceFromAFixedStart(int length, int step) {
        String circle = dna(5000);
        Assembly assembly = assemble(tiles(circle + circle.substring(0, length - step), length, step));
        assertCircle(sole(assembly, true), circle);
        assertThat(assembly.finished().isOptimal()).isTrue();
        assertThat(sole(
                        assemble(tiles(circle.substring(777) + circle.substring(0, 777 + length - step), length, step)),
                        true))
                .isEqualTo(sole(assembly, true));
    }

    @Test
    void aReadThatGoesTwiceRoundDoesNotDoubleTheCircle() {
        String circle = dna(3000);
        List<String> reads = sample(circle, 30, 2000, 0.03, true);
        reads.add(noisy(circle + circle + circle.substring(0, 400), 0.03));
        assertCircle(sole(assemble(reads), true), circle);
        assertCircle(sole(assemble(List.of(circle + circle)), true), circle);
    }

    @Test
    void aSmallPlasmidBesideALargeOneIsKept() {
        String large = dna(50_000);
        String small = dna(1800);
        List<String> reads = sample(large, 180, 5000, 0.04, true);
        reads.addAll(sample(small, 20, 1350, 0.04, true));
        List<Assembly.Contig> contigs = assemble(reads).contigs();
        assertThat(contigs).hasSize(2).allMatch(contig -> contig.consensus().isCircular());
        assertThat(contigs.get(0).consensus().length()).isCloseTo(50_000, within(5));
        assertCircle(Read.text(contigs.get(1).consensus().letters()), small);
    }

    @Test
    void foldBacksMakeNoPalindrome() {
        String template = dna(1500);
        List<String> reads = Stream.of(
                        template,
                        template + Dna.reverseComplement(template),
                        template + Dna.reverseComplement(template.substring(600)))
                .flatMap(read -> Stream.generate(() -> noisy(read, 0.04)).limit(5))
                .toList();
        assertHolds(assemble(reads), template, 15);
    }

    @Test
    void aChimeraJoinsNothing() {
        String first = dna(4000);
        String second = dna(4000);
        List<String> reads = tiles(first, 1000, 200);
        reads.addAll(tiles(second, 1000, 200));
        reads.add(first.substring(2000, 3500) + second.substring(500, 1900));
        assertThat(assemble(reads).contigs())
                .map(contig -> contig.consensus().length())
                .containsExactly(4000, 4000);
    }

    @ParameterizedTest
    @CsvSource({"42, 0.05", "42, 0.12", "600, 0.05"})
    void noisyReadsOfAnAmpliconGiveOneContigAtACappedDepth(int count, double rate) {
        String amplicon = dna(700);
        Assembly assembly = assemble(
                Stream.generate(() -> noisy(amplicon, rate)).limit(count).toList());
        assertHolds(assembly, amplicon, 8);
        assertThat(assembly.contigs().get(0).consensus().mappings()).hasSizeBetween(40, 150);
    }

    @Test
    void cappingTheDepthDoesNotFavourARareLongerAllele() {
        String amplicon = dna(500);
        String rare = amplicon.substring(0, 200) + dna(12) + amplicon.substring(200);
        assertHolds(
                assemble(IntStream.range(0, 1000)
                        .mapToObj(read -> noisy(read % 12 == 0 ? rare : amplicon, 0.01))
                        .toList()),
                amplicon,
                5);
    }

    @Test
    void aLigatedReadNeitherJoinsTwoAmpliconsNorClosesOne() {
        String first = dna(700);
        String second = dna(900);
        List<String> reads = Stream.of(first, second)
                .flatMap(
                        amplicon -> Stream.generate(() -> noisy(amplicon, 0.03)).limit(20))
                .collect(Collectors.toCollection(ArrayList::new));
        reads.addAll(List.of(first + second, first + first));
        assertThat(assemble(reads).contigs())
                .hasSize(2)
                .noneMatch(contig ->
                        contig.consensus().isCircular() || contig.consensus().length() > 910);
    }

    @Test
    void anEndThatOneReadCoversIsKept() {
        String source = dna(3000);
        List<String> reads = tiles(source.substring(0, 2400), 600, 20);
        reads.add(source.substring(2300));
        assertLinear(assemble(reads), source);
    }

    @Test
    void aTerminalRepeatIsNoCircle() {
        String repeat = dna(200);
        String genome = repeat + dna(4600) + repeat;
        Assembly assembly = assemble(tiles(genome, 1000, 40));
        assertLinear(assembly, genome);
        assertThat(assembly.contigs().get(0).terminalRepeat()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"C", "", "AC"})
    void theBetterQualityWinsInEitherOrder(String wrong) {
        String left = dna(200) + "G";
        String right = "T" + dna(200);
        String truth = left + "A" + right;
        byte[] high = new byte[truth.length()];
        Arrays.fill(high, (byte) 55);
        byte[] low = Arrays.copyOf(high, truth.length() - 1 + wrong.length());
        Arrays.fill(low, left.length() - 1, low.length, (byte) 55);
        Arrays.fill(low, left.length() - 1, left.length() + wrong.length() + 1, (byte) 8);
        List<Read> reads = List.of(
                new Read("good", Read.lettersOf(truth), high),
                new Read("poor", Read.lettersOf(left + wrong + right), low));
        assertLinear(assembleReads(reads), truth);
        assertLinear(assembleReads(Lists.reverse(reads)), truth);
    }

    @Test
    void runsOfNMakeNoOverlap() {
        assertThat(assemble(List.of(dna(300) + "N".repeat(100) + "A", "C" + "N".repeat(100) + dna(300)))
                        .contigs())
                .isEmpty();
    }

    @Test
    void aLongRepeatGivesForksAndAlternatesThatEachDiffer() {
        String repeat = dna(1200);
        String genome = dna(2000) + repeat + dna(2000) + Dna.reverseComplement(repeat) + dna(2000);
        Assembly assembly = assemble(sample(genome, 200, 500, 0.01, false));
        assertThat(assembly.forks()).isNotEmpty();
        assertThat(assembly.alternates()).hasSize(3).allSatisfy(alternate -> {
            assertThat(alternate.layout().weight())
                    .isLessThanOrEqualTo(assembly.finished().bound());
            assertThat(assembly.positions().agreesWith(alternate.forced(), new Tolerance(0.01)))
                    .isFalse();
            assertThat(assembly.problem().graph().overlaps(alternate.layout().edges()))
                    .contains(alternate.forced());
        });
    }

    private static Options usualOptions() {
        return new Options(
                new Options.Trimming(true, List.of()),
                new Options.Overlaps(
                        false,
                        false,
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        Culling.USUAL_SIGNIFICANCE,
                        Options.Overlaps.USUAL_DEPTH,
                        List.of()),
                new Options.Layouts(
                        Options.Solver.MATCHING,
                        Orientation.USUAL_NODES,
                        List.of(),
                        Options.Layouts.USUAL_ALTERNATES,
                        0,
                        false),
                new Options.Letters(Optional.empty(), false));
    }
}
