package org.urtext.phylo.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.simulate.Simulator;

class RootingTest {
    private static List<String> below(Tree tree, int node) {
        return IntStream.range(node, tree.subtreeEnd(node))
                .filter(tree::isLeaf)
                .mapToObj(tree::name)
                .toList();
    }

    private static double height(Tree tree, int node) {
        return tree.length(node)
                + Arrays.stream(tree.children(node))
                        .mapToDouble(child -> height(tree, child))
                        .max()
                        .orElse(0);
    }

    @Test
    void theMidpointIsEquallyFarFromTheDeepestLeafOnEachSide() {
        for (int seed = 0; seed < 200; seed++) {
            Tree tree = Cases.randomTree(1 + seed % 12, new SplittableRandom(seed));
            Tree rooted = Rooting.atMidpoint(tree);
            Cases.assertSameUnrooted(rooted, tree);
            int[] sides = rooted.children(Tree.ROOT);
            assertThat(sides).hasSize(2);
            assertThat(height(rooted, sides[0])).isCloseTo(height(rooted, sides[1]), within(1e-9));
        }
    }

    @Test
    void eitherSideOfAnyBranchCanBeTheOutgroupAndTheLikelihoodStays() {
        for (int seed = 0; seed < 20; seed++) {
            Tree tree = new Simulator(seed).tree(3 + seed, 0.2).withAllNodesNamed();
            Tree labelled = tree.withSupports(node -> node == 0 ? "" : Integer.toString(node));
            Model model = Cases.randomModel(Alphabet.DNA, 4, new SplittableRandom(seed));
            TreeData data = Cases.simulated(tree, model, 20, seed);
            double[] expected = SiteLikelihoods.of(data, model, Cases.runner()).logLikelihoods();
            for (int node = 1; node < tree.size(); node++) {
                var outgroup = new HashSet<>(node % 2 == 0 ? below(tree, node) : tree.leafNames());
                outgroup.removeAll(node % 2 == 0 ? List.<String>of() : below(tree, node));
                Tree rooted = Rooting.byOutgroup(labelled, outgroup);

                assertThat(Arrays.stream(rooted.children(Tree.ROOT)).mapToObj(side -> Set.copyOf(below(rooted, side))))
                        .contains(outgroup);
                assertThat(rooted.nodesByName().keySet())
                        .isEqualTo(tree.nodesByName().keySet());
                assertThat(SiteLikelihoods.of(data.withTree(rooted), model, Cases.runner())
                                .logLikelihoods())
                        .containsExactly(expected, within(1e-9));
                for (int moved = 1; moved < rooted.size(); moved++) {
                    double share = rooted.parent(moved) == Tree.ROOT ? 0.5 : 1;
                    assertThat(rooted.length(moved))
                            .isCloseTo(share * tree.length(Integer.parseInt(rooted.support(moved))), within(1e-12));
                }
            }
        }
    }

    @Test
    void anOutgroupMayBePartOfAPolytomy() {
        Tree rooted = Rooting.byOutgroup(Cases.star(5, 1), Set.of("t2", "t4"));
        assertThat(Arrays.stream(rooted.children(Tree.ROOT)).mapToObj(side -> below(rooted, side)))
                .containsExactlyInAnyOrder(List.of("t2", "t4"), List.of("t1", "t3", "t5"));
    }

    @Test
    void anOutgroupThatIsNoCladeNamesTheIntruders() {
        Tree tree =
                Rooting.byOutgroup(Rooting.byOutgroup(Cases.star(6, 1), Set.of("t1", "t2")), Set.of("t1", "t2", "t3"));
        assertThatThrownBy(() -> Rooting.byOutgroup(tree, Set.of("t1", "t3")))
                .hasMessageEndingWith("also holds \"t2\".");
    }

    @Test
    void sharedSplitsAreThoseWithEqualLeafSets() {
        for (int seed = 0; seed < 200; seed++) {
            Tree first = Rooting.atMidpoint(new Simulator(seed).tree(4 + seed % 5, 1));
            Tree second = new Simulator(seed + 1000).tree(4 + seed % 5, 1);
            BitSet shared = new Splits(first).sharedWith(second);
            for (int node = 1; node < first.size(); node++) {
                List<String> leaves = below(first, node);
                Set<String> side = first.leafNames().stream()
                        .filter(name -> leaves.contains(name) != leaves.contains("t1"))
                        .collect(Collectors.toSet());
                assertThat(shared.get(node)).isEqualTo(Cases.splits(second).containsKey(side));
            }
        }
    }
}
