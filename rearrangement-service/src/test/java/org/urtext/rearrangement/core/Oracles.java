package org.urtext.rearrangement.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.Inversion;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

/** Brute force on small orders, and random cases. None of it uses the solvers. */
public final class Oracles {
    private static final Map<Integer, Map<List<Integer>, Integer>> DISTANCES = new HashMap<>();

    private Oracles() {}

    public static Work ample() {
        return new Work(SearchBudget.ofSteps(Work.DEFAULT_STEPS), RunControl.unattended());
    }

    public static int[] parse(String text) {
        return Arrays.stream(text.split(" +", -1)).mapToInt(Integer::parseInt).toArray();
    }

    public static List<Integer> boxed(int[] order) {
        return Arrays.stream(order).boxed().toList();
    }

    public static int[] unboxed(List<Integer> order) {
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    public static int[] invert(int[] order, int start, int end) {
        int[] result = order.clone();
        for (int i = start - 1; i < end; i++) {
            result[i] = -order[start + end - 2 - i];
        }
        return result;
    }

    /** Every signed order of this size with its inversion distance from the identity, by breadth-first search. */
    public static synchronized Map<List<Integer>, Integer> distances(int size) {
        return DISTANCES.computeIfAbsent(size, key -> {
            var distances = new LinkedHashMap<List<Integer>, Integer>();
            var queue = new ArrayDeque<>(List.of(IntStream.rangeClosed(1, size).toArray()));
            distances.put(boxed(queue.element()), 0);
            while (!queue.isEmpty()) {
                int[] order = queue.remove();
                int further = distances.get(boxed(order)) + 1;
                for (int start = 1; start <= size; start++) {
                    for (int end = start; end <= size; end++) {
                        int[] next = invert(order, start, end);
                        if (distances.putIfAbsent(boxed(next), further) == null) {
                            queue.add(next);
                        }
                    }
                }
            }
            return distances;
        });
    }

    public static List<int[]> all(int size) {
        return distances(size).keySet().stream().map(Oracles::unboxed).toList();
    }

    /** Every way of writing the same chromosome. */
    public static List<int[]> writings(int[] order, Shape shape) {
        var writings = new ArrayList<int[]>();
        for (int turn = 0; turn < (shape == Shape.CIRCULAR ? order.length : 1); turn++) {
            var turned = new ArrayList<>(boxed(order));
            Collections.rotate(turned, turn);
            writings.add(unboxed(turned));
            if (shape != Shape.FRAMED) {
                writings.add(invert(unboxed(turned), 1, order.length));
            }
        }
        return writings;
    }

    public static int inversionDistance(int[] a, int[] b, Shape shape) {
        return writings(b, shape).stream()
                .mapToInt(target -> distances(a.length).get(boxed(Orders.relative(a, target))))
                .min()
                .orElseThrow();
    }

    public static int breakpoints(int[] a, int[] b, Shape shape, boolean isSigned) {
        Set<Set<Integer>> own = adjacencies(a, shape, isSigned);
        return writings(b, shape).stream()
                .mapToInt(other -> own.size()
                        - (int) adjacencies(other, shape, isSigned).stream()
                                .filter(own::contains)
                                .count())
                .min()
                .orElseThrow();
    }

    private static Set<Set<Integer>> adjacencies(int[] order, Shape shape, boolean isSigned) {
        var genes = new ArrayList<>(boxed(order));
        genes.add(shape == Shape.CIRCULAR ? order[0] : order.length + 1);
        if (shape != Shape.CIRCULAR) {
            genes.add(0, order.length + 2);
        }
        return IntStream.range(1, genes.size())
                .mapToObj(i -> Set.copyOf(
                        isSigned
                                ? List.of(-genes.get(i - 1), genes.get(i))
                                : List.of(Math.abs(genes.get(i - 1)), Math.abs(genes.get(i)))))
                .collect(Collectors.toSet());
    }

    /** Mostly transpositions of short runs, which make hurdles, with some inversions. */
    public static int[] hurdled(int size, int moves, int inversions, SplittableRandom random) {
        var genes = new ArrayList<>(boxed(IntStream.rangeClosed(1, size).toArray()));
        for (int move = 0; move < moves; move++) {
            int length = Math.min(size, random.nextBoolean() ? random.nextInt(2, 5) : random.nextInt(2, size + 1));
            int start = random.nextInt(size - length + 1);
            Collections.rotate(genes.subList(start, start + length), random.nextInt(1, length));
        }
        int[] order = unboxed(genes);
        for (int i = 0; i < inversions; i++) {
            int start = random.nextInt(1, size + 1);
            order = invert(order, start, random.nextInt(start, size + 1));
        }
        return order;
    }

    public static int[] anyKind(int size, SplittableRandom random) {
        return random.nextInt(3) == 0
                ? hurdled(size, 2, random.nextInt(2), random)
                : GenomeSimulator.shuffled(size, random);
    }

    public static GenomeSet genomes(Shape shape, int[]... orders) {
        return new GenomeSet(IntStream.range(0, orders.length)
                .mapToObj(i -> new Genome("t" + (i + 1), List.of(new Genome.Chromosome(orders[i], shape))))
                .toList());
    }

    public static int[] replay(int[] order, List<Inversion> inversions) {
        int[] current = order.clone();
        for (Inversion step : inversions) {
            if (current[step.start() - 1] != step.firstGene() || current[step.end() - 1] != step.lastGene()) {
                throw new AssertionError(step + " does not fit " + Arrays.toString(current));
            }
            current = invert(current, step.start(), step.end());
        }
        return current;
    }
}
