package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.annotation.AnnotatedGenome;
import org.urtext.gateway.format.annotation.Compartment;
import org.urtext.gateway.format.annotation.Naming;
import org.urtext.gateway.format.annotation.OrganelleNames;
import org.urtext.gateway.format.genes.GeneOrderFile;
import org.urtext.gateway.format.text.Source;
import org.urtext.proto.common.v1.Warning;

class AnnotationFormatsTest {
    private static final String GFF = """
            ##gff-version 3
            c~.~region~1~900~.~+~.~ID=c;Is_circular=true
            c~.~gene~500~600~.~-~.~ID=g2;Name=b%2Cx
            c~.~mRNA~500~600~.~-~.~ID=m1;Parent=g2
            c~.~mRNA~500~590~.~-~.~ID=m2;Parent=g2
            c~.~CDS~500~520~.~-~0~ID=p1;Parent=m1
            c~.~CDS~550~590~.~-~0~ID=p1;Parent=m1
            c~.~CDS~850~1000~.~+~0~ID=p3;gene=d
            c~.~gene~100~200~.~+~.~ID=g1;Name=a
            c~.~CDS~100~200~.~+~0~ID=p2
            c~.~pseudogene~300~350~.~+~.~ID=g3;Name=lost
            ##FASTA
            >c
            ACGT
            """;
    private static final String BED = "track name=x\nc~500~600~b~0~-\nc~0~200~a~0~+\n";
    private static final String BLOCKS = """
            Seq_id~Size~Description
            1~900~p.chr1
            2~900~p.chr2
            3~900~q.chr1
            ------
            Block #7
            Seq_id~Strand~Start~End~Length
            1~+~1~100~100
            3~-~400~301~100
            ------
            Block #2
            Seq_id~Strand~Start~End~Length
            2~+~1~100~100
            3~+~1~100~100
            3~+~501~600~100
            """;

    private final List<Warning> warnings = new ArrayList<>();

    private GeneOrderFile read(Naming naming, String... files) {
        return GeneOrderFile.read(
                IntStream.range(0, files.length)
                        .mapToObj(index -> Source.of(
                                "f" + index + ".txt", ByteString.copyFromUtf8(files[index].replace('~', '\t'))))
                        .toList(),
                naming,
                warnings::add);
    }

    private String orders(String... files) {
        return GeneOrderFormatsTest.rewritten(read(GeneOrderFormatsTest.USUAL_NAMING, files));
    }

    /** Each feature is its key, its location and its qualifiers, with '!' between them. */
    private static String record(String name, String bases, String... features) {
        var text = new StringBuilder(
                "LOCUS       " + name + " 900 bp DNA circular\nFEATURES             Location/Qualifiers\n");
        for (String feature : features) {
            text.append("     ")
                    .append(feature.replace("!", "\n" + " ".repeat(21)))
                    .append('\n');
        }
        return text + "ORIGIN\n        1 " + bases + "\n//\n";
    }

    private static String mitochondrion(String name, String bases, String... features) {
        return record(
                name,
                bases,
                Stream.concat(Stream.of("source 1..900!/organelle=\"mitochondrion\""), Stream.of(features))
                        .toArray(String[]::new));
    }

    private static String genBank() {
        return record(
                "X",
                "acgt",
                "source 1..900",
                "gene 100..200!/gene=\"a\"",
                "CDS <100..200!/note=\"said \"\"so\"\", and!CDS 1..2!/gene=no\"",
                "CDS join(850..900,!1..20)!/gene=\"d\"",
                "tRNA complement(join(300..330,500..530))!/product=\"tRNA-Lys\"",
                "CDS complement(350..>450)!/product=\"hypothetical protein\"!/locus_tag=\"X_3\"",
                "CDS join(complement(600..650),10..40,Y.1:5..9)!/product=\"a long!name\"",
                "misc_feature 700..710");
    }

    @Test
    void genBankGenesStandWhereTheirTranscriptionBegins() {
        assertThat(orders(genBank())).isEqualTo(">X/a -X_3 -tRNA-Lys -a_long_name d @");
    }

    @Test
    void theRowsOfAGffGeneAreOneFeature() {
        assertThat(orders(GFF)).isEqualTo(">f0/d a -b_x @");
    }

    @Test
    void gtfRowsAreJoinedByTheirGene() {
        String row = "c~.~exon~%d~%d~.~+~.~gene_id \"%s\"; gene_name \"%s\";\n";
        assertThat(orders(row.formatted(1, 9, "1", "a")
                        + row.formatted(40, 49, "2", "b")
                        + row.formatted(20, 29, "1", "a")))
                .isEqualTo(">f0/a b $");
    }

    @Test
    void bedCountsFromZero() {
        assertThat(orders(BED)).isEqualTo(">f0/a -b $");
        assertThat(read(GeneOrderFormatsTest.USUAL_NAMING, BED)
                        .annotated()
                        .get("f0")
                        .genes())
                .extracting(AnnotatedGenome.Gene::start)
                .containsExactly(1L, 501L);
    }

    @Test
    void blocksKeepTheirRepeatsAndChromosomes() {
        assertThat(orders(BLOCKS)).isEqualTo(">p/7 $/2 $/>q.chr1/2 -7 2 $");
    }

    @Test
    void sequencesAreGenomesIfTheyShareGenesUnlessTheUserSaysOtherwise() {
        String alike = "x~0~9~a~0~+\nx~10~19~b~0~+\ny~0~9~b~0~+\ny~10~19~a~0~.\n";
        assertThat(orders(alike)).isEqualTo(">x/a b $/>y/b a $");
        assertThat(warnings).extracting(Warning::getReason).containsExactly("NO_STRAND");
        assertThat(read(new Naming(Naming.Genomes.FILE, "", false), alike).genomes())
                .hasSize(1);
        String apart = "x~0~9~a~0~+\ny~0~9~b~0~+\n";
        assertThat(read(GeneOrderFormatsTest.USUAL_NAMING, apart).genomes()).hasSize(1);
        assertThat(read(new Naming(Naming.Genomes.SEQUENCE, "", false), apart).genomes())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            cox1  ! COI;COX1;CO1;MT-CO1;cox1_0;cytochrome c oxidase subunit I
            cox3  ! COIII;coxIII;Cytochrome oxidase subunit 3
            nad4L ! ND4L;nad4l;NADH4L;NADH dehydrogenase subunit 4L
            cob   ! CYTB;cyt b;MT-CYB;apocytochrome b
            atp6  ! ATPase6;ATP synthase F0 subunit 6
            rrnS  ! 12S;s-rRNA;rns;12S ribosomal RNA;small subunit ribosomal RNA;MT-RNR1
            rrnL  ! 16S rRNA;l-rRNA;rrn16;rnl
            trnF  ! F;tRNA-Phe;trnF(gaa);TRNF;MT-TF
            trnL1 ! L1;trnL(tag);tRNA-Leu(CUN);MT-TL2;trnL2(uag)
            trnL2 ! L2;trnL-UAA;tRNA-Leu (UUR);MT-TL1
            trnS1 ! S1;trnS(gct);trnS(tct);tRNA-Ser(AGY)
            trnS2 ! trnS2(tga);tRNA-Ser(UCN)
            """)
    void synonymsHaveOneName(String usual, String synonyms) {
        assertThat(synonyms.split(";", -1))
                .allSatisfy(name -> assertThat(OrganelleNames.usual(name, Compartment.MITOCHONDRION))
                        .as(name)
                        .contains(usual));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orf314", "mutS", "rps3", "D-loop", "12", "a", "mttB", "matR", "OH"})
    void otherNamesAreKept(String name) {
        assertThat(OrganelleNames.usual(name, Compartment.MITOCHONDRION)).isEmpty();
    }

    @Test
    void aPlastidHasOtherMeanings() {
        assertThat(OrganelleNames.usual("16S ribosomal RNA", Compartment.PLASTID))
                .contains("rrn16");
        assertThat(OrganelleNames.usual("NADH dehydrogenase subunit 1", Compartment.PLASTID))
                .isEmpty();
    }

    @Test
    void theAnticodonCountsForMoreThanTheNumberAndTheOtherCopyFollows() {
        assertThat(orders(mitochondrion(
                        "A",
                        "",
                        "tRNA 1..70!/gene=\"TRNL1\"!/codon_recognized=\"UUR\"",
                        "tRNA 80..150!/product=\"tRNA-Leu\"")))
                .isEqualTo(">A/trnL2 trnL1 @");
    }

    @Test
    void theBasesShowWhatNoQualifierDoes() {
        String bases = "a".repeat(24) + "gcgca" + "ct" + "tag" + "aa" + "tgcgc" + "a".repeat(29);
        assertThat(orders(mitochondrion(
                        "A",
                        Dna.reverseComplement(bases.toUpperCase(Locale.ROOT)),
                        "tRNA complement(1..70)!/product=\"tRNA-Leu\"")))
                .isEqualTo(">A/-trnL1 @");
    }

    @Test
    void whereNothingShowsTheKindAllGenomesHaveCopies() {
        String[] unsure = {"CDS 1..9!/gene=\"COI\"", "CDS 11..19!/gene=\"ND1\"", "tRNA 21..29!/gene=\"trnS\""};
        assertThat(orders(mitochondrion("A", "", unsure), mitochondrion("B", "", "tRNA 1..70!/gene=\"trnS2\"")))
                .isEqualTo(">A/cox1 nad1 trnS @/>B/trnS @");
        assertThat(warnings).extracting(Warning::getReason).containsExactly("TRNA_KIND_UNKNOWN");
    }

    @Test
    void typedSynonymsAreJoinedAndListedUnlessTheyAreToBeKept() {
        String genomes = ">a\nCOI ND1 L1 x\n>b\ncox1 ND1 trnL(tag) x\n";
        assertThat(orders(genomes)).isEqualTo(">a/cox1 ND1 trnL1 x/>b/cox1 ND1 trnL1 x");
        assertThat(read(GeneOrderFormatsTest.USUAL_NAMING, genomes).renamed())
                .hasSize(3)
                .contains(new GeneOrderFile.Renaming("a", "COI", "cox1"));
        assertThat(read(new Naming(Naming.Genomes.AUTOMATIC, "", true), genomes).renamed())
                .isEmpty();
    }

    @Test
    void aFileThatIsNoGenomeIsLeftOutOnlyIfOthersRemain() {
        String fasta = ">x\n" + "ACGT".repeat(15);
        assertThat(orders(BED, "Notes on these files", fasta, BED)).isEqualTo(">f0/a -b $/>f3/a -b $");
        assertThat(warnings).extracting(Warning::getReason).containsExactly("FILE_LEFT_OUT", "FILE_LEFT_OUT");
        assertThatThrownBy(() -> orders(BED, fasta)).hasMessageStartingWith("f1.txt:2: This is a sequence");
    }

    @Test
    void faultsHaveTheirLines() {
        Map.of(
                        record("X", "", "CDS join(1..9,20..30"),
                        "3: \"join(1..9,20..30\" is not a location",
                        genBank().substring(0, 200),
                        "1: This record is cut short",
                        record("X", "", "source 1..9"),
                        " The file has no gene",
                        BED + "c~9~x~d~0~+",
                        "4: The end must be a number",
                        BED + "c~9~12~d~0~forward",
                        "4: The strand must be",
                        "##gff-version 3\nc~.~gene~9~3~.~+~.~ID=a",
                        "2: The end must come after",
                        BLOCKS + "4~+~1~9~9",
                        "16: The table of sequences has no \"4\"")
                .forEach((text, message) ->
                        assertThatThrownBy(() -> orders(text)).hasMessageStartingWith("f0.txt:" + message));
    }

    @Test
    void damagedFilesEndInAResultOrAMessage() {
        var random = new SplittableRandom(1);
        List<String> files = List.of(genBank(), GFF, BED, BLOCKS);
        String pieces = "\n~ \"/(),.=;%-09#";
        int refused = 0;
        for (int trial = 0; trial < 8000; trial++) {
            var text = new StringBuilder(files.get(trial % files.size()));
            for (int change = 0; change < 2; change++) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), String.valueOf(pieces.charAt(random.nextInt(pieces.length()))));
            }
            try {
                orders(text.toString());
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith("f0.txt:");
                refused++;
            }
        }
        assertThat(refused).isBetween(400, 7600);
    }
}
