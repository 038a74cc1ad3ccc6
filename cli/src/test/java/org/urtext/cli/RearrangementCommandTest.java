package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RearrangementCommandTest {
    private static final Path X_BLOCKS = Invocation.EXAMPLES.resolve("human-mouse-x.txt");
    private static final Path CIRCLES = Invocation.EXAMPLES.resolve("gene-orders.txt");

    @TempDir
    Path scratch;

    private Results run(String analysis, String genomes, String options) throws IOException {
        return Invocation.onText(scratch, "rearrangement " + analysis, genomes, options);
    }

    @Test
    void humanAndMouseAreSevenInversionsApart() throws IOException {
        Results results = Invocation.results(scratch, "rearrangement sort", X_BLOCKS, "--genomes Mouse,Human");
        Map<String, List<String>> genomes = Replay.genomes(Files.readString(X_BLOCKS));
        assertThat(results.figure("distance")).isEqualTo(7);
        assertThat(Replay.apply(genomes.get("Mouse"), results.table("scenario.tsv")))
                .isEqualTo(Replay.adjacencies(genomes.get("Human")));
    }

    @ParameterizedTest
    @CsvSource({
        "-z -y -x, --topology framed, 1",
        "-z -y -x, --topology linear, 0",
        "-z -y -x, '', 0",
        "-x -z -y, --topology linear, 2",
        "-x -z -y, --topology circular, 0"
    })
    void theTopologyDecidesWhatIsTheSame(String genes, String option, int distance) throws IOException {
        Results results = run("sort", ">a/" + genes + "/>b/x y z", option);
        assertThat(results.figure("distance")).isEqualTo(distance);
        assertThat(results.warnings().contains("TOPOLOGY_ASSUMED")).isEqualTo(option.isEmpty());
    }

    @Test
    void severalChromosomesGetDcjAndAWarning() throws IOException {
        String text = ">a/p q | r s ) t |/>b/p -s t ) -q r |";
        Results results = run("sort", text, "");
        Map<String, List<String>> genomes = Replay.genomes(text.replace('/', '\n'));
        assertThat(results.warnings()).containsExactly("DCJ_USED");
        assertThat(Replay.apply(genomes.get("a"), results.table("scenario.tsv")))
                .isEqualTo(Replay.adjacencies(genomes.get("b")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"inversion", "dcj"})
    void everyBranchOfATreeReplays(String metric) throws IOException {
        Replay.assertTreeReplays(
                Files.readString(CIRCLES),
                Invocation.results(scratch, "rearrangement tree", CIRCLES, "--scenarios --metric", metric));
    }

    @Test
    void rotatingOrFlippingACircleOrChangingTheThreadsChangesNoFile() throws IOException {
        var turned = new StringBuilder();
        Replay.genomes(Files.readString(CIRCLES)).forEach((name, words) -> {
            var genes = new ArrayList<>(words.subList(0, words.size() - 1));
            if (!turned.isEmpty()) { // Ancestors are written to begin as the first genome does.
                Collections.rotate(genes, turned.length());
                Collections.reverse(genes);
                genes.replaceAll(gene -> Integer.toString(-Integer.parseInt(gene)));
            }
            turned.append('>')
                    .append(name)
                    .append('/')
                    .append(String.join(" ", genes))
                    .append(" @/");
        });
        Results plain = Invocation.results(scratch, "rearrangement tree", CIRCLES);
        Results other = run("tree", turned.toString(), "--threads 1");
        List.of("tree.nwk", "ancestors.txt", "summary.json")
                .forEach(file -> assertThat(other.text(file)).isEqualTo(plain.text(file)));
    }

    @Test
    void aMatrixInSeveralBlocksHasEveryPair() throws IOException {
        Results simulated =
                Invocation.results(scratch, "rearrangement simulate --genomes 60 --genes 100000 --events 1");
        Results results = Invocation.results(
                scratch, "rearrangement distances", simulated.folder().resolve("genomes.txt"));
        Results tree =
                Invocation.results(scratch, "phylo tree", results.folder().resolve("distances.tsv"));
        assertThat(tree.splits("tree.nwk")).isEqualTo(simulated.splits("tree.nwk"));
        assertThat(results.table("pairs.tsv"))
                .hasSize(60 * 59 / 2)
                .allSatisfy(row -> assertThat(100_001 - Integer.parseInt(row.get("cycles")))
                        .isEqualTo(Integer.parseInt(row.get("distance"))));
    }

    @Test
    void commonGenesAreKeptAndTheOthersListed() throws IOException {
        Results results = run("median", ">a/p q r s s $ u $/>b/p -q r s $/>c/p -q =t r $", "--common-genes");
        assertThat(results.text("median.txt")).isEqualTo(">median\np -q r $\n");
        assertThat(results.text("dropped.tsv")).isEqualTo("gene\tgenome\tcopies\n'=t\ta\t0\ns\ta\t2\nu\tb\t0\n");
    }

    @Test
    void aCircleAmongUnmarkedLinesIsMarked() throws IOException {
        assertThat(run("median", "1 2 3/2 3 1/3 1 2", "--metric dcj --topology linear")
                        .text("median.txt"))
                .isEqualTo(">median\n1 2 3 @\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 -3/3 -1 -2", "3 -2 -1/3 -1 -2", "1 2 -3/2 1 -3"})
    void theLargestSetDoesNotDependOnTheEndThatALineIsWrittenFrom(String genomes) throws IOException {
        assertThat(run("inversions", genomes, "").figure("size")).isEqualTo(2);
    }

    /** Medians of such genomes take minutes, so the run ends only if the budget holds. */
    @ParameterizedTest
    @ValueSource(strings = {"inversion", "dcj"})
    @Timeout(60)
    void aTreeOfDistantGenomesKeepsItsBudgetAndSaysThatItRanOut(String metric) throws IOException {
        String genomes = Invocation.of("rearrangement simulate --genomes 6 --genes 20000 --unrelated")
                .out();
        assertThat(run("tree", genomes, "--budget 1000 --metric " + metric).warnings())
                .containsExactly("SEARCH_STOPPED");
    }

    @Test
    void aMethodThatGetsStuckSaysSo() throws IOException {
        Results results = run("sort", "(3 1 -4 -2)", "--topology framed --method max");
        assertThat(results.summary().get("optimal").booleanValue()).isFalse();
        assertThat(results.figure("distance")).isEqualTo(3);
        assertThat(results.warnings()).containsExactly("STUCK");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            distances - --metric dcj       ! >a/x y z/>b/x y y z      ! :3: Genome "b" holds gene "y" more than once
            sort - --metric inversion      ! >a/x y z/>b/x z          ! :3: Genome "b" lacks gene "y", which "a" holds
            tree - --metric breakpoint     ! >a/1 2/>b/1 2 30         ! :3: Genome "b" holds gene "30", which "a" lacks
            sort - --metric inversion      ! >a/1 2 $/>b/1 $ 2 $      ! :3: Genome "b" has 2 chromosomes
            sort - --metric inversion      ! >a/1 2 $/>b/1 2 @        ! "b" is circular, but "a" is linear
            sort -                         ! >a/1 2/>b/3 4            ! "a" shares no gene
            median -                       ! 1 2/2 1                  ! of three genomes, and there are 2
            median - --method seven-sixths ! 1 2/2 1/1 2              ! one of: hybrid, exact, greedy, swenson
            distances - --genomes a,c      ! >a/1/>b/1                ! not in the input: "c"
            """)
    void badInputNamesTheGenomeAndTheGene(String command, String genomes, String words) {
        Invocation run = Invocation.withInput(genomes.replace('/', '\n'), false, "rearrangement", command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains(words);
    }
}
