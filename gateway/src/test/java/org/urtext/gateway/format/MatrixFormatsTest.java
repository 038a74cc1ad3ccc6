package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;

class MatrixFormatsTest {
    @ParameterizedTest
    @ValueSource(strings = {"square", "upper", "lower"})
    void everyCellOfALargerMatrixFindsItsPlace(String layout) {
        int size = 75;
        var text = new StringBuilder(size + "\n");
        for (int row = 0; row < size; row++) {
            text.append("t").append(row);
            for (int column = layout.equals("upper") ? row + 1 : 0;
                    column < (layout.equals("lower") ? row : size);
                    column++) {
                text.append(' ').append(row == column ? 0 : 100 * Math.max(row, column) + Math.min(row, column));
            }
            text.append('\n');
        }
        DistanceMatrix matrix = Samples.read(text.toString()).matrix().orElseThrow();
        for (int row = 0; row < size; row++) {
            assertThat(matrix.getRows(row).getDistancesList())
                    .isEqualTo(IntStream.range(100 * row, 101 * row)
                            .asDoubleStream()
                            .boxed()
                            .toList());
        }
        if (layout.equals("square")) {
            Samples.assertRefused(text.toString().replaceFirst(" 7040 ", " 1 "), "72", "not symmetric");
        }
    }

    private static DistanceMatrix read(String text) {
        return Samples.read(Samples.lines(text)).matrix().orElseThrow();
    }

    private static void assertMatrix(DistanceMatrix matrix, String... names) {
        assertThat(matrix.getRowsList()).extracting(DistanceRow::getName).containsExactly(names);
        assertThat(matrix.getRowsList())
                .extracting(DistanceRow::getDistancesList)
                .containsExactly(List.of(), List.of(0.1), List.of(2.0, 0.3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3/a 0 0.1 2/b 0.1 0 0.3/c 2 0.3 0",
                "3 3/a 0 0.1 2/b 0.1 0 0.3/c 2 0.3 0",
                "Distances/   3/a\t0,0\t0,1\t2,0/b\t0,1\t0,0\t0,3/c\t2,0\t0,3\t0,0",
                "3/a/b 1e-1/c 2 0.3",
                "3/a 0/b 0.1 0/c 2 0.3 0",
                "3/a 0.1 2/b 0.3/c",
                "3/a 0 0.1 2/b 0 0.3/c 0",
                "3/a 0 0.1/2/b 0.1/  0 0.3/c/2.0/0.3/0",
                ",a,b,c/a,0,0.1,2/b,0.1,0,0.3/c,2,0.3,0/,,,",
                "name,C,,A,B/a,2,,0,0.1/b,0.3,,0.1,0/c,0,,2,0.3",
                "Table 1;;;/taxon;a;b;c/a;;;/b;0,1;-;/c;2;0,3;",
                "\"a\"\t\"b\"\t\"c\"/\"a\"\t0\t0.1\t2/\"b\"\t\t0\t0.3/\"c\"\t\t\t0"
            })
    void everyLayoutGivesTheSameMatrix(String text) {
        assertMatrix(read(text), "a", "b", "c");
    }

    @Test
    void namesMayBeNumbersHoldBlanksOrTouchTheirValues() {
        assertMatrix(read("3/10/ 9 0.1/11 2 0.3"), "10", "9", "11");
        assertMatrix(read("3/Strain 1/Other 2   0.1/Third 3   2 0.3"), "Strain 1", "Other 2", "Third 3");
        assertMatrix(read("3/(a)/b 0.1/c 2 0.3"), "(a)", "b", "c");
        assertMatrix(read("\"a 1\" \"b\" \"c\"/\"a 1\" 0 0.1 2/\"b\" 0.1 0 0.3/\"c\" 2 0.3 0"), "a 1", "b", "c");
        assertMatrix(read("3/1/2 0.1/3 2 0.3"), "1", "2", "3");
        assertMatrix(
                read("3/Homo sap  0.0 0.1 2.0/Salmonella0.1 0.0 0.3/Strain 12 2.0 0.3 0.0"),
                "Homo sap",
                "Salmonella",
                "Strain 12");
        assertMatrix(
                read("3/NC_0012345678.1/NC_0012345678.2 0.1/NC_0012345678.3 2 0.3"),
                "NC_0012345678.1",
                "NC_0012345678.2",
                "NC_0012345678.3");
        assertMatrix(read(",'=a,b,c/'=a,0,0.1,2/b,0.1,0,0.3/c,2,0.3,0"), "=a", "b", "c");
    }

    @Test
    void whatIsWrittenReadsBack() {
        DistanceMatrix matrix = read(",Influenza A 2009,1.5,c/Influenza A 2009,0,0.1,2/1.5,0.1,0,0.3/c,2,0.3,0");
        assertThat(read(TextOutput.toText(out -> PhylipMatrix.write(out, matrix))))
                .isEqualTo(matrix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3/a 0 1 2/b 1 0 3/c 2 4 0         | 4:   | from "c" to "b" is 4, but the other way is 3
            3/a 0 1 2/b 1 0/c 2 3 0           | 3:   | "b" has 2 distances, but needs 3
            3/a 0 1 2/b 1 0 NA/c 2 3 0        | 3:7: | "NA" is not a number
            3/a 1 1 2/b 1 1 3/c 2 3 1         | 2:   | itself is 1
            3/a/b -1/c 2 3                    | 3:   | negative
            3/a/b 1/a 2 3                     | 4:   | "a" is repeated
            4/a/b 1/c 2 3                     | 1:   | ends after 3
            2/a/b 1/c 2 3                     | 4:   | goes on
            ,a,b,c/a,0,1,2/d,2,3,0/b,1,0,3    | 3:   | "d" has no column
            ,a,b,c/a,0,1,2/b,1,0,3            | 1:   | no row: "c"
            ,a,b,c/a,0,1,2/b,1,0,/c,2,,0      | 3:   | "b" and "c" is missing
            """)
    void aFaultIsNamedWithItsPlace(String text, String place, String words) {
        Samples.assertRefused(Samples.lines(text), place, words);
    }

    @Test
    void aMatrixPastMemoryIsRefusedAtItsHeader() {
        assertThatThrownBy(() -> read("5000000/a 0")).hasMessageContainingAll("5000000 taxa", "the limit is");
    }
}
