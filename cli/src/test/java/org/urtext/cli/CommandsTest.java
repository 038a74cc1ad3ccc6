package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.urtext.cli.Invocation.LYSOZYME;
import static org.urtext.cli.Invocation.LYSOZYME_TREE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.urtext.common.core.Tree;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;

class CommandsTest {
    @TempDir
    Path scratch;

    static List<String> analyses() {
        return Catalogue.analyses().stream().map(Analysis::title).toList();
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void theExampleInEveryHelpRuns(String analysis) {
        Invocation help = Invocation.of(analysis, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).doesNotContain("%%");
        String example = help.out().substring(help.out().indexOf("Example:")).replaceAll("\\s+", " ");
        Results results = Invocation.results(
                scratch,
                example.replace("Example: urtext", "")
                        .replace("examples/", "../examples/")
                        .replaceAll("-o \\S+", ""));
        results.summary().get("files").forEach(file -> assertThat(help.out()).contains(file.asText()));
    }

    @Test
    void withoutAFolderTheMainFileGoesToStandardOutputAndNothingElseDoes() {
        Invocation run = Invocation.withInput("3\na\nb 3\nc 4 5\n", false, "phylo tree -");
        assertThat(run).isEqualTo(new Invocation(0, "(a:1,b:2,c:3);\n", ""));
    }

    @Test
    void aTerminalGetsAProgressBarThatIsWipedAfterwards() {
        assertThat(Invocation.withInput("", true, "phylo distances", LYSOZYME).errors())
                .contains("distances [---")
                .endsWith("\r\u001B[K");
    }

    @Test
    void aTreeGetsItsSupportsAndItsRoot() {
        Results results = Invocation.results(
                scratch, "phylo tree", LYSOZYME, "--method bionj --bootstrap 50 --outgroup Horse,Rat");
        assertThat(results.text("tree.nwk")).containsPattern("\\((Rat|Horse):[\\d.]+,(Rat|Horse):[\\d.]+\\)\\d+:");
        assertThat(results.parsed("tree.nwk").requireTree().children(Tree.ROOT)).hasSize(2);
    }

    @Test
    void distancesUseTheEstimateOfAnOpenParameter() {
        Results estimated = Invocation.results(scratch, "phylo distances", LYSOZYME, "--model JTT+G4");
        Results given = Invocation.results(
                scratch, "phylo distances", LYSOZYME, "--model JTT+G4 --alpha", estimated.figure("alpha"));
        assertThat(estimated.figure("alpha")).isBetween(1.1, 1.7);
        assertThat(estimated.text("distances.phy")).isEqualTo(given.text("distances.phy"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --method best                | must be one of joint, marginal, parsimony, not "best"
            --alpha -1                   | alpha must be a number from 0.01 to 1000
            --model LG --alpha 1         | one rate for all sites
            --model LG --kappa 2         | unless the model is K80 or HKY
            --model GTR                  | lysozyme.fasta:2:2: "I" at site 2 of sequence "Langur" is not a DNA letter
            --frequencies 0.5,0.5        | needs 20 frequencies
            --outgroup Yeti              | not in the input: "Yeti"
            --outgroup Cow --midpoint    | together with an outgroup
            --ancestor Cow               | "Cow" is a leaf
            --ancestor n99               | no node named "n99"
            --tree absent.nwk            | absent.nwk: There is no such file
            --tree ../examples           | it is a folder
            --tree ../examples/lysozyme.fasta | Expected a tree, but the file holds an alignment
            --modle LG                   | --model
            """)
    void badInputExitsWithTwoAndNamesTheCause(String options, String words) {
        Invocation run = Invocation.of("phylo ancestors", LYSOZYME, options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains(words).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void leavesThatDoNotMatchAreListedOnBothSides() {
        Invocation run = Invocation.withInput(">Cow\nMK\n>Yak\nMK", false, "phylo ancestors - --tree", LYSOZYME_TREE);
        assertThat(run.errors())
                .contains("Only in the tree: \"Langur\", \"Baboon\"", "Only among the sequences: \"Yak\"");
    }

    @Test
    void anInputIsNeverReplacedByAResult() throws IOException {
        Path tree = Files.copy(LYSOZYME_TREE, scratch.resolve("tree.nwk"));
        assertThat(Invocation.of("phylo ancestors", LYSOZYME, "--tree", tree, "-o", scratch)
                        .status())
                .isEqualTo(2);
        assertThat(tree).hasSameTextualContentAs(LYSOZYME_TREE);
    }
}
