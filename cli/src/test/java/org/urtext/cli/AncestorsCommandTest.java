package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.urtext.cli.Invocation.LYSOZYME;
import static org.urtext.cli.Invocation.LYSOZYME_TREE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AncestorsCommandTest {
    @TempDir
    Path scratch;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    private Results lysozyme(String options) {
        return Invocation.results(
                scratch, "phylo ancestors", LYSOZYME, "--tree", LYSOZYME_TREE, "--model JTT+G4", options);
    }

    private Results ancestors(String fasta, String newick, String options) throws IOException {
        return Invocation.results(
                scratch, "phylo ancestors", file("in.fasta", fasta), "--tree", file("in.nwk", newick), options);
    }

    @Test
    void anAlignmentAloneGivesProvenAncestorsThatItsOwnTreeAndModelReproduce() {
        Results first = Invocation.results(scratch, "phylo ancestors", LYSOZYME);
        assertThat(first.summary().get("optimal").booleanValue()).isTrue();
        assertThat(first.fasta("ancestors.fasta")).containsOnlyKeys("n1", "n2", "n3", "n4", "n5");
        assertThat(first.table("models.tsv")).hasSize(24);

        Results again = Invocation.results(
                scratch,
                "phylo ancestors",
                LYSOZYME,
                "--fixed-lengths --tree",
                first.folder().resolve("tree.nwk"),
                "--model",
                first.summary().get("model").asText(),
                "--alpha",
                first.figure("alpha"));
        assertThat(again.text("sites.tsv")).isEqualTo(first.text("sites.tsv"));
        assertThat(again.text("tree.nwk")).isEqualTo(first.text("tree.nwk"));
    }

    /** Stewart, Schilling and Wilson (1987) found these in the stomach lysozymes of langur and cow. */
    @Test
    void theForegutFermentersShareTheirKnownChanges() {
        assertThat(lysozyme("--lineages Langur,Cow").table("homoplasy.tsv"))
                .extracting(row -> row.get("site") + row.get("to"))
                .contains("14K", "21K", "50E", "75D", "87N")
                .hasSizeLessThan(8);
    }

    @Test
    void anAncestorIsPickedByItsLeavesOrItsName() {
        Results picked = lysozyme("--ancestor Langur,Human --ancestor Ungulates --method marginal");
        assertThat(picked.fasta("ancestors.fasta").keySet()).containsExactly("Primates", "Ungulates");
        assertThat(lysozyme("--method marginal").fasta("ancestors.fasta"))
                .containsAllEntriesOf(picked.fasta("ancestors.fasta"));
        assertThat(picked.table("posteriors.tsv")).hasSize(2 * 130);
    }

    @Test
    void theSecondBestSequenceDiffersExactlyAtTheDoubtfulSites() {
        Results results = lysozyme("--method marginal --ancestor Root --doubt 0.7");
        char[] expected = results.fasta("ancestors.fasta").get("Root").toCharArray();
        assertThat(results.table("doubtful.tsv")).isNotEmpty().allSatisfy(row -> {
            assertThat(Double.parseDouble(row.get("best_probability")))
                    .isBetween(Double.parseDouble(row.get("second_probability")), 0.7);
            expected[Integer.parseInt(row.get("site")) - 1] = row.get("second").charAt(0);
        });
        assertThat(results.fasta("second-best.fasta").get("Root")).isEqualTo(new String(expected));
    }

    @Test
    void samplesDependOnTheSeedAlone() {
        Map<String, String> all = lysozyme("--samples 3").fasta("samples.fasta");
        assertThat(all)
                .hasSize(12)
                .containsAllEntriesOf(
                        lysozyme("--samples 2 --ancestor Ungulates --threads 1").fasta("samples.fasta"));
        assertThat(lysozyme("--samples 3 --seed 2").fasta("samples.fasta")).isNotEqualTo(all);
    }

    @Test
    void theComparisonListsWhereSeparateRunsDiffer() {
        Results joint = lysozyme("--compare");
        Map<String, String> marginal = lysozyme("--method marginal").fasta("ancestors.fasta");
        Map<String, String> oneRate = Invocation.results(
                        scratch,
                        "phylo ancestors",
                        LYSOZYME,
                        "--model JTT --fixed-lengths --tree",
                        joint.folder().resolve("tree.nwk"))
                .fasta("ancestors.fasta");
        var expected = new ArrayList<String>();
        joint.fasta("ancestors.fasta").forEach((node, residues) -> {
            for (int site = 0; site < residues.length(); site++) {
                var letters = List.of(
                        residues.charAt(site),
                        marginal.get(node).charAt(site),
                        oneRate.get(node).charAt(site));
                if (Set.copyOf(letters).size() > 1) {
                    expected.add(node + "\t" + (site + 1)
                            + letters.stream().map(letter -> "\t" + letter).collect(Collectors.joining()));
                }
            }
        });
        assertThat(joint.text("disagreements.tsv").lines().skip(1)).isNotEmpty().isEqualTo(expected);
    }

    @Test
    void gapsAreReconstructedIgnoredOrDropped() throws IOException {
        String fasta = ">a\nMK--W-\n>b\nMK--W-\n>c\nMKDEW-\n>d\nMKDEF-\n>e\nM?DEF-";
        String tree = "((a:0.1,b:0.1)ab:0.1,c:0.1,(d:0.1,e:0.1)de:0.1)root;";
        Results masked = ancestors(fasta, tree, "--model LG --fixed-lengths");
        assertThat(masked.fasta("ancestors.fasta")).isEqualTo(Map.of("root", "MKDEW-", "ab", "MK--W-", "de", "MKDEF-"));
        assertThat(masked.fasta("ungapped.fasta")).containsEntry("ab", "MKW");
        assertThat(masked.table("changes.tsv"))
                .extracting(row -> row.get("node") + " " + row.get("change"))
                .containsExactly("ab D3del", "ab E4del", "de W5F");
        assertThat(masked.table("sites.tsv").get(5)).containsEntry("log_likelihood", "0");

        assertThat(ancestors(fasta, tree, "--model LG --fixed-lengths --gaps unknown")
                        .fasta("ancestors.fasta")
                        .get("ab"))
                .matches("MKDEW[A-Z]");
        Results dropped = ancestors(fasta, tree, "--model LG --fixed-lengths --gaps drop");
        assertThat(dropped.fasta("ancestors.fasta")).containsEntry("de", "MKF");
        assertThat(dropped.table("changes.tsv"))
                .extracting(row -> row.get("change"))
                .containsExactly("W5F");
    }

    @Test
    void unknownResiduesOfLeavesAreImputedAndGapsStay() throws IOException {
        Results results = ancestors(
                ">a\nACGU\n>b\nACGU\n>c\nN?R-", "(a:0.1,b:0.1,c:0.1);", "--model JC --fixed-lengths --impute");
        assertThat(results.fasta("imputed.fasta")).isEqualTo(Map.of("a", "ACGU", "b", "ACGU", "c", "ACG-"));
        assertThat(results.table("imputed.tsv"))
                .extracting(row -> row.get("site"))
                .containsExactly("1", "2", "3");
    }

    @Test
    void parsimonyNeedsNoLengthsAndReportsItsTies() throws IOException {
        Results results = ancestors(">a\nAA\n>b\nAA\n>c\nCA\n>d\nCG", "((a,b),(c,d));", "--method parsimony");
        assertThat(results.figure("parsimonyScore")).isEqualTo(2);
        assertThat(results.text("ties.tsv")).isEqualTo("node\tsite\tstates\nn1\t1\tAC\n");
        assertThat(results.text("tree.nwk")).isEqualTo("((a,b)n2,(c,d)n3)n1;\n");
    }

    @Test
    void aUsersRootNamesAndLengthsComeBackUnharmed() throws IOException {
        String fasta = ">gi:1\nACGT\n>Homo_sapiens\nACGA\n>=1+1\nACTT\n>Pan troglodytes\nAGTT";
        String tree = "(('gi:1':4.3e-6,'Homo sapiens':0)'x:y':1e3,(=1+1:-0.01,'Pan troglodytes':0.1)95:9.9E-9)top;";
        Results results = ancestors(fasta, tree, "--model JC --fixed-lengths");
        assertThat(results.text("tree.nwk"))
                .isEqualTo(
                        "(('gi:1':0.0000043,'Homo sapiens':0)'x:y':1000,(=1+1:-0.01,'Pan troglodytes':0.1)n1:0.0000000099)top;\n");
        assertThat(results.fasta("ancestors.fasta").keySet()).containsExactly("top", "x:y", "n1");
        assertThat(results.text("nodes.tsv")).contains("\n'=1+1\tn1\t", "\t95\t");
        assertThat(results.warnings()).containsExactly("SHORT_BRANCHES");
    }

    @Test
    void leavesMayBeNumberedAndOptionsMayUseEitherSpelling() throws IOException {
        String fasta = ">a_1\nAA\n>b\nAC\n>c\nCC";
        assertThat(ancestors(fasta, "((3,1),2);", "--method parsimony").text("tree.nwk"))
                .isEqualTo("((c,a_1)n2,b)n1;\n");
        assertThat(ancestors(fasta, "('a 1',b,c);", "--method parsimony --outgroup a_1")
                        .text("tree.nwk"))
                .isEqualTo("((b,c)n2,'a 1')n1;\n");
    }

    @Test
    void missingLengthsAreEstimatedEvenWhenTheOthersAreFixed() throws IOException {
        Results results =
                ancestors(">a\nACGTAC\n>b\nACGTAC\n>c\nACGTAA", "(a:0.01,b:0.02,c);", "--model JC --fixed-lengths");
        assertThat(results.text("tree.nwk")).startsWith("(a:0.01,b:0.02,c:0.18");
        assertThat(results.warnings()).containsExactly("MISSING_LENGTHS");
    }

    @ParameterizedTest
    @CsvSource({
        ">a/MKV/>b/MKV, MKV",
        ">a/ACGT/>b/ACGT/>c/ACGT/>d/ACGT/>e/ACGT, ACGT",
        ">a/MKVW-/>b/MKIW-, MK[VI]W-",
        ">a/AAAA/>b/CCCC/>c/GGGG, [ACG]{4}",
        ">a/--/>b/--/>c/--, --",
        ">a/MK--/>b/--VW/>c/MKVW/>d/----, [MK-]{2}[VW-]{2}"
    })
    void degenerateAlignmentsAloneStillGiveProvenAncestors(String fasta, String ancestor) throws IOException {
        Results results =
                Invocation.results(scratch, "phylo ancestors", file("in.fasta", fasta.replace('/', '\n')), "--compare");
        assertThat(results.summary().get("optimal").booleanValue()).isTrue();
        assertThat(results.figure("jointLogLikelihood"))
                .isFinite()
                .isLessThanOrEqualTo(results.figure("logLikelihood"));
        assertThat(results.fasta("ancestors.fasta").values())
                .isNotEmpty()
                .allMatch(residues -> residues.matches(ancestor));
    }

    @Test
    void mostOfASimulationsTrueAncestorsAreRecovered() {
        Results truth = Invocation.results(scratch, "phylo simulate --taxa 30 --sites 300 --model WAG+G4 --alpha 0.8");
        Results results = Invocation.results(
                scratch,
                "phylo ancestors",
                truth.folder().resolve("alignment.fasta"),
                "--tree",
                truth.folder().resolve("tree.nwk"));
        assertThat(results.summary().get("model").asText()).isEqualTo("WAG+G4");
        String expected = String.join("", truth.fasta("ancestors.fasta").values());
        String found = String.join("", results.fasta("ancestors.fasta").values());
        assertThat(IntStream.range(0, expected.length())
                        .filter(i -> expected.charAt(i) == found.charAt(i))
                        .count())
                .isGreaterThan(expected.length() * 98L / 100);
    }
}
