package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.content.Comparison;
import org.urtext.rearrangement.core.content.DcjIndelSorter;
import org.urtext.rearrangement.core.content.IndelScenario;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;

/** Searches all scenarios between small genomes, and replays the solvers' own. */
final class IndelOracles {
    private IndelOracles() {}

    static Genome genome(Shape shape, int... genes) {
        return new Genome("g", List.of(new Genome.Chromosome(genes, shape)));
    }

    /** Breadth first from both ends, by inversions and by deletions of genes that the other end lacks. No duplicates. */
    static int inversionDistance(int[] source, int[] target, Shape shape) {
        Map<List<Integer>, Integer> forward = reach(source, target, shape);
        return reach(target, source, shape).entrySet().stream()
                .filter(entry -> forward.containsKey(entry.getKey()))
                .mapToInt(entry -> entry.getValue() + forward.get(entry.getKey()))
                .min()
                .orElseThrow();
    }

    private static Map<List<Integer>, Integer> reach(int[] start, int[] other, Shape shape) {
        IntPredicate isOwn = gene -> !Ints.contains(other, gene) && !Ints.contains(other, -gene);
        return search(least(start, shape), boxed -> {
            var next = new ArrayList<List<Integer>>();
            for (int[] order : boxed.isEmpty() ? List.<int[]>of() : Oracles.writings(Oracles.unboxed(boxed), shape)) {
                for (int from = 0; from < order.length; from++) {
                    for (int to = from + 1; to <= order.length; to++) {
                        next.add(least(Oracles.invert(order, from + 1, to), shape));
                        if (Arrays.stream(order, from, to).allMatch(isOwn)) {
                            next.add(least(
                                    Ints.concat(
                                            Arrays.copyOf(order, from), Arrays.copyOfRange(order, to, order.length)),
                                    shape));
                        }
                    }
                    if (shape == Shape.CIRCULAR) {
                        break;
                    }
                }
            }
            return next;
        });
    }

    static List<Integer> least(int[] order, Shape shape) {
        return order.length == 0
                ? List.of()
                : Oracles.boxed(Collections.min(Oracles.writings(order, shape), Arrays::compare));
    }

    private static <T> Map<T, Integer> search(T start, Function<T, List<T>> moves) {
        var distances = new HashMap<>(Map.of(start, 0));
        var queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            T state = queue.remove();
            for (T next : moves.apply(state)) {
                if (distances.putIfAbsent(next, distances.get(state) + 1) == null) {
                    queue.add(next);
                }
            }
        }
        return distances;
    }

    /** The same by double cuts and joins. A genome is the mate of each end: -1 at a telomere, and -2 for an absent gene. */
    static int dcjDistance(Genome source, Genome target, int genes) {
        Map<List<Integer>, Integer> forward = reach(mates(source, genes), mates(target, genes));
        return reach(mates(target, genes), mates(source, genes)).entrySet().stream()
                .filter(entry -> forward.containsKey(entry.getKey()))
                .mapToInt(entry -> entry.getValue() + forward.get(entry.getKey()))
                .min()
                .orElseThrow();
    }

    private static int entry(int gene) {
        return gene > 0 ? 2 * gene - 2 : -2 * gene - 1;
    }

    private static int[] mates(Genome genome, int genes) {
        int[] mates = new int[2 * genes];
        Arrays.fill(mates, -2);
        for (Genome.Chromosome chromosome : genome.chromosomes()) {
            int[] row = chromosome.genes();
            int last = chromosome.shape() == Shape.CIRCULAR ? entry(-row[row.length - 1]) : -1;
            mates[entry(-row[row.length - 1])] = -1;
            for (int gene : row) {
                Ends.join(mates, last, entry(gene));
                last = entry(-gene);
            }
        }
        return mates;
    }

    private static Map<List<Integer>, Integer> reach(int[] start, int[] other) {
        return search(Oracles.boxed(start), boxed -> {
            int[] mates = Oracles.unboxed(boxed);
            var next = new ArrayList<List<Integer>>();
            for (int first = 0; first < mates.length; first++) {
                for (int second = -1; second < first && mates[first] != -2; second++) {
                    if (second < 0 || (mates[second] != -2 && mates[first] != second)) {
                        int[] changed = mates.clone();
                        Ends.join(changed, mates[first], second < 0 ? -1 : mates[second]);
                        Ends.join(changed, first, second);
                        next.add(Oracles.boxed(changed));
                    }
                }
                int[] shorter = mates.clone();
                for (int end = first; end >= 0 && shorter[end] != -2 && other[end] == -2; end = mates[end ^ 1]) {
                    if (shorter[end] != (end ^ 1)) {
                        Ends.join(shorter, shorter[end], shorter[end ^ 1]);
                    }
                    shorter[end] = -2;
                    shorter[end ^ 1] = -2;
                    next.add(Oracles.boxed(shorter));
                }
            }
            return next;
        });
    }

    /** Checks that each step finds the genes it names, and returns where the steps lead. */
    static int[] replay(int[] source, IndelScenario scenario) {
        var order = new ArrayList<>(Oracles.boxed(source));
        scenario.insertions().forEach(block -> order.addAll(block.start() - 1, Oracles.boxed(block.genes())));
        var inverted = new ArrayList<>(Oracles.boxed(Oracles.replay(Oracles.unboxed(order), scenario.inversions())));
        for (IndelScenario.Block block : scenario.deletions()) {
            for (int gene : block.genes()) {
                assertThat(inverted.remove(block.start() > inverted.size() ? 0 : block.start() - 1))
                        .isEqualTo(gene);
            }
        }
        return Oracles.unboxed(inverted);
    }

    /** Replays the steps on the adjacencies of the source, and returns those that are left, without their copies. */
    static List<List<Integer>> replay(Genome source, Comparison comparison) {
        var adjacencies = new HashSet<Set<Integer>>();
        int first = 0;
        for (Genome.Chromosome chromosome : source.chromosomes()) {
            int last = first + chromosome.genes().length - 1;
            IntStream.range(first, last).forEach(place -> adjacencies.add(Set.of(2 * place + 1, 2 * place + 2)));
            adjacencies.addAll(
                    chromosome.shape() == Shape.CIRCULAR
                            ? List.of(Set.of(2 * first, 2 * last + 1))
                            : List.of(Set.of(-1, 2 * first), Set.of(-1, 2 * last + 1)));
            first = last + 1;
        }
        List<DcjIndelSorter.Step> steps = comparison.operations(RunControl.unattended());
        assertThat(steps).hasSize(comparison.distance());
        for (DcjIndelSorter.Step step : steps) {
            Stream.concat(step.cut().stream(), inside(step.deleted()))
                    .forEach(ends -> assertThat(adjacencies.remove(Set.of(ends[0], ends[1])))
                            .isTrue());
            Stream.concat(step.joined().stream(), inside(step.inserted()))
                    .forEach(ends -> adjacencies.add(Set.of(ends[0], ends[1])));
            assertThat(adjacencies.stream().flatMap(Set::stream).filter(end -> end >= 0))
                    .doesNotHaveDuplicates();
        }
        return adjacencies.stream()
                .map(ends -> ends.stream().map(comparison::entered).sorted().toList())
                .toList();
    }

    private static Stream<int[]> inside(int[] block) {
        return IntStream.range(1, block.length).mapToObj(index -> new int[] {block[index - 1] ^ 1, block[index]});
    }

    static List<List<Integer>> adjacencies(Genome genome) {
        var adjacencies = new ArrayList<List<Integer>>();
        for (Genome.Chromosome chromosome : genome.chromosomes()) {
            int[] genes = chromosome.genes();
            int[] row = chromosome.shape() == Shape.CIRCULAR
                    ? Ints.concat(genes, new int[] {genes[0]})
                    : Ints.concat(new int[1], genes, new int[1]);
            IntStream.range(1, row.length)
                    .forEach(index -> adjacencies.add(
                            Stream.of(-row[index - 1], row[index]).sorted().toList()));
        }
        return adjacencies;
    }
}
