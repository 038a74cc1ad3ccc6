package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.maps.Cmap;
import org.urtext.gateway.format.maps.LengthList;
import org.urtext.gateway.format.maps.MapFile;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** In the tables, '/' is a line end and '~' a tab. */
class MapFormatsTest {
    private static String molecules(String text) {
        return Samples.read(text, reader -> MapFile.read(reader, 1)).stream()
                .map(map -> map.getName() + ":" + Math.round(map.getLength())
                        + map.getSitesList().stream().map(Math::round).toList())
                .collect(Collectors.joining(" "));
    }

    private static String clones(String text, boolean isTransposed) {
        CloneMatrix matrix = Samples.read(text, reader -> CloneMatrix.read(reader, isTransposed));
        return matrix.probes()
                + matrix.clones().stream()
                        .map(clone -> " " + clone.getName() + "=" + clone.getCells())
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# BNX File Version:~1.2/#0h LabelChannel~MoleculeId~Length~AvgIntensity~SNR~NumberofLabels/0~7~9000~1~1~2/1~1000~4000~9000/QX11~3~3/0~8~8000~1~1~0/1~8000/QX11",
                "# BNX File Version:~1.3/0~7~9000.00/1~1000~4000~9000/2~500~9000/0~8~8000/1~8000/2~8000",
                "#h CMapId~ContigLength~NumSites~SiteID~LabelChannel~Position/7~9000~2~1~1~1000/7~9000~2~2~1~4000/7~9000~2~3~0~9000/8~8000~0~1~0~8000",
                "7/~BamHI~B~1.0~3.0~5.0//8/~BamHI~B~8.0/",
                "7~9000~3~1000~3000~5000/8~8000~1~8000",
                "name~length~cuts/7~9000~1000 4000/8~8000~",
                "molecule;length (kb);position (kb)/7;9;1,0/7;9;4,0/8;8;",
                "name,length,cuts/7,9000,\"1000,4000\"/8,8000,",
                "7 9000 1000 4000/8 8000"
            })
    void everyFormatGivesTheSameMolecules(String text) {
        assertThat(molecules(text)).isEqualTo("7:9000[1000, 4000] 8:8000[]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name~length~cuts/a~900~100/b~900~901             | 3 | outside "b"
            name~length~cuts/a~900~100/b~0~                  | 3 | positive
            name~length~cuts/a~900~1oo                       | 2 | must be a number
            a/~BamHI~B~1.0~3.0//b/~BamHI~B~1.0~-3.0          | 5 | negative
            `# BNX File Version:~1.2/0~7~9000/1~1000~4000`   | 3 | cut short
            `#h CMapId~ContigLength~LabelChannel~Position/7~9000~1~1000` | 2 | cut short
            """)
    void aFaultyMoleculeIsRefusedWithItsLine(String text, int line, String words) {
        assertThatThrownBy(() -> molecules(text))
                .hasMessageStartingWith("sample:" + line + ":")
                .hasMessageContaining(words);
    }

    @Test
    void whatIsWrittenAsCmapIsReadBack() {
        List<RestrictionMap> maps =
                Samples.read("name~length~cuts/1~9000~1000.5 4000/2~8000~", reader -> MapFile.read(reader, 1));
        String text = TextOutput.toText(out -> Cmap.write(out, maps, "GGATCC", 1, site -> 1));
        assertThat(Samples.<List<RestrictionMap>>read(text, reader -> MapFile.read(reader, 1)))
                .isEqualTo(maps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            clone,p,q,r/a,1,0,/b,0,1,1                | false
            Plate 4/;p;q;r/a;1,0;0,0;NA/b;0;1;1       | false
            "p" "q" "r"/"a" TRUE FALSE NA/"b" 0 1 1   | false
            name~a~b/p~1~0/q~0~1/r~?~1                | true
            marker~a~b/p~1~0/q~0~1/r~?~1              | false
            """)
    void everyLayoutGivesTheSameMatrix(String text, boolean isTransposed) {
        assertThat(clones(text, isTransposed)).isEqualTo("[p, q, r] a=10? b=011");
    }

    @Test
    void anFpcProjectGivesItsMarkerHits() {
        assertThat(clones(
                        "BAC : \"a\"/Map \"ctg1\" Ends Left 5/Positive_STS \"p\" New//Clone : \"b\"/Positive_eMRK \"q\"//Markerdata/Marker_STS : \"p\"",
                        false))
                .isEqualTo("[p, q] a=10 b=01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clone,p,q,r/a,1,0,1/b,0,1     | 3 | has 2 cells, and there are 3
            clone,p,q,r/a,1,0,1/b,0,1,1,1 | 3 | has 4 cells
            clone,p,q,r/a,1,2,1/b,0,1,1   | 2 | "2" in row "a", column "q"
            clone,p,q,r/a,1,0,1/a,0,1,1   | 3 | "a"
            clone,p,p,r/a,1,0,1/b,0,1,1   | 1 | Two columns
            """)
    void aFaultyMatrixIsRefusedWithItsLine(String text, int line, String words) {
        assertThatThrownBy(() -> clones(text, false))
                .hasMessageStartingWith("sample:" + line + ":")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.5 9 10 11", "4.5,9,10,11", "4,5/9/10/11", "band~length/a~4.5/b~9/c~10/d~11"})
    void lengthsAreReadFromAListOrAColumn(String text) {
        assertThat(Samples.read(text, LengthList::read)).containsExactly(4.5, 9.0, 10.0, 11.0);
    }

    @Test
    void aLengthMustBePositive() {
        assertThatThrownBy(() -> Samples.read("4/9/0/11", LengthList::read))
                .hasMessageStartingWith("sample:3:")
                .hasMessageContaining("positive");
    }
}
