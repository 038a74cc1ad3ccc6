package org.urtext.gateway.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.Tree;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.tree.Newick;

class TreeFormatsTest {
    private static String rewritten(String text) {
        return TextOutput.toText(out -> Newick.write(out, Samples.read(text).requireTree()))
                .strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a:0.0000043,b:0,(c:-0.1,d)x:0.12345678901234568)root:0.5;",
                "('a:1':1,'it''s; (so)':2,'Homo sapiens',under_score,Ñandú);",
                "((a,b)95:1,(c,d)80/100:1,(e,f)0.98,(g,h)'95');",
                "(((a)u,b,c,d)v);",
                "(a:9.9E-20,b:1E+30);"
            })
    void aTreeIsWrittenBackUnharmed(String text) {
        assertThat(rewritten(text)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a:4.3e-6,(b:1,'c d':2));",
                "(a #1:4.3e-6,(b:1 #2,c d:2) $1)<selected = on>;",
                "[&R] ( a [&x={1,2}] : [y] 4.3E-06 ,\n(b:1.\n0, c d:2.)\n)",
                "3 1\n(a:.0000043,(b:1,\"c d\":2));\n(b,a,c);",
                "#NEXUS\nbegin trees; translate 1 a, 2 b,\n3 'c d'; tree * 'one' = [&U] (1:4.3e-6,(2:1,3:2)); tree two = (1,2,3); end;",
                "#NEXUS\nbegin taxa; taxlabels a b 'c d'; end; begin trees; tree t [&lnP=-1] = (1:4.3e-6,(b:1,3:2)); end;"
            })
    void everySpellingGivesTheSameTree(String text) {
        assertThat(rewritten(text)).isEqualTo("(a:0.0000043,(b:1,'c d':2));");
    }

    @Test
    void aNumberOnAnInnerNodeIsItsSupport() {
        Tree tree = Samples.read("((a,b)95,(c,d)n95);").requireTree();
        assertThat(List.of(tree.name(1), tree.support(1), tree.name(4), tree.support(4)))
                .containsExactly("", "95", "n95", "");
    }

    @Test
    void aVeryDeepTreeNeedsNoStack() {
        String ladder = "(".repeat(100_000) + "t0"
                + IntStream.rangeClosed(1, 100_000)
                        .mapToObj(leaf -> ",t" + leaf + ")")
                        .collect(Collectors.joining()) + ";";
        assertThat(rewritten(ladder)).isEqualTo(ladder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (a,(b,c);       | 1:9:  | before every '(' is closed
            (a,b));         | 1:6:  | Expected ';'
            (a,,b);         | 1:4:  | no name
            (a,/b,a);       | 2:3:  | "a" is repeated
            (a:x,b);        | 1:4:  | "x" is not a branch length
            (a:1:2,b);      | 1:5:  | single quotes
            (a:1e999,b);    | 1:4:  | not a branch length
            ('a,b);         | 1:2:  | never closed
            (a);            | 1:1:  | two leaves
            """)
    void aFaultIsNamedWithItsPlace(String text, String place, String words) {
        Samples.assertRefused(Samples.lines(text), place, words);
    }
}
