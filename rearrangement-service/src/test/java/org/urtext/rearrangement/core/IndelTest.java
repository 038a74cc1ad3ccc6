package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.content.Cover;
import org.urtext.rearrangement.core.content.IndelScenario;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

class IndelTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static Comparer.Result compare(Genome source, Genome target, boolean byInversions, Comparer.Method method) {
        return new Comparer(byInversions, method, Cover.Ties.CONTEXT, 3, 1).compare(source, target, Oracles.ample());
    }

    /** Also replays the scenario. */
    static Comparer.Result sort(int[] source, int[] target, Shape shape, Comparer.Method method) {
        Comparer.Result result =
                compare(IndelOracles.genome(shape, source), IndelOracles.genome(shape, target), true, method);
        IndelScenario scenario = result.best().inversions(RunControl.unattended());
        assertThat(IndelOracles.least(IndelOracles.replay(source, scenario), shape))
                .isEqualTo(IndelOracles.least(target, shape));
        assertThat(scenario.insertions().size()
                        + scenario.inversions().size()
                        + scenario.deletions().size())
                .isEqualTo(result.best().distance());
        return result;
    }

    /** Some of so many genes, in random order. */
    private int[] some(int genes, int most) {
        int[] order = Arrays.copyOf(GenomeSimulator.shuffled(genes, random), random.nextInt(1, most + 1));
        return random.nextInt(3) == 0 ? Arrays.stream(order).map(Math::abs).toArray() : order;
    }

    @Test
    void theThesisExampleTakesFiveSteps() {
        Comparer.Result result = sort(
                Oracles.parse("7 -1 -3 8 4 -6 5"), Oracles.parse("1 2 3 4 5"), Shape.FRAMED, Comparer.Method.SEARCH);
        assertThat(result.best().distance()).isEqualTo(5).isEqualTo(result.lowerBound());
    }

    @ParameterizedTest
    @EnumSource
    void theScenarioAndTheBoundEncloseTheShortestOfAll(Shape shape) {
        int shortest = 0;
        for (int round = 0; round < 100; round++) {
            int[] source = some(6, 5);
            int[] target = some(6, 5);
            Comparer.Result result = sort(source, target, shape, Comparer.Method.SEARCH);
            int truth = IndelOracles.inversionDistance(source, target, shape);
            assertThat(truth).isBetween(result.lowerBound(), result.best().distance());
            shortest += truth == result.best().distance() ? 1 : 0;
        }
        assertThat(shortest).isEqualTo(100);
    }

    @ParameterizedTest
    @EnumSource
    void longScenariosWithDuplicatesReplay(Shape shape) {
        var simulator = new GenomeSimulator(shape, 0.2, 0.1, 0.2, Optional.empty(), new GenomeSimulator.Lengths(3, 2));
        for (int round = 0; round < 30; round++) {
            Tree tree = RandomTrees.byJoiningPairs(2, random, () -> random.nextInt(1, 12));
            int[][] orders = simulator.evolve(tree, 60, random, RunControl.unattended());
            for (Comparer.Method method :
                    List.of(Comparer.Method.COVER, Comparer.Method.CYCLES, Comparer.Method.SEARCH)) {
                Comparer.Result result = sort(orders[1], orders[2], shape, method);
                assertThat(result.lowerBound())
                        .isLessThanOrEqualTo(result.best().distance());
            }
        }
    }

    private Genome inPieces(int[] genes) {
        var chromosomes = new ArrayList<Genome.Chromosome>();
        int start = 0;
        while (start < genes.length) {
            int end = Math.min(genes.length, start + random.nextInt(1, 7));
            chromosomes.add(new Genome.Chromosome(
                    Arrays.copyOfRange(genes, start, end), random.nextInt(4) == 0 ? Shape.CIRCULAR : Shape.LINEAR));
            start = end;
        }
        return new Genome("g", chromosomes);
    }

    @Test
    void theDcjIndelDistanceIsThatOfTheShortestScenario() {
        for (int round = 0; round < 300; round++) {
            Genome source = inPieces(some(5, 4));
            Genome target = inPieces(some(5, 4));
            assertThat(compare(source, target, false, Comparer.Method.SEARCH)
                            .best()
                            .distance())
                    .isEqualTo(IndelOracles.dcjDistance(source, target, 5));
        }
    }

    @Test
    void everyDcjIndelScenarioReplays() {
        for (int round = 0; round < 3000; round++) {
            int genes = 2 + round % 40;
            Genome source = inPieces(Ints.concat(some(genes, genes), some(genes, 2)));
            Genome target = inPieces(Ints.concat(some(genes, genes), some(genes, 2)));
            assertThat(IndelOracles.replay(
                            source,
                            compare(source, target, false, Comparer.Method.COVER)
                                    .best()))
                    .containsExactlyInAnyOrderElementsOf(IndelOracles.adjacencies(target));
        }
    }
}
