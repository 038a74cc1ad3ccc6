package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.spectrum.ExactSpectrumReader;
import org.urtext.gateway.format.spectrum.ProbeSpectrumReader;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.Spectrum;

/** In the tables, '/' is a line end and '~' a tab. */
class SpectrumFormatsTest {
    /** As "ACG*2 CGT@1-1,3-4 GTA=-1.5". */
    private static String describe(Spectrum spectrum) {
        var words = new StringJoiner(" ");
        for (KmerBlock block : spectrum.getBlocksList()) {
            Iterator<Integer> ends = block.getRangesList().iterator();
            for (int index = 0; index < block.getCodesCount(); index++) {
                int ranges = block.getRangeCountsCount() == 0 ? 0 : block.getRangeCounts(index);
                words.add(Kmers.text(block.getCodes(index), spectrum.getK())
                        + (block.getCountsCount() > 0 && block.getCounts(index) != 1
                                ? "*" + block.getCounts(index)
                                : "")
                        + (block.getWeightsCount() > 0 ? "=" + (float) block.getWeights(index) : "")
                        + (ranges > 0 ? "@" : "")
                        + IntStream.range(0, ranges)
                                .mapToObj(range -> ends.next() + "-" + ends.next())
                                .collect(Collectors.joining(",")));
            }
        }
        return words.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ACG/cgu/ACG                                  | ACG CGT ACG
            ACG CGT, GTA/TAC                             | ACG CGT GTA TAC
            ACG 2/CGT 1                                  | ACG*2 CGT
            `      2 ACG/     10 CGT`                    | ACG*2 CGT*10
            >2/ACG/>1/CGT                                | ACG*2 CGT
            >probe1/ACG/>probe2/CGT                      | ACG CGT
            My chip, 2026/K-mer;Count/ACG;2,0/;/CGT;1    | ACG*2 CGT
            ,kmer,count/0,ACG,2/1,CGT,1                  | ACG*2 CGT
            ACG~1,2/CGT~1-2                              | ACG@1-2 CGT@1-2
            ACG 1, 2/CGT 1 - 2                           | ACG@1-2 CGT@1-2
            ACG,1,2/CGT,2                                | ACG@1-2 CGT@2-2
            kmer,positions/ACG,"1,2"/CGT,2,1             | ACG@1-2 CGT@1-2
            kmer~count~positions/AAA~2~1-3/AAC~1~        | AAA*2@1-3 AAC
            kmer start end/ACG 1 2/CGT 2 2               | ACG@1-2 CGT@2-2
            kmer~count~notes/ACG~2~checked/CGT~1~        | ACG*2 CGT
            id~kmer~count/first~ACG~2/second~CGT~1       | ACG*2 CGT
            positions~kmer/1,2~ACG/2~CGT                 | ACG@1-2 CGT@2-2
            >1/ACG/>2/CGT/>3/GTA                         | ACG CGT GTA
            ACG 1/CGT 2/GTA 3/TAC 4                      | ACG@1-1 CGT@2-2 GTA@3-3 TAC@4-4
            """)
    void exactSpectra(String text, String expected) {
        assertThat(describe(Samples.read(text, ExactSpectrumReader::read))
                        .replace("1-1,2-2", "1-2")
                        .replace("2-2,1-1", "1-2"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ACG/CGT failed/GTA absent                    | ACG GTA*0 CGT=0.0
            ACG,1/CGT,0/GTA,NA                           | ACG CGT*0 GTA=0.0
            ACG 2/CGT -1.5                               | ACG=2.0 CGT=-1.5
            ACG;0,1;0,8/CGT;0,5;0,25                     | ACG=3.0 CGT=-1.0
            Probe~P1~P0~Status/ACG~0.8~0.1~ok/CGT~0.5~0.25~FAILED | ACG=3.0 CGT=0.0
            kmer,P(0),P(1)/ACG,0.1,0.8                   | ACG=3.0
            kmer,count,status/ACG,9,ok/CGT,0,ok          | ACG*9 CGT*0
            kmer,count,note/ACG,9,/CGT,9,failed          | ACG*9 CGT=0.0
            kmer,probability/ACG,80%                     | ACG=2.0
            id,kmer,log odds (bits),plate/p1,ACG,2,x     | ACG=2.0
            """)
    void probeSpectra(String text, String expected) {
        assertThat(describe(Samples.read(text, ProbeSpectrumReader::read))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exact | ACG/CGTA                    | 2   | line 1 has 3
            exact | ACG/CNT                     | 2:2 | not A, C, G or T
            exact | ACX/CGT                     | 1:3 | not A, C, G or T
            exact | AXX/CGT                     | 1:2 | not A, C, G or T
            exact | ACG 1,2/CGT 2,3             | 2   | run from 1 to 2
            exact | ACG 0,1/CGT 1,2             | 1   | run from 1 to 2
            exact | ACG 2-1/CGT 1               | 1   | ends before it begins
            exact | ACG 1/CGT -1                | 2   | not a count or a position
            exact | ACG~1~1,2/CGT~1~2           | 1   | Add a header
            exact | kmer intensity/ACG 7        | 1   | not known what "intensity" holds
            exact | >x/ACGTACGTACGTACGTACGTACGTACGTACGTACGT | 2 | urtext sbh spectrum
            probe | ACG 0.1 0.9/CGT 0.2 1.5     | 2   | not from 0 to 1
            probe | ACG -0.1 0.9                | 1   | not from 0 to 1
            probe | kmer,call/ACG,Y/CGT,        | 3   | not a call
            exact | kmer positions/XXX 1/CGT 2  | 2:1 | not A, C, G or T
            probe | ACG 0 0                     | 1   | both be 0
            probe | ACG 0.1 0.9/CGT 0.2         | 2   | line 1 has 2
            probe | ACG 1/CGT 0.9               | 2   | Name them in a header
            probe | kmer,p0,p1/ACG,0,1,0,9      | 2   | 5 cells
            probe | kmer,weight/ACG,            | 2   | value is missing
            dna   | >a/ACGT/ACLT                | 3:3 | not a DNA letter
            dna   | ACGT/>a/ACGT                | 1   | no header above
            dna   | @a/ACGT/+/IIII/@b/ACGT/+/II | 5   | Read 2, "b"
            dna   | @a/ACGT/@b/ACGT/+/IIII      | 1   | no '+' line
            """)
    void badInputIsRefusedWithItsPlace(String kind, String text, String place, String words) {
        Function<TextReader, ?> format = switch (kind) {
            case "exact" -> ExactSpectrumReader::read;
            case "probe" -> ProbeSpectrumReader::read;
            default -> DnaReader::read;
        };
        assertThatThrownBy(() -> Samples.read(text, format))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sample:" + place + ":")
                .hasMessageContaining(words);
    }

    @Test
    void fastqMayBeWrappedAndItsQualitiesMayLookLikeHeaders() {
        assertThat(Samples.read("@a x/ACg/u/+/@+/I!/@b/N/+b/5", DnaReader::read))
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactly(
                        new NamedDna("a", "ACGT", new byte[] {31, 10, 40, 0}), new NamedDna("b", "N", new byte[] {20}));
    }
}
