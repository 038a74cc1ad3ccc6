package org.urtext.mapping.core.restriction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.mapping.core.Cases;

class DigestionTest {
    private static List<Integer> cuts(String letters, boolean isCircular, Enzyme enzyme) {
        return Digestion.of(letters, isCircular, List.of(enzyme), Cases.CONTROL).stream()
                .map(Digestion.Cut::position)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TTGGATCCTT            | false | G^GATCC      | [3]
            AGCGCGCA              | false | GC^GC        | [3, 5]
            TGCTCTTCAAAAAA        | false | GCTCTTC(1/4) | [9]
            TTTTTTGAAGAGCA        | false | GCTCTTC(1/4) | [2]
            TGCTCTTCAAA           | false | GCTCTTC(1/4) | []
            ATCCTTTTGG            | false | G^GATCC      | []
            ATCCTTTTGG            | true  | G^GATCC      | [9]
            AGAATCAGANTCAGRATCAGA | false | G^ANTC       | [2, 8]
            """)
    void aMotifIsCutWhereItsNotationSays(String letters, boolean isCircular, String motif, String expected) {
        assertThat(cuts(letters, isCircular, Enzyme.ofMotif(motif))).hasToString(expected);
    }

    @Test
    void theSitesAreThoseThatARegularExpressionFinds() {
        var random = new SplittableRandom(9);
        String letters = random.ints(3000, 0, 4)
                .mapToObj(base -> "ACGT".substring(base, base + 1))
                .collect(Collectors.joining());
        List<Integer> expected = Pattern.compile("(?=G[AG].[AC]T|A[GT].[CT]C)")
                .matcher(letters)
                .results()
                .map(match -> match.start() + 1)
                .toList();
        assertThat(cuts(letters, false, Enzyme.ofMotif("GRNMT")))
                .hasSizeGreaterThan(50)
                .isEqualTo(expected);
    }

    @Test
    void namesAreTakenAsPeopleWriteThem() {
        assertThat(Stream.of("ecor1", "EcoRI-HF", "Eco RI").map(Enzyme::named)).containsOnly(Enzyme.named("EcoRI"));
        assertThatThrownBy(() -> Enzyme.named("EcoZ")).hasMessageContaining("EcoRI");
    }
}
