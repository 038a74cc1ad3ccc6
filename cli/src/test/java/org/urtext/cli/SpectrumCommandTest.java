package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Dna;

class SpectrumCommandTest {
    private static final Path LAMBDA = Invocation.EXAMPLES.resolve("lambda.fasta");

    @TempDir
    Path scratch;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    private Results simulate(String options) {
        return Invocation.results(scratch, "sbh simulate --reference", LAMBDA, options);
    }

    private Results resequence(Path spectrum, Results truth, String options) {
        return Invocation.results(
                scratch,
                "sbh resequence",
                spectrum,
                "--reference",
                truth.folder().resolve("reference.fasta"),
                options);
    }

    private Results resequence(Results truth, String options) {
        return resequence(truth.folder().resolve("spectrum.tsv"), truth, options);
    }

    private static String sole(Results results, String name) {
        return Iterables.getOnlyElement(results.fasta(name).values());
    }

    private static void assertPerfect(Results result, Results truth) {
        assertThat(sole(result, "sequence.fasta")).isEqualTo(sole(truth, "target.fasta"));
    }

    @Test
    void reconstructionCountsListsAndDrawsTheGraph() throws IOException {
        Results result = Invocation.results(
                scratch, "sbh reconstruct", file("in.txt", "ATG\nTGG\nTGC\nGTG\nGGC\nGCA\nGCG\nCGT\n"));
        assertThat(result.fasta("sequences.fasta").values()).containsExactly("ATGCGTGGCA", "ATGGCGTGCA");
        assertThat(result.summary().get("solutions").textValue()).isEqualTo("2");
        assertThat(result.summary().get("solutionsExact").booleanValue()).isTrue();
        assertThat(result.text("graph.gfa"))
                .contains(
                        "S\tu1\tATG\t", "S\tu3\tGCGTG\t", "S\tu4\tTGC\t", "L\tu1\t+\tu4\t+\t2M", "L\tu4\t+\tu3\t+\t2M");
        assertThat(result.text("graph.gfa").lines().filter(line -> line.startsWith("L")))
                .hasSize(8);
    }

    @ParameterizedTest
    @CsvSource({
        "classical --k 16, eulerian",
        "positions, two-positions",
        "intervals, intervals",
        "positions --width 4, search"
    })
    void aSimulatedSpectrumGivesItsSequenceBack(String experiment, String method) {
        Results truth = simulate("--length 1500 --experiment " + experiment);
        Results result =
                Invocation.results(scratch, "sbh reconstruct", truth.folder().resolve("spectrum.tsv"));
        assertThat(result.summary().get("method").textValue()).isEqualTo(method);
        assertThat(result.fasta("sequences.fasta").values()).contains(sole(truth, "target.fasta"));
    }

    @Test
    void noneExistsAndGaveUpAreDifferentAnswers() throws IOException {
        Results none = Invocation.results(scratch, "sbh reconstruct", file("in.txt", "ACG 1,3\nCGT 1,3\nGTA 2,3\n"));
        assertThat(none.summary().get("verdict").textValue()).isEqualTo("none-exists");
        assertThat(none.summary().get("solutionsExact").booleanValue()).isTrue();
        assertThat(none.table("faults.tsv").get(0))
                .containsEntry("position", "3")
                .containsEntry("kmers", "ACG,CGT,GTA");

        Path hard = simulate("--length 2000 --k 4 --experiment intervals --width 150")
                .folder()
                .resolve("spectrum.tsv");
        Results unknown = Invocation.results(scratch, "sbh reconstruct", hard, "--budget 100");
        assertThat(unknown.summary().get("verdict").textValue()).isEqualTo("gave-up");
        assertThat(unknown.summary().get("solutionsExact").booleanValue()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --length 1500 --changes indels           | --threads 1
            --length 1500 --canonical                | --threads 1
            --length 600 --mutation-rate 0.01        | --no-refine --changes substitutions --small-space
            --length 600 --changes deletions --k 7   | --method full --changes deletions
            --length 300 --changes indels --k 31 --mutation-rate 0.01 | --method pruned --band 6
            """)
    void resequencingFindsTheTarget(String simulation, String options) {
        Results truth = simulate(simulation);
        assertThat(truth.figure("variants")).isPositive();
        assertPerfect(resequence(truth, options), truth);
    }

    @Test
    void theOtherStrandAndBothStrandsAreRecognised() throws IOException {
        Results truth = simulate("--length 1000 --k 10");
        String opposite = ">b\n" + Dna.reverseComplement(sole(truth, "target.fasta")) + "\n";
        for (Map.Entry<String, String> strands : Map.of(
                        "reverse", opposite, "both", opposite + truth.text("target.fasta"))
                .entrySet()) {
            Path spectrum = file(
                    "in.tsv",
                    Invocation.of("sbh spectrum --k 10", file("in.fa", strands.getValue()))
                            .out());
            Results result = resequence(spectrum, truth, "");
            assertThat(result.summary().get("strands").textValue()).isEqualTo(strands.getKey());
            assertPerfect(result, truth);
        }
    }

    @Test
    void failedProbesWeighNothing() throws IOException {
        Results truth = simulate("--length 300 --mutation-rate 0 --error-rate 0");
        String target = sole(truth, "target.fasta");
        List<String> lost = IntStream.range(100, 120)
                .mapToObj(start -> target.substring(start, start + 8))
                .toList();
        List<String> kept = truth.text("spectrum.tsv")
                .lines()
                .filter(kmer -> !lost.contains(kmer))
                .toList();
        String without = String.join("\n", kept) + "\n";
        assertThat(resequence(file("a.txt", without), truth, "").figure("variants"))
                .isPositive();
        assertPerfect(
                resequence(file("b.txt", without + String.join(" failed\n", lost) + " failed\n"), truth, ""), truth);
    }

    @Test
    void primersCutTheReferenceAndKeepItsPositions() throws IOException {
        String genome = new Results(Invocation.EXAMPLES)
                .fasta("lambda.fasta")
                .values()
                .iterator()
                .next();
        char[] amplicon = genome.substring(1000, 1600).toCharArray();
        for (int index : List.of(3, 300)) {
            amplicon[index] = Dna.letter(Dna.base(amplicon[index]) ^ 1);
        }
        String target = new String(amplicon);
        Path spectrum = file(
                "in.tsv",
                Invocation.of("sbh spectrum", file("in.fa", ">a\n" + target)).out());
        Results result = Invocation.results(
                scratch,
                "sbh resequence",
                spectrum,
                "--reference",
                LAMBDA,
                "--forward-primer " + target.substring(0, 20) + " --reverse-primer "
                        + Dna.reverseComplement(target.substring(580)));
        assertThat(sole(result, "sequence.fasta")).isEqualTo(target);
        assertThat(result.text("variants.vcf").lines().filter(line -> !line.startsWith("#")))
                .map(line -> line.replaceAll("(\\S+)\t(\\d+)(\t\\S+){4}\t(\\S+).*", "$1 $2 $4"))
                .containsExactly("lambda 1004 Primer", "lambda 1301 PASS");
    }

    @Test
    void anUnrelatedReferenceIsNoSilentAnswer() {
        Results other = Invocation.results(scratch, "sbh simulate --k 16 --length 500");
        Invocation run = Invocation.of(
                "sbh resequence",
                other.folder().resolve("spectrum.tsv"),
                "--reference",
                Invocation.EXAMPLES.resolve("chip-reference.fasta"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains("supports no part of the reference");
    }

    @Test
    void jellyfishsOutputIsReadAsItIsAndOursAgreesWithIt() throws IOException, InterruptedException {
        Results truth = simulate("--length 3000 --changes indels --k 21");
        Path target = truth.folder().resolve("target.fasta");
        Tools.run(scratch, "jellyfish count -m 21 -s 10k -C -o both.jf " + target);
        Tools.run(scratch, "jellyfish count -m 21 -s 10k -o one.jf " + target);
        for (String dump : List.of("", "-c ", "-c -t ")) {
            assertPerfect(
                    resequence(file("both.txt", Tools.run(scratch, "jellyfish dump " + dump + "both.jf")), truth, ""),
                    truth);
            Path one = file("one.txt", Tools.run(scratch, "jellyfish dump " + dump + "one.jf"));
            assertThat(Invocation.of("sbh reconstruct", one).out()).contains(sole(truth, "target.fasta"));
        }
        assertThat(Invocation.of("sbh spectrum --k 21 --canonical", target)
                        .out()
                        .lines()
                        .skip(1)
                        .toList())
                .isEqualTo(Tools.run(scratch, "jellyfish dump -c -t both.jf")
                        .lines()
                        .sorted()
                        .toList());
        assertThat(Invocation.of("sbh reconstruct", scratch.resolve("one.jf")).errors())
                .contains("jellyfish dump");
    }

    @Test
    void basesBeforeTheReferenceNeedNotBePossible() throws IOException {
        Results truth = simulate("--length 200 --k 15");
        String longer = "ACG" + sole(truth, "reference.fasta");
        String kmers = IntStream.rangeClosed(0, longer.length() - 15)
                .filter(start -> start != 3)
                .mapToObj(start -> longer.substring(start, start + 15))
                .collect(Collectors.joining("\n"));

        assertThat(sole(resequence(file("in.txt", kmers), truth, "--changes substitutions"), "sequence.fasta"))
                .isEqualTo(longer.substring(3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void countsFromReadsLoseTheirErrors(boolean hasSingletons) throws IOException {
        Results truth = simulate("--length 1000 --k 15");
        String target = sole(truth, "target.fasta");
        var reads = new StringBuilder();
        var random = new SplittableRandom(1);
        for (int read = 0; read < 25; read++) {
            reads.append(">r\n");
            target.chars()
                    .forEach(letter -> reads.append(
                            Dna.letter(Dna.base(letter) ^ (random.nextInt(100) == 0 ? 1 + random.nextInt(3) : 0))));
            reads.append('\n');
        }
        Results result = resequence(
                file(
                        "in.tsv",
                        Invocation.of("sbh spectrum --k 15", file("reads.fa", reads.toString()))
                                .out()
                                .replaceAll(hasSingletons ? "\\A" : "(?m)^\\w+\t1\n", "")),
                truth,
                "");
        assertThat(result.figure("minCount")).isBetween(2.0, 12.0);
        assertPerfect(result, truth);
    }

    @Test
    void aProfileFromHmmbuildServesAsTheReference() throws IOException, InterruptedException {
        Results truth = simulate("--length 400 --changes indels --mutation-rate 0.02 --k 9");
        String reference = sole(truth, "reference.fasta");
        String gapped = reference.substring(0, 50) + "---" + reference.substring(53);
        file("family.afa", ">a\n" + reference + "\n>b\n" + gapped + "\n>c\n" + reference.replace("GGC", "GAC") + "\n");
        Tools.run(scratch, "hmmbuild --dna --enone family.hmm family.afa");
        Results result = Invocation.results(
                scratch,
                "sbh resequence",
                truth.folder().resolve("spectrum.tsv"),
                "--reference",
                scratch.resolve("family.hmm"));
        assertPerfect(result, truth);
        assertThat(result.fasta("reference.fasta").get("family")).hasSize(400);
    }

    @Test
    void bcftoolsAcceptsTheVariantsAndMakesTheSequenceFromThem() throws IOException, InterruptedException {
        Results result = resequence(simulate("--length 3000 --k 12 --changes indels --mutation-rate 0.03"), "");
        Tools.run(result.folder(), "bcftools norm --check-ref e -f reference.fasta -Ob -o normal.bcf variants.vcf");
        Tools.run(result.folder(), "bcftools view -Oz -o variants.vcf.gz variants.vcf");
        Tools.run(result.folder(), "bcftools index variants.vcf.gz");
        assertThat(Tools.run(result.folder(), "bcftools consensus -f reference.fasta variants.vcf.gz")
                        .lines()
                        .skip(1)
                        .collect(Collectors.joining()))
                .isEqualTo(sole(result, "sequence.fasta"));
    }
}
