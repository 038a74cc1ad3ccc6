package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnequalGenomesCommandTest {
    private static final Path MITOCHONDRIA = Invocation.EXAMPLES.resolve("mitochondria.gb");

    @TempDir
    Path scratch;

    private Results run(String analysis, String genomes, String options) throws IOException {
        return Invocation.onText(scratch, "rearrangement " + analysis, genomes, options);
    }

    @Test
    void theThesisExampleTakesFiveEvents() throws IOException {
        String genomes = ">a/7 -1 -3 8 4 -6 5/>b/1 2 3 4 5";
        Results results = run("sort", genomes, "--topology framed");
        assertThat(results.figure("distance")).isEqualTo(5);
        assertThat(results.warnings()).containsExactlyInAnyOrder("INDELS_USED", "SATURATED");
        assertThat(Replay.edited(List.of("7 -1 -3 8 4 -6 5".split(" ", -1)), results.table("scenario.tsv")))
                .containsExactly("1", "2", "3", "4", "5");
    }

    /** One deletion leaves 4 genes of 9, so the matched share is 4 / 6. */
    @ParameterizedTest
    @CsvSource({"scaled, 1.5", "corrected, 1.216395"})
    void lossesRaiseTheEstimates(String metric, String expected) throws IOException {
        assertThat(run("distances", ">a/1 2 3 4 5 6 7 8 9/>b/1 2 8 9", "--metric " + metric)
                        .table("distances.tsv")
                        .get(0))
                .containsEntry("b", expected);
    }

    @Test
    void copiesAreMatchedByTheirPlaces() throws IOException {
        Results results = run("sort", ">a/p x q r x s $/>b/p q r -x s t $", "");
        assertThat(results.table("matching.tsv").stream()
                        .filter(row -> row.get("gene").matches("[xt]")))
                .extracting(
                        row -> row.get("source_position") + ">" + row.get("target_position") + row.get("same_strand"))
                .containsExactly("2>", "5>4false", ">6");
    }

    @Test
    void severalChromosomesAreComparedByDcjWithIndels() throws IOException {
        Results results = run("sort", ">a/p q x x $ r s $/>b/p q r s x $", "");
        assertThat(results.summary().get("metric").asText()).isEqualTo("dcj-indel");
        assertThat(results.table("scenario.tsv")).hasSize((int) results.figure("distance"));
        assertThat(results.text("scenario.tsv")).contains("deletion", "x#");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--method lp", "--method search", "--copies cover --outgroup mito5"})
    void aFolderOfGenBankFilesGoesToATreeWhoseScenariosReplay(String options) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("genomes"));
        String[] records = Files.readString(MITOCHONDRIA).split("(?<=//\n)(?=.)", -1);
        for (int index = 0; index < records.length; index++) {
            Files.writeString(
                    folder.resolve(index + ".gb"),
                    index == 0 ? records[0].replace("circular", "linear") : records[index]);
        }
        Files.writeString(folder.resolve("notes.txt"), "Sampled in spring.");
        Results results = Invocation.results(scratch, "rearrangement tree --scenarios", folder, options);
        Replay.assertTreeReplays(results.text("genomes.txt"), results);
        assertThat(results.figure("genomes")).isEqualTo(6);
        assertThat(results.warnings()).contains("FILE_LEFT_OUT", "TAKEN_AS_CIRCULAR", "GENES_RENAMED");
        assertThat(results.table("renamed.tsv")).contains(Map.of("genome", "mito3", "given", "COI", "name", "cox1"));
    }

    @Test
    void listedOrdersGiveTheSameDistancesAsTheirAnnotationOnAnyThreads() throws IOException {
        String orders = Invocation.of("rearrangement orders", MITOCHONDRIA).out();
        assertThat(run("distances", orders, "--threads 1").text("pairs.tsv"))
                .isEqualTo(Invocation.results(scratch, "rearrangement distances", MITOCHONDRIA)
                        .text("pairs.tsv"));
    }

    @Test
    void anOddGenomeStaysInTheMatrixButNotInTheTreeAndAStrangerInNeither() throws IOException {
        String genomes = ">a/1 2 3 4 5/>b/1 -2 3 4 5/>c/1 2 3 -4 5/>d/1 2 -3 4 5/>odd/1 7 8 9/>stranger/20 21";
        Results matrix = run("distances", genomes, "");
        assertThat(matrix.table("distances.tsv"))
                .extracting(row -> row.get("name"))
                .containsExactly("a", "b", "c", "d", "odd");
        assertThat(matrix.warnings()).contains("ODD_GENOME");
        assertThat(run("tree", genomes, "").parsed("tree.nwk").requireTree().leafNames())
                .containsExactlyInAnyOrder("a", "b", "c", "d");
        assertThat(run("tree", genomes, "--genomes a,b,odd").figure("genomes")).isEqualTo(3);
    }

    @Test
    void theSignatureIsTheThesissAndIsProven() throws IOException {
        Results results = run("signature", ">a/2 -1 -3/>root/1 2 3/>b/-2 3 1", "--topology framed --locus root");
        assertThat(results.text("signature.txt")).isEqualTo(">signature1\n-2 -1 -3\n");
        assertThat(results.summary().get("optimal").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "birth-death, --losses 0.2 --insertions 0.1 --duplications 0.1, nj",
        "uniform, --losses 0.2 --duplications 0.2, lp",
        "beta, --inversion-length 20, signature"
    })
    void aSimulatedTreeIsRecovered(String shape, String events, String method) {
        Results truth = Invocation.results(
                scratch, "rearrangement simulate --genes 400 --events 6 --topology circular --shape", shape, events);
        Results found = Invocation.results(
                scratch, "rearrangement tree", truth.folder().resolve("genomes.txt"), "--method", method);
        assertThat(found.splits("tree.nwk").keySet())
                .isEqualTo(truth.splits("tree.nwk").keySet());
    }
}
