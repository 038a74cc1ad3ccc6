package org.urtext.phylo.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.simulate.Simulator;

class BootstrapTest {
    private static final Model JC = Cases.oneRate(ModelFamily.JC);
    private static final Tree TREE = new Simulator(1).tree(4, 0.1);
    private static final int INNER_BRANCH = TREE.innerNodes()[1];

    /** Constant columns, and so many that support the tree's inner branch. */
    private static TreeData supportedBy(int columns) {
        return Cases.data(
                TREE,
                Alphabet.DNA,
                Arrays.stream(TREE.leaves())
                        .mapToObj(leaf -> (TREE.parent(leaf) == INNER_BRANCH ? "C" : "A").repeat(columns)
                                + "G".repeat(100 - columns))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBranchOfOneColumnIsFoundAsOftenAsThatColumnIsDrawn(boolean searchTopology) {
        int[] counts =
                new Bootstrap(JC, false, searchTopology, 1).count(supportedBy(1), 0, 1000, RunControl.unattended());
        assertThat(counts[INNER_BRANCH] / 1000.0).isCloseTo(1 - Math.pow(0.99, 100), within(0.05));
    }

    @Test
    void identicalSequencesSupportNothing() {
        assertThat(new Bootstrap(JC, false, false, 1)
                        .count(supportedBy(0), 0, 20, RunControl.unattended())[INNER_BRANCH])
                .isZero();
    }

    @Test
    void theCountsOfSeparateRunsAddUp() {
        var bootstrap = new Bootstrap(JC, true, false, 7);
        IntBinaryOperator count = (first, replicates) ->
                bootstrap.count(supportedBy(1), first, replicates, RunControl.unattended())[INNER_BRANCH];
        assertThat(count.applyAsInt(0, 30) + count.applyAsInt(30, 70)).isEqualTo(count.applyAsInt(0, 100));
    }
}
