package org.urtext.rearrangement.core.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.Oracles;
import org.urtext.rearrangement.core.Simulators;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;
import org.urtext.rearrangement.core.simulate.SplitTrees;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.Space;

class DistanceTreesTest {
    private static final RunControl CONTROL = RunControl.unattended();

    private final SplittableRandom random = new SplittableRandom(4);

    private static Set<BitSet> splits(Tree tree, List<String> names) {
        return splits(Topology.of(tree, names));
    }

    private static Set<BitSet> splits(Topology topology) {
        BitSet[] paths = topology.paths();
        return IntStream.range(topology.leaves(), topology.parents().length)
                .mapToObj(node -> IntStream.range(0, paths.length)
                        .filter(leaf -> paths[leaf].get(node))
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .collect(Collectors.toSet());
    }

    private static double[][] paths(Tree tree, List<String> names) {
        double[] depths = new double[tree.size()];
        Arrays.setAll(depths, node -> node == 0 ? 0 : depths[tree.parent(node)] + tree.length(node));
        int[] leaves = names.stream().mapToInt(tree.nodesByName()::get).toArray();
        return IntStream.range(0, leaves.length)
                .mapToObj(row -> Arrays.stream(leaves, 0, row)
                        .mapToDouble(leaf ->
                                depths[leaf] + depths[leaves[row]] - 2 * depths[tree.commonAncestor(leaf, leaves[row])])
                        .toArray())
                .toArray(double[][]::new);
    }

    private Tree tree(int leaves) {
        return RandomTrees.byJoiningPairs(leaves, random, () -> random.nextInt(2, 6));
    }

    @Test
    void everyTopologyIsListedOnce() {
        assertThat(Topology.all(6)).map(DistanceTreesTest::splits).hasSize(105).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 6, 9})
    void theProgramFindsTheTreeOfAdditiveDistancesFromAnyStart(int leaves) {
        Tree truth = tree(leaves);
        List<String> names = truth.leafNames();
        double[][] distances = paths(truth, names);
        LinearProgramTree.Result result = LinearProgramTree.of(distances, names, tree(leaves), Oracles.ample());
        assertThat(splits(result.tree(), names)).isEqualTo(splits(truth, names));
        assertThat(result.length())
                .isCloseTo(Arrays.stream(truth.lengths()).skip(1).sum(), within(1e-6));
        assertThat(result.isOptimal()).isEqualTo(leaves <= 6);
    }

    /** By duality, a quartet's length is half of its longest tour, if the distances are those of a metric. */
    @Test
    void aQuartetIsAsLongAsItsDualSays() {
        for (int round = 0; round < 30; round++) {
            double[][] rows = IntStream.range(0, 4)
                    .mapToObj(row -> random.doubles(row, 10, 20).toArray())
                    .toArray(double[][]::new);
            double[] sums = DoubleStream.of(rows[1][0] + rows[3][2], rows[2][0] + rows[3][1], rows[3][0] + rows[2][1])
                    .sorted()
                    .toArray();
            Tree start = tree(4);
            LinearProgramTree.Result result = LinearProgramTree.of(rows, start.leafNames(), start, Oracles.ample());
            assertThat(result.length()).isCloseTo((sums[0] + sums[2]) / 2, within(1e-6));
            double[][] fitted = paths(result.tree(), start.leafNames());
            IntStream.range(0, 4)
                    .forEach(row -> IntStream.range(0, row)
                            .forEach(
                                    column -> assertThat(fitted[row][column]).isGreaterThan(rows[row][column] - 1e-6)));
        }
    }

    private static TreeSearch search(Tree truth, int[][] orders, Shape shape, Metric metric) {
        var genomes = new GenomeSet(Arrays.stream(truth.leaves())
                .mapToObj(leaf -> new Genome(truth.name(leaf), List.of(new Genome.Chromosome(orders[leaf], shape))))
                .toList());
        return new TreeSearch(
                Space.of(genomes, metric, CONTROL), genomes.names(), SearchBudget.ofSteps(50_000), 1, CONTROL);
    }

    @ParameterizedTest
    @EnumSource
    void signaturesGiveTheTrueTreeWhereInversionsAreFew(Shape shape) {
        Tree truth = tree(9);
        LabelledTree found = search(
                        truth,
                        Simulators.ofInversions(shape).evolve(truth, 3000, random, CONTROL),
                        shape,
                        Metric.INVERSION)
                .signatures(2);
        assertThat(splits(found.tree(), truth.leafNames())).isEqualTo(splits(truth, truth.leafNames()));
        assertThat(found.score())
                .isEqualTo((int) Arrays.stream(truth.lengths()).skip(1).sum());
    }

    @ParameterizedTest
    @CsvSource({
        "CIRCULAR, INVERSION_INDEL",
        "LINEAR, INVERSION_INDEL",
        "FRAMED, INVERSION_INDEL",
        "CIRCULAR, DCJ_INDEL",
        "LINEAR, DCJ_INDEL"
    })
    void ancestorsOfUnequalGenomesNeedAboutTheTrueEvents(Shape shape, Metric metric) {
        Tree truth = tree(6);
        var simulator = new GenomeSimulator(shape, 0.2, 0.1, 0.1, Optional.empty(), new GenomeSimulator.Lengths(2, 1));
        LabelledTree found = search(truth, simulator.evolve(truth, 300, random, CONTROL), shape, metric)
                .label(truth);
        assertThat((double) found.score())
                .isCloseTo(Arrays.stream(truth.lengths()).skip(1).sum(), within(2.0));
        assertThat(found.lowerBound()).isZero();
    }

    /** Of the unrooted trees of six leaves, 15 in 105 have three cherries; under birth and death, one in five. */
    @ParameterizedTest
    @CsvSource({"-1.5, 0.1429", "0, 0.2"})
    void betaSetsTheBalance(double beta, double share) {
        long balanced = Stream.generate(() -> SplitTrees.of(6, beta, random, () -> 1, CONTROL))
                .limit(10_000)
                .filter(tree -> splits(tree, tree.leafNames()).stream().noneMatch(split -> split.cardinality() == 3))
                .count();
        assertThat(balanced / 10_000.0).isCloseTo(share, within(0.012));
    }
}
