package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AlignmentFormatsTest {
    private static final String EXPECTED = "alpha=ACGTACGTACGT beta=AC-TACGTAC?A gamma=TCGTACGAACGT";

    static Stream<String> spellings() {
        return Stream.of(
                ">alpha\nACGTACGTACGT\n>beta\nAC-TACGTAC?A\n>gamma\nTCGTACGAACGT",
                "; note\n> alpha a description\nacgtac\n\ngtacgt*\n>beta\n1 AC~TAC GTAC?A 12\n>gamma\tx\nTCGTACGAACGT*\n",
                ">alpha\nACGTACGTACGT\n>beta\n..-.......?A\n>gamma\nT......A....\n",
                ">alpha\nACGTACGTACGT\n>beta\nAC.TACGTAC?A\n>gamma\nTCGTACGAACGT\n",
                ">P1;alpha\nchain a\nACGTACGTACGT*\n>P1;beta\nchain b\nAC-TACGTAC?A*\n>P1;gamma\n\nTCGTACGAACGT*",
                "2020\n(draft) of my notes\n>alpha\nACGTACGTACGT\n>beta\nA.-.......?A\n>gamma\nT......A....",
                "3 12 G\nG 2\n111111222222\nalpha ACGTACGTACGT\nbeta AC-TACGTAC?A\ngamma TCGTACGAACGT\n",
                "3 12 my genes\nalpha 1   ACGTACGTACGT\nbeta 1    AC-TACGTAC?A\ngamma 1   TCGTACGAACGT\n",
                """
                #NEXUS
                A title, made by hand
                begin characters; dimensions nchar=1; format datatype=standard; matrix alpha 0 beta 1 gamma 1; end
                begin data; dimensions nchar=12; format datatype=mixed(DNA:1-6, DNA:7-12);
                matrix alpha ACGTACGTACGT beta AC-TACGTAC?A gamma TCGTACGAACGT; end;""",
                "3 12\nalpha ACGTACGTACGT\nbeta AC-TACGTAC?A\ngamma TCGTACGAACGT\n",
                "My three genes\n 3 12\nalpha     ACGTAC GT\nACGT\nbeta      AC-TAC GT\nAC?A\ngamma     TCGTAC GA\nACGT\n",
                "3 12\nalpha     ACGTAC\nbeta      AC-TAC\ngamma     TCGTAC\n\n          GTACGT\n          GTAC?A\n          GAACGT\n",
                "3 12\nalpha ACGTAC\nbeta AC-TAC\ngamma TCGTAC\n\nalpha GTACGT\nbeta GTAC?A\ngamma GAACGT\n",
                "3 12\n\nalpha\nACGTACGTACGT\nbeta\n..-.......?A  12\ngamma\nT......A....\n\nFrom a paper of 1987.\n",
                "3 12 I\nalpha\nbeta\ngamma\n1\nACGTAC\n..-...\nT.....\n7\nGTACGT\n....?A\n.A....\n",
                "CLUSTAL W (1.83)\n\nalpha ACGTAC 6\nbeta  AC-TAC 5\ngamma TCGTAC 6\n       * ***\n\nalpha GTACGT\nbeta  GTAC?A\ngamma GAACGT\n      *.**: \n",
                "# STOCKHOLM 1.0\n#=GF ID x\nalpha ACGTAC\n#=GR alpha SS <<..>>\nbeta ac.TAC\ngamma TCGTAC\n\nalpha GTACGT\nbeta GTAC?A\ngamma GAACGT\n//\n",
                """
                #NEXUS
                [a [nested] note;]
                begin data; dimensions ntax=3 nchar=12;
                format datatype=dna gap=_ missing=n matchchar=.;
                matrix
                'alpha' ACGTAC[6]
                GTACGT
                beta .._.......nA
                gamma T......A....;
                end;
                """,
                """
                #nexus
                BEGIN TAXA; DIMENSIONS NTAX = 3; TAXLABELS alpha beta gamma; END;
                BEGIN CHARACTERS; DIMENSIONS NCHAR = 12;
                FORMAT SYMBOLS="A C G T" INTERLEAVE;
                MATRIX
                alpha ACGTAC
                beta AC-TAC
                gamma TCGTAC
                alpha GTACGT
                beta GTAC?A
                gamma GAACGT
                ;
                END;
                BEGIN MRBAYES; lset nst=6 rates=gamma; END;""");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameAlignment(String text) {
        assertThat(Samples.sequences(Samples.read(text))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            2 4/SalmonellaACGT/Homo sap  AC-T            # Salmonella=ACGT Homo sap=AC-T
            2 4/Homo sapiens 1  ACGT/Pan paniscus  AC-T  # Homo sapiens 1=ACGT Pan paniscus=AC-T
            4 4/1 ACGT/2 ACGT/3 ACGT/4 ACGA              # 1=ACGT 2=ACGT 3=ACGT 4=ACGA
            2 4/Strain 1  ACGT/Strain 2  ACGA            # Strain 1=ACGT Strain 2=ACGA
            CLUSTAL/Homo sap   ACGT  4/Pan tro    ACGA  4 # Homo sap=ACGT Pan tro=ACGA
            >Homo sapiens/AC/>Homo erectus/AG            # Homo sapiens=AC Homo erectus=AG
            >sp|P1|LYS/MK*/>b/MKV                        # sp|P1|LYS=MK- b=MKV
            """)
    void namesComeBackAsTyped(String text, String expected) {
        assertThat(Samples.sequences(Samples.read(Samples.lines(text)))).isEqualTo(expected);
    }

    @Test
    void nexusStateSetsBecomeAmbiguityCodes() {
        String text =
                "#NEXUS\nbegin data; dimensions nchar=3; format datatype=dna; matrix\n'it''s' {AG}(C,T){ACGT}\nb ACG;end;";
        assertThat(Samples.sequences(Samples.read(text))).isEqualTo("it's=RYN b=ACG");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >a/ACGT/>b/ACG/>c/ACGT                         | 3:   | "b" has 3 columns, but "a" has 4
            >a/ACG/>b/ACGT/>c/ACGT                         | 1:   | "a" has 3 columns, but "b" has 4
            >a/ACGT/>b/ACGT/>a/ACGT                        | 5:   | "a" is repeated; it first stands on line 1
            >a/ACGT/>b/AC/G1                               | 5:2: | "1" in sequence "b"
            >a/A*GT/>b/ACGT                                | 2:2: | has a stop
            >a/ACGT/>/ACGT                                 | 3:   | no name
            Seq1/acgtAC GTACGT 12/>a/ACGT/>b/ACGT          | 2:   | no header
            >a/MKV*/>b/MKVW/>c/MKV/>d/MKVW                 | 5:   | "c" has 3 columns
            ACGT/>a/ACGT/>b/ACGT                           | 1:   | no header
            >a/ACGT                                        | ''   | at least two
            3 4/a ACGT/b ACG/c ACGT                        | 3:   | "b" does not have the 4 columns
            3 4/a ACGT/b AC!T/c ACGT                       | 3:5: | "!" in sequence "b"
            3 4/a ACGT/b ACGT                              | 1:   | ends after 2
            2 4/a ACGT/b ACGT/c ACGT                       | 4:   | here is another
            2 4/a ACGT/a ACGT                              | 3:   | "a" is repeated
            2 6/AA AC/GT TT/CC AA/GG TT                    | 1:   | two ways
            CLUSTAL/a AC/b AC/a AC/c AC                    | 5:   | "a" on line 4 is repeated
            CLUSTAL/a AC/b AC/a AC                         | 4:   | "a" is repeated
            '#NEXUS/begin data;dimensions nchar=4;matrix/a ACG/b ACGT;'        | 3:   | "a" has 3 columns, but NCHAR is 4
            '#NEXUS/begin data;dimensions nchar=2 ntax=3;matrix/a AC/b AC;'    | 2:   | NTAX is 3
            '#NEXUS/begin data; [open'                     | 2:13 | never closed
            Dear colleague,/here are the data              | 1:1: | not recognised
            """)
    void aFaultIsNamedWithItsPlace(String text, String place, String words) {
        Samples.assertRefused(Samples.lines(text), place, words);
    }
}
