package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappingCommandTest {
    private static final Path READS = Invocation.EXAMPLES.resolve("plasmid-reads.fasta");
    private static final Path MOLECULES = Invocation.EXAMPLES.resolve("plasmid-molecules.tsv");

    @TempDir
    Path scratch;

    private Results run(Object... words) {
        return Invocation.results(scratch, words);
    }

    @Test
    void simulatedMoleculesGiveAMapThatAgreesWithTheDigest() {
        Path digest = run("mapping digest", Invocation.EXAMPLES.resolve("lambda.fasta"), "--enzyme EcoRI")
                .folder()
                .resolve("map.cmap");
        Path molecules = run("mapping simulate --map", digest).folder().resolve("molecules.tsv");
        Results optical = run("mapping optical", molecules, "--threads 1");
        assertThat(run("mapping optical", molecules, "--threads 2").text("sites.tsv"))
                .isEqualTo(optical.text("sites.tsv"));
        for (String file : List.of("map.cmap", "sites.tsv")) {
            Results comparison = run("mapping compare", optical.folder().resolve(file), digest);
            assertThat(comparison.figure("matched")).isEqualTo(5);
            assertThat(comparison.summary().get("agrees").asBoolean()).isTrue();
        }
    }

    @Test
    void anAssemblyAgreesWithItsOpticalMapUnlessTheEnzymeIsWrong() {
        Results right = run("mapping check", READS, "--molecules", MOLECULES, "--enzyme RsaI");
        assertThat(right.summary().get("agrees").asBoolean()).isTrue();
        assertThat(right.fasta("contigs.fasta").values())
                .containsExactlyElementsOf(
                        run("sbh assemble", READS).fasta("contigs.fasta").values());
        assertThat(run("mapping check", READS, "--molecules", MOLECULES, "--enzyme AluI")
                        .summary()
                        .get("agrees")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void theCheckRunsAsAJobWithTheSameResult() {
        try (InProcess server = InProcess.start(scratch, Map.of())) {
            assertThat(run(
                                    "mapping check",
                                    READS,
                                    "--molecules",
                                    MOLECULES,
                                    "--enzyme RsaI --server http://127.0.0.1:"
                                            + server.http().port())
                            .text("comparison.tsv"))
                    .isEqualTo(run("mapping check", READS, "--molecules", MOLECULES, "--enzyme RsaI")
                            .text("comparison.tsv"));
        }
    }

    @Test
    void orderedClonesGetTheirTrueDistancesAndCanBeRefined() {
        Results truth = run("mapping simulate --experiment clones --clones 30 --probes 300 --coverage 8");
        Path matrix = truth.folder().resolve("matrix.tsv");
        Results ordered = run("mapping clones", matrix, "--clone-length 40");
        Map<String, Double> starts = truth.table("truth.tsv").stream()
                .collect(Collectors.toMap(row -> row.get("clone"), row -> 40 * Double.parseDouble(row.get("start"))));
        double first = starts.get(ordered.table("order.tsv").get(0).get("clone"));
        assertThat(ordered.table("order.tsv"))
                .hasSize(30)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("start")))
                        .isCloseTo(Math.abs(starts.get(row.get("clone")) - first), within(10.0)));
        Results refined = run(
                "mapping place",
                matrix,
                "--budget 100000 --positions",
                ordered.folder().resolve("order.tsv"));
        assertThat(refined.figure("logLikelihood")).isGreaterThan(refined.figure("givenLogLikelihood"));
    }

    @Test
    void theWorstDigestListsAllItsMapsButTheTrivialOne() {
        Results worst = run("mapping simulate --experiment worst-digest --fragments 24");
        for (String options :
                List.of("--method exact", "--solutions 19", "--method depth-first --cost linear --solutions 19")) {
            assertThat(run("mapping probed-digest", worst.folder().resolve("lengths.tsv"), options)
                            .table("solutions.tsv"))
                    .map(row -> row.get("labels"))
                    .hasSize(19)
                    .containsExactlyInAnyOrderElementsOf(worst.table("truth.tsv").stream()
                            .map(row -> row.get("labels"))
                            .toList());
        }
    }

    @Test
    void aCountKeepsEveryDigit() {
        assertThat(run("mapping count --clones 20").summary().get("maps").asText())
                .isEqualTo("3157223748264915895381735136");
    }
}
