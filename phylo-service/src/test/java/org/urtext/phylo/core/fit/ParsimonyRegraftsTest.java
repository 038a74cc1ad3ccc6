package org.urtext.phylo.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.parsimony.Sankoff;

class ParsimonyRegraftsTest {
    private static long changes(TreeData data) {
        return (long) data.patterns()
                .total(Sankoff.fewestChanges(data, Cases.runner()).costs());
    }

    /** Each subtree that does not hang from the root, on each branch outside it. */
    private static Stream<Tree> regrafts(Tree tree) {
        return IntStream.range(1, tree.size())
                .filter(node -> tree.parent(node) != Tree.ROOT)
                .boxed()
                .flatMap(node -> {
                    int fork = tree.parent(node);
                    int sibling = Arrays.stream(tree.children(fork)).sum() - node;
                    return IntStream.range(1, tree.size())
                            .filter(target -> (target < node || target >= tree.subtreeEnd(node))
                                    && target != fork
                                    && target != sibling)
                            .mapToObj(target -> {
                                TreeBuilder moved = TreeBuilder.copyOf(tree);
                                moved.attach(sibling, tree.parent(fork), 1);
                                moved.attach(fork, moved.parent(target), 1);
                                moved.attach(target, fork, 1);
                                return moved.build(Tree.ROOT);
                            });
                });
    }

    @ParameterizedTest
    @EnumSource(
            value = ModelFamily.class,
            names = {"JC", "JTT"})
    void theResultHasFewerChangesAndNoRegraftHasFewerStill(ModelFamily family) {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            TreeData truth = Cases.simulated(
                    RandomTrees.byJoiningPairs(11, random, () -> 0.2), Cases.oneRate(family), 150, trial);
            TreeData start = truth.withTree(RandomTrees.byJoiningPairs(11, random, () -> 0.2));
            TreeData found =
                    start.withTree(ParsimonyRegrafts.improve(start, SearchBudget.ofSteps(1), RunControl.unattended())
                            .orElseThrow());
            long fewest = changes(found);
            assertThat(fewest).isLessThan(changes(start));
            assertThat(regrafts(found.tree())
                            .mapToLong(tree -> changes(start.withTree(tree)))
                            .min()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(fewest);
        }
    }
}
