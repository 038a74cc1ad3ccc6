package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.annotation.Naming;
import org.urtext.gateway.format.genes.GeneOrderFile;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextOutput;

class GeneOrderFormatsTest {
    static final Naming USUAL_NAMING = new Naming(Naming.Genomes.AUTOMATIC, "", false);

    private static GeneOrderFile read(String text) {
        return GeneOrderFile.read(
                List.of(Source.of("sample", ByteString.copyFromUtf8(Samples.lines(text)))),
                USUAL_NAMING,
                warning -> {});
    }

    static String rewritten(GeneOrderFile file) {
        return TextOutput.toText(out ->
                        file.genomes().forEach(genome -> file.marks().write(out, genome, file.names())))
                .strip()
                .replace('\n', '/');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            > M /+1 -3/2 $ # note/4 5$/>R/5 4 3 2 1       ! >M/1 -3 2 $/4 5 $/>R/5 4 3 2 1 $
            My genomes/>a/1 2 @ 3 $                       ! >a/1 2 @/3 $
            >a/x -y z) -w |                               ! >a/x -y z )/-w |
            >Homo sapiens/cox1 -trnL(uaa) -nad4-L 007     ! >Homo sapiens/cox1 -trnL(uaa) -nad4-L 007
            (+1 −3, +2)/(1/2 3)                           ! >genome1/1 -3 2/>genome2/1 2 3
            Mouse = [2, -1]/Man: 1 2                      ! >Mouse/2 -1/>Man/1 2
            (1 2)(3)                                      ! >genome1/1 2/3
            >A # human/chr1: 1 2 $/chr2: 3 $              ! >A/1 2 $/3 $
            A:1 2/B:{-1,2}                                ! >A/1 2/>B/-1 2
            >a/cox1 t T/>b/-COX1 T t                      ! >a/cox1 t T/>b/-cox1 T t
            """)
    void eachNotationIsReadAndWrittenBack(String text, String expected) {
        assertThat(rewritten(read(text))).isEqualTo(expected);
    }

    @Test
    void anyNumberOfCommentsMayComeFirst() {
        assertThat(rewritten(read("# note/".repeat(50) + ">a/1 2"))).isEqualTo(">a/1 2");
    }

    @Test
    void genesAreNumberedAlikeWhereverACircleBegins() {
        assertThat(read(">a/x y z").genomes().get(0).getChromosomes(0).getGenes(0))
                .isEqualTo(read(">a/y z x").genomes().get(0).getChromosomes(0).getGenes(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            >a/1 2/>b/2 -0 1     ! 4:3: ! "b" holds gene 0
            >a/>b/1 2            ! 1:   ! "a" has no genes
            >a/1/>a/1            ! 3:   ! "a" is repeated
            A 1 2 3/B -1 2 3     ! 1:1: ! "A" is not a plain number
            >a/1 - 2             ! 2:3: ! sign
            1 2 3/>a/1 2 3       ! 1:   ! no header
            (1 2/3               ! 1:1: ! never closed
            """)
    void aFaultIsNamedWithItsPlace(String text, String place, String words) {
        assertThatThrownBy(() -> read(text))
                .hasMessageStartingWith("sample:" + place)
                .hasMessageContaining(words);
    }

    @Test
    void damagedFilesNeverCrashTheReader() {
        var random = new SplittableRandom(1);
        String pieces = ">>//  12a-+0()[]$@|#=:,";
        int refused = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            try {
                read(random.ints(random.nextInt(12), 0, pieces.length())
                        .mapToObj(i -> pieces.substring(i, i + 1))
                        .collect(Collectors.joining()));
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 19_000);
    }
}
