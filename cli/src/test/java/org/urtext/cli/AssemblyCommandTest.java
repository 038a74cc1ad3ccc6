package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Dna;

class AssemblyCommandTest {
    private static final Path PLASMID = Invocation.EXAMPLES.resolve("plasmid-reads.fasta");
    private static final String SIMULATION =
            "sbh simulate --experiment reads --length 4000 --depth 10 --read-length 500 --spread 100 --error-rate 0.03";

    @TempDir
    Path scratch;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    private Results assemble(Object... words) {
        return Invocation.results(
                scratch,
                Stream.concat(Stream.of("sbh assemble"), Stream.of(words)).toArray());
    }

    private static String randomDna(int length, long seed) {
        return new SplittableRandom(seed)
                .ints(length, 0, 4)
                .mapToObj(base -> "" + Dna.letter(base))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--threads 1",
                "--method greedy --weights length",
                "--method branching --orientation exact",
                "--consensus quality",
                "--consensus majority",
                "--consensus similarity --error-rate 0.03"
            })
    void everyMethodRecoversASimulatedTarget(String options) {
        Path truth = Invocation.results(scratch, SIMULATION).folder();
        Results result = assemble(
                truth.resolve("reads.fasta"),
                options,
                "--true-layout",
                truth.resolve("truth.tsv"),
                "--true-sequence",
                truth.resolve("target.fasta"));
        JsonNode measures = result.summary().get("measures");
        assertThat(result.figure("contigs")).isEqualTo(1);
        assertThat(measures.get("misorientedReads").intValue()).isZero();
        assertThat(measures.get("wrongAdjacencies").intValue()).isLessThan(5);
        assertThat(measures.get("deepBases").intValue()).isGreaterThan(3500);
        assertThat(measures.get("deepErrors").intValue()).isLessThan(15);
    }

    @Test
    void theFilesAreTheSameOnAnyThreadsAndAccountForEveryRead() throws IOException {
        Path odd = file("odd.fa", ">=1+1\n" + randomDna(300, 1) + "\n>empty\n>r1\nNNNNNNNNNNNNNNNNNNNNNNNNN\n");
        Results result = assemble(PLASMID, odd, "--threads 1");
        assertThat(result.all()).isEqualTo(assemble(PLASMID, odd, "--threads 3").all());
        assertThat(result.text("contigs.fasta")).contains("circular=true");
        assertThat(result.text("graph.gfa")).endsWith("L\tcontig1\t+\tcontig1\t+\t0M\n");
        assertThat(result.table("layout.tsv").stream()
                        .filter(row -> !row.get("status").equals("placed"))
                        .map(row -> row.get("read") + " " + row.get("status")))
                .containsExactly("'=1+1 singleton", "empty trimmed-away", "r1.2 trimmed-away");
    }

    @Test
    void samtoolsFindsTheEditsThatTheAlignmentsClaim() throws IOException, InterruptedException {
        Results result = assemble(PLASMID);
        Function<String, List<String>> edits = sam -> sam.lines()
                .filter(line -> !line.startsWith("@"))
                .map(line -> line.replaceAll(".*(NM:i:\\d+).*", "$1"))
                .toList();
        assertThat(edits.apply(Tools.run(result.folder(), "samtools calmd reads.sam contigs.fasta")))
                .hasSizeGreaterThan(30)
                .isEqualTo(edits.apply(result.text("reads.sam")));
    }

    @Test
    void earlierOverlapsGiveWhatARebuildGives() throws IOException {
        List<String> lines = Invocation.of(SIMULATION).out().lines().toList();
        Path earlier = assemble(file("old.fa", String.join("\n", lines.subList(0, 120))))
                .folder()
                .resolve("overlaps.paf");
        Path changed = file("new.fa", String.join("\n", lines.subList(4, lines.size())));
        Results grown = assemble(changed, "--overlaps", earlier);
        assertThat(grown.figure("reusedMatches"))
                .isBetween(0.3 * grown.figure("matches"), 0.9 * grown.figure("matches"));
        assertThat(grown.all())
                .containsAllEntriesOf(
                        Maps.filterKeys(assemble(changed).all(), name -> !name.matches("(summary|report)\\..*")));
    }

    @Test
    void constraintsAreKeptOrRefused() throws IOException {
        String source = randomDna(900, 2);
        Path reads = file(
                "in.fa",
                ">a\n" + source.substring(0, 500) + "\n>b\n" + source.substring(200, 700) + "\n>c\n"
                        + source.substring(400) + "\n");
        assertThat(assemble(reads, "--constraints", file("c.txt", "reverse b\n"))
                        .fasta("contigs.fasta")
                        .values())
                .containsExactly(Dna.reverseComplement(source));
        assertThat(assemble(reads, "--constraints", file("c.txt", "order a c\n"))
                        .text("reads.gfa"))
                .contains("L\ta\t+\tc\t+\t100M");
        assertThat(assemble(reads, "--constraints", file("c.txt", "freeze a c\n"))
                        .text("reads.gfa"))
                .contains("L\ta\t+\tc\t+\t100M");
        assertThat(assemble(reads, "--constraints", file("c.txt", "forbid a b\nforbid a c\n"))
                        .figure("length"))
                .isEqualTo(700);
        assertThat(assemble(reads, "--constraints", file("c.txt", "opposite a b c\n"))
                        .figure("length"))
                .isEqualTo(700);
        assertThat(Invocation.of("sbh assemble", reads, "--constraints", file("c.txt", "order b a c\n"))
                        .errors())
                .contains("cannot be kept");
        assertThat(Invocation.of("sbh assemble", reads, "--constraints", file("c.txt", "same a b\nopposite a b\n"))
                        .errors())
                .contains("contradict");
    }

    @Test
    void aVectorAndAPrimerAreTakenOff() throws IOException {
        String insert = randomDna(800, 3);
        String vector = randomDna(2000, 4);
        String primer = "GTAAAACGACGGCCAGT";
        Path reads = file(
                "in.fa",
                ">a\n" + vector.substring(1900) + insert.substring(0, 600) + "\n>b\n" + insert.substring(300)
                        + Dna.reverseComplement(primer) + "\n");
        String contig = assemble(reads, "--vector", file("v.fa", ">v\n" + vector + "\n>m13\n" + primer + "\n"))
                .text("contigs.fasta")
                .lines()
                .toList()
                .get(1);
        assertThat(insert).endsWith(contig);
        assertThat(contig.length()).isGreaterThan(790);
    }

    @Test
    void aQualFileGivesWhatFastqDoes() throws IOException {
        String good = randomDna(120, 5);
        String poor = good.substring(0, 60) + Dna.letter(Dna.base(good.charAt(60)) ^ 1) + good.substring(61);
        Path fasta = file("in.fa", ">a\n" + poor + "\n>b\n" + good + "\n");
        Path qualities = file("in.qual", ">a\n" + "8 ".repeat(120) + "\n>b\n" + "55 ".repeat(120) + "\n");
        Path fastq = file(
                "in.fq",
                "@a\n" + poor + "\n+\n" + ")".repeat(120) + "\n@b\n" + good + "\n+\n" + "X".repeat(120) + "\n");
        assertThat(assemble(qualities, fasta).all()).isEqualTo(assemble(fastq).all());
        assertThat(assemble(fastq).fasta("contigs.fasta").values()).containsExactly(good);
        assertThat(Invocation.of("sbh assemble", fasta, file("bad.qual", ">b\n55 55\n"))
                        .errors())
                .contains("bad.qual:1: Read \"b\" has 120 bases, but 2");
    }

    @Test
    void aTraceIsReadAndOneCutShortIsNamed() throws IOException {
        String calls = randomDna(100, 6);
        ByteBuffer trace =
                ByteBuffer.allocate(34 + 200 + 56).put("ABIF".getBytes(UTF_8)).putShort((short) 101);
        BiConsumer<String, int[]> entry = (name, fields) -> trace.put(name.getBytes(UTF_8))
                .putInt(fields[0])
                .putInt(0)
                .putInt(fields[1])
                .putInt(fields[2])
                .putInt(fields[3])
                .putInt(0);
        entry.accept("tdir", new int[] {1, 2, 56, 234});
        trace.put(calls.getBytes(UTF_8)).put("(".repeat(100).getBytes(UTF_8));
        entry.accept("PBAS", new int[] {2, 100, 100, 34});
        entry.accept("PCON", new int[] {2, 100, 100, 134});
        Results result = assemble(Files.write(scratch.resolve("A01.ab1"), trace.array()));
        assertThat(result.text("reads.sam"))
                .contains("A01\t0\tcontig1\t1\t60\t100M\t*\t0\t0\t" + calls + "\t" + "I".repeat(100));
        assertThat(Invocation.of(
                                "sbh assemble",
                                Files.write(scratch.resolve("cut.ab1"), Arrays.copyOf(trace.array(), 150)))
                        .errors())
                .contains("cut.ab1: The trace is cut short");
    }

    @Test
    void noContigComesWithItsReason() throws IOException {
        Invocation run = Invocation.of(
                "sbh assemble", file("in.fa", ">a\n" + randomDna(300, 7) + "\n>b\n" + randomDna(300, 8) + "\n"));
        assertThat(run.out()).isEmpty();
        assertThat(run.errors()).contains("There is no contig, because no two reads are alike");
    }

    @Test
    void realSangerReadsGiveTheirPublishedSequences() throws IOException {
        assumeTrue(System.getenv("URTEXT_REFERENCE_DATA") != null);
        Path data = Path.of(System.getenv("URTEXT_REFERENCE_DATA"), "assembly");
        assertThat(assemble(data.resolve("flu_sanger.reads.fq.gz")).figure("contigs"))
                .isEqualTo(8);
        String contig = Iterables.getOnlyElement(assemble(data.resolve("coi_F.ab1.gz"), data.resolve("coi_R.ab1.gz"))
                .fasta("contigs.fasta")
                .values());
        try (var published = new GZIPInputStream(Files.newInputStream(data.resolve("coi.contig.fa.gz")))) {
            assertThat(contig)
                    .contains(new String(published.readAllBytes(), UTF_8)
                            .lines()
                            .skip(1)
                            .collect(Collectors.joining()));
        }
    }
}
