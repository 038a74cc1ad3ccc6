package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that could be taken for something else. In their texts, '/' is a line end and '~' a tab. */
class MisreadingTest {
    @TempDir
    Path scratch;

    private Path file(String text) throws IOException {
        return Files.writeString(
                Files.createTempFile(scratch, "in", ".txt"),
                text.replace('/', '\n').replace('~', '\t'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mapping probed-digest           | 500 1,200 2,500                     | group thousands
            mapping probed-digest           | 85/1,200/2,500                      | group thousands
            sbh resequence --reference ../examples/lambda.fasta | ACGT~1,000/CGTA~3 | group thousands
            sbh resequence --reference ../examples/lambda.fasta | ACGT~1,234/CGTA~3 | group thousands
            mapping optical                 | name~length~cut/m~48,502~5,505      | group thousands
            mapping optical --length 48,502 | a~0.5/b~0.5                         | groups thousands
            mapping optical                 | name~length_kb~cuts_kb/m~50~1e308   | :2: The position of a cut
            """)
    void aDoubtfulNumberIsRefused(String command, String text, String message) throws IOException {
        Invocation run = Invocation.of(command, file(text));

        assertThat(run.status()).isEqualTo(Commands.BAD_INPUT);
        assertThat(run.errors()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c 0 90 a 0 + /c 100 200 b 0 - /                                             | a -b
            c 0 90 a 0 + 0 90 0/c 100 200 b 0 - 100 200 0                               | a -b
            c~.~CDS~1~90~.~+~0~product "x; 6";/c~.~CDS~101~190~.~+~0~product "x; 8";    | x_6 x_8
            c~.~gene~1~90~.~+~.~Name=a%0Ab/c~.~gene~101~190~.~+~.~Name=c                | a_b c
            """)
    void annotationsKeepTheirStrandsAndNames(String text, String genes) throws IOException {
        assertThat(Invocation.of("rearrangement orders", file(text)).out()).contains("\n" + genes + " ");
    }

    @Test
    void aGreekPrefixMakesAnotherGene() throws IOException {
        Path genomes = file(">a/cox1 cox2 \u03c8cox1 nad1 cob atp6 nad2 @/>b/COI COII \u03c8cox1 -ND1 CYTB ATP6 ND2 @");

        assertThat(Invocation.results(scratch, "rearrangement sort", genomes).figure("distance"))
                .isEqualTo(1);
    }

    @Test
    void anAccentMatchesHoweverItIsStored() throws IOException {
        Path genomes = file(">Cafe\u0301/x ge\u0300ne y $/>b/x g\u00e8ne y $");
        Path alignment = file(">Cafe\u0301/ACGTAC/>b/ACGTAA/>c/ACGAAA");

        Results sorted = Invocation.results(scratch, "rearrangement sort --genomes b,Caf\u00e9", genomes);

        assertThat(sorted.figure("distance")).isZero();
        assertThat(sorted.summary().get("target").asText()).isEqualTo("Cafe\u0301");
        for (String analysis : new String[] {"phylo tree", "phylo ancestors"}) {
            assertThat(Invocation.results(scratch, analysis, alignment, "--outgroup Caf\u00e9")
                            .summary()
                            .get("rooting")
                            .asText())
                    .isEqualTo("outgroup");
        }
    }

    @Test
    void aTotalIsNotTakenForWhereACloneEnds() throws IOException {
        Path clones = file("clone~p1~p2/a~1~0/b~1~1");

        assertThat(Invocation.of("mapping place", clones, "--positions", file("clone,total,start,end/a,9,0,2/b,9,1,3")))
                .isEqualTo(Invocation.of("mapping place", clones, "--positions", file("clone,start,end/a,0,2/b,1,3")))
                .extracting(Invocation::status)
                .isEqualTo(Commands.SUCCESS);
    }

    @Test
    void theCallsOfMoleculesAreNotTakenForTheirCuts() {
        Results map =
                Invocation.results(scratch, "mapping optical", Invocation.EXAMPLES.resolve("plasmid-molecules.tsv"));

        assertThat(Invocation.of("mapping optical", map.folder().resolve("molecules.tsv"))
                        .errors())
                .contains("molecules.tsv:");
    }

    @Test
    void theFilesOfAnotherAnalysisAreNotPassedOffAsThisOnes() {
        Path folder = Invocation.results(scratch, "phylo ancestors --model JTT", Invocation.LYSOZYME)
                .folder();

        assertThat(Invocation.of("phylo tree", Invocation.LYSOZYME, "-o", folder)
                        .errors())
                .contains("not from this run: ancestors.fasta");
    }
}
