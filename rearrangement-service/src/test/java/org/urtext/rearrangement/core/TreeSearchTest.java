package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.Space;
import org.urtext.rearrangement.core.tree.LabelledTree;
import org.urtext.rearrangement.core.tree.TreeSearch;

class TreeSearchTest {
    private static TreeSearch search(Space space) {
        List<String> names = IntStream.rangeClosed(1, space.points().length)
                .mapToObj(number -> "t" + number)
                .toList();
        return new TreeSearch(space, names, SearchBudget.ofSteps(20_000), 1, RunControl.unattended());
    }

    /** The best pair of ancestors for each of the three trees on four genomes. */
    private static int bestQuartet(int[][] orders, ToIntBiFunction<int[], int[]> distance) {
        List<int[]> all = Oracles.all(orders[0].length);
        int[][] toLeaves = all.stream()
                .map(order -> Arrays.stream(orders)
                        .mapToInt(leaf -> distance.applyAsInt(order, leaf))
                        .toArray())
                .toArray(int[][]::new);
        int best = Integer.MAX_VALUE;
        for (int x = 0; x < all.size(); x++) {
            for (int y = 0; y < all.size(); y++) {
                for (int partner = 1; partner < 4; partner++) {
                    int outer = toLeaves[x][0]
                            + toLeaves[x][partner]
                            + toLeaves[y][1 + partner % 3]
                            + toLeaves[y][1 + (partner + 1) % 3];
                    best = outer < best ? Math.min(best, outer + distance.applyAsInt(all.get(x), all.get(y))) : best;
                }
            }
        }
        return best;
    }

    private static int[][] fourOrders(int seed) {
        var random = new SplittableRandom(seed);
        return Stream.generate(() -> Oracles.anyKind(4, random)).limit(4).toArray(int[][]::new);
    }

    @Test
    void theSearchFindsTheBestTreeOfFourSmallGenomes() {
        for (int seed = 0; seed < 20; seed++) {
            int[][] orders = fourOrders(seed);
            Tree start = RandomTrees.byJoiningPairs(4, new SplittableRandom(seed), () -> 1);
            LabelledTree found = search(
                            Space.of(Oracles.genomes(Shape.FRAMED, orders), Metric.INVERSION, RunControl.unattended()))
                    .search(start, 0);
            assertThat(found.score())
                    .isEqualTo(bestQuartet(orders, (a, b) -> Oracles.inversionDistance(a, b, Shape.FRAMED)))
                    .isGreaterThanOrEqualTo(found.lowerBound());
        }
    }

    @Test
    void theQuartetMethodIsWithinElevenEighths() {
        for (int seed = 0; seed < 40; seed++) {
            int[][] orders = fourOrders(seed);
            int best = bestQuartet(orders, (a, b) -> Oracles.breakpoints(a, b, Shape.FRAMED, true));
            assertThat(8
                            * search(Space.of(
                                            Oracles.genomes(Shape.FRAMED, orders),
                                            Metric.BREAKPOINT,
                                            RunControl.unattended()))
                                    .quartet(false, 0)
                                    .score())
                    .isBetween(8 * best, 11 * best);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "INVERSION, CIRCULAR",
        "INVERSION, LINEAR",
        "DCJ, LINEAR",
        "BREAKPOINT, FRAMED",
        "UNSIGNED_BREAKPOINT, CIRCULAR"
    })
    void fromARandomTreeTheSearchDoesAsWellAsTheTrueHistory(Metric metric, Shape shape) {
        var random = new SplittableRandom(3);
        Tree truth = RandomTrees.byJoiningPairs(9, random, () -> 3);
        int[][] orders = Simulators.ofInversions(shape).evolve(truth, 60, random, RunControl.unattended());
        Space whole = Space.of(Oracles.genomes(shape, orders), metric, RunControl.unattended());
        int trueScore = IntStream.range(1, truth.size())
                .map(node -> whole.distance(whole.points()[node], whole.points()[truth.parent(node)]))
                .sum();

        int[][] leaves = Arrays.stream(RandomTrees.leavesByName(truth))
                .mapToObj(leaf -> orders[leaf])
                .toArray(int[][]::new);
        TreeSearch search = search(Space.of(Oracles.genomes(shape, leaves), metric, RunControl.unattended()));
        assertThat(search.search(RandomTrees.byJoiningPairs(9, random, () -> 1), 0)
                        .score())
                .isLessThanOrEqualTo(trueScore);
        assertThat(search.label(truth).score()).isLessThanOrEqualTo(trueScore);
    }

    @Test
    void aGivenTreeKeepsItsRootPolytomyAndChain() {
        var builder = new TreeBuilder();
        int root = builder.add(builder.add(), "top", 1);
        int chain = builder.add(builder.add(root, "upper", 1), "star", 1);
        builder.add(root, "t5", 1);
        IntStream.rangeClosed(1, 4).forEach(leaf -> builder.add(chain, "t" + leaf, 1));
        int[][] orders = IntStream.rangeClosed(1, 5)
                .mapToObj(leaf -> Oracles.invert(Orders.identity(12), 2 * leaf, 2 * leaf))
                .toArray(int[][]::new);

        LabelledTree found = search(
                        Space.of(Oracles.genomes(Shape.FRAMED, orders), Metric.INVERSION, RunControl.unattended()))
                .label(builder.build(0));
        assertThat(found.tree().nodesByName()).containsKeys("top", "upper", "star");
        assertThat(List.of(found.score(), found.lowerBound())).containsOnly(5);
    }
}
