package org.urtext.common.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeTest {
    /** ((a,b)x,(c,d)y), added leaves first. */
    private static Tree balanced(String x, String y) {
        var builder = new TreeBuilder();
        builder.add(4, "a", 1);
        builder.add(4, "b", 2);
        builder.add(5, "c", 3);
        builder.add(5, "n2", Double.NaN);
        builder.add(6, x, 5);
        builder.add(6, y, 6);
        return builder.build(builder.add());
    }

    private static List<String> names(Tree tree) {
        return IntStream.range(0, tree.size()).mapToObj(tree::name).toList();
    }

    @Test
    void numbersNodesInPreorderWhateverOrderTheyCameIn() {
        Tree tree = balanced("x", "y");
        assertThat(names(tree)).containsExactly("", "x", "a", "b", "y", "c", "n2");
        assertThat(tree.children(Tree.ROOT)).containsExactly(1, 4);
        assertThat(tree.subtreeEnd(1)).isEqualTo(4);
        assertThat(tree.commonAncestor(3, 2)).isEqualTo(1);
        assertThat(tree.commonAncestor(3, 5)).isEqualTo(Tree.ROOT);
        assertThat(tree.missingLengths()).isEqualTo(1);
    }

    @Test
    void keepsUniqueNamesAndGeneratesNoneThatIsInUse() {
        assertThat(names(balanced("x", "").withAllNodesNamed())).containsExactly("n1", "x", "a", "b", "n3", "c", "n2");
        assertThat(names(balanced("x", "x").withAllNodesNamed()))
                .containsExactly("n1", "n3", "a", "b", "n4", "c", "n2");
        assertThat(names(balanced("a", "y").withAllNodesNamed())).containsExactly("n1", "n3", "a", "b", "y", "c", "n2");
    }
}
