package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Work;
import org.urtext.phylo.core.tree.NeighbourJoining;
import org.urtext.phylo.core.tree.Splits;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.content.Comparison;
import org.urtext.rearrangement.core.content.ContentCorrection;
import org.urtext.rearrangement.core.content.Cover;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;
import org.urtext.rearrangement.core.simulate.SplitTrees;
import org.urtext.rearrangement.core.tree.LinearProgramTree;
import org.urtext.rearrangement.core.tree.TreeSearch;

/** Distances and trees of genomes with unequal content, in the settings of Swenson (2009), chapter 3. */
public final class ContentBenchmark {
    private static final RunControl CONTROL = RunControl.unattended();

    private ContentBenchmark() {}

    /**
     * "one-to-many CASES GENES EVENTS" prints the mean distance by the minimum cover and by default, and "many-to-many CASES
     * EVENTS" that by COVER and the corrected default. "trees CASES BETA MOST_EVENTS INVERSION_SHARE" prints the share of wrong inner
     * branches by neighbour joining on COVER's distances, on the scaled default ones, and by the linear program on those.
     */
    public static void main(String[] args) {
        int cases = Integer.parseInt(args[1]);
        double[] values =
                Arrays.stream(args).skip(2).mapToDouble(Double::parseDouble).toArray();
        Means.printOfSeeds(cases, random -> switch (args[0]) {
            case "one-to-many" -> oneToMany((int) values[0], values[1], random);
            case "many-to-many" -> manyToMany(values[0], random);
            default -> trees(values[0], (int) values[1], values[2], random);
        });
    }

    private static double[] oneToMany(int genes, double events, SplittableRandom random) {
        var simulator = new GenomeSimulator(
                Shape.FRAMED, 0.1, 0.05, 0.05, Optional.empty(), new GenomeSimulator.Lengths(20, 7));
        int[][] orders = simulator.evolve(fork(0, events), genes, random, CONTROL);
        return new double[] {
            compare(orders[2], orders[1], Comparer.Method.MINIMUM_COVER).distance(),
            compare(orders[2], orders[1], Comparer.Method.SEARCH).distance()
        };
    }

    private static double[] manyToMany(double events, SplittableRandom random) {
        var simulator = new GenomeSimulator(
                Shape.FRAMED,
                0.16,
                0.07,
                0.07,
                Optional.of(new GenomeSimulator.Lengths(20, 10)),
                GenomeSimulator.Lengths.DEFAULT);
        int[][] orders = simulator.evolve(fork(events / 2, events / 2), 800, random, CONTROL);
        return new double[] {
            compare(orders[1], orders[2], Comparer.Method.COVER).distance(),
            ContentCorrection.estimate(compare(orders[1], orders[2], Comparer.Method.SEARCH))
        };
    }

    private static Tree fork(double first, double second) {
        var tree = new TreeBuilder();
        int root = tree.add();
        tree.add(root, "a", first);
        tree.add(root, "b", second);
        return tree.build(root);
    }

    private static double[] trees(double beta, int mostEvents, double inversions, SplittableRandom random) {
        Tree truth =
                SplitTrees.of(random.nextInt(10, 14), beta, random, () -> random.nextInt(1, mostEvents + 1), CONTROL);
        Supplier<GenomeSimulator.Lengths> lengths = () -> {
            double mean = random.nextInt(5, 31);
            return new GenomeSimulator.Lengths(mean, mean / 2);
        };
        double others = 1 - inversions;
        double copied = random.nextInt(1, 4) / 4.0;
        int[][] orders = new GenomeSimulator(
                        Shape.FRAMED,
                        others / 2,
                        others / 2 * (1 - copied),
                        others / 2 * copied,
                        Optional.of(lengths.get()),
                        lengths.get())
                .evolve(truth, 1000, random, CONTROL);
        int[][] leaves =
                Arrays.stream(truth.leaves()).mapToObj(leaf -> orders[leaf]).toArray(int[][]::new);
        List<String> names = truth.leafNames();
        double[][] distances = matrix(leaves, Comparer.Method.SEARCH, ContentCorrection::scaled);
        Tree joined = NeighbourJoining.join(
                names, Arrays.stream(distances).map(double[]::clone).toArray(double[][]::new), false, CONTROL);
        return Stream.of(
                        NeighbourJoining.join(
                                names, matrix(leaves, Comparer.Method.COVER, Comparison::distance), false, CONTROL),
                        joined,
                        LinearProgramTree.of(distances, names, joined, work(TreeSearch.DEFAULT_STEPS))
                                .tree())
                .mapToDouble(tree -> wrongShare(truth, tree))
                .toArray();
    }

    private static double wrongShare(Tree truth, Tree found) {
        BitSet shared = new Splits(truth).sharedWith(found);
        return Arrays.stream(truth.innerNodes())
                .skip(1)
                .mapToDouble(node -> shared.get(node) ? 0 : 1)
                .average()
                .orElseThrow();
    }

    private static double[][] matrix(int[][] orders, Comparer.Method method, ToDoubleFunction<Comparison> distance) {
        return IntStream.range(0, orders.length)
                .mapToObj(row -> IntStream.range(0, row)
                        .mapToDouble(column -> distance.applyAsDouble(compare(orders[row], orders[column], method)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Comparison compare(int[] source, int[] target, Comparer.Method method) {
        Function<int[], Genome> genome = order -> new Genome("", List.of(new Genome.Chromosome(order, Shape.FRAMED)));
        return new Comparer(true, method, Cover.Ties.CONTEXT, Comparer.DEFAULT_RESTARTS, Seeds.DEFAULT)
                .compare(genome.apply(source), genome.apply(target), work(Comparer.STEPS_A_PAIR))
                .best();
    }

    private static Work work(long steps) {
        return new Work(SearchBudget.ofSteps(steps), CONTROL);
    }
}
