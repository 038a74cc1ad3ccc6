package org.urtext.rearrangement.core.inversion;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.InputException;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * States problems about one chromosome as framed ones, and their inversions in the chromosome's own genes and positions.
 * A circular chromosome is held by its first gene, which no inversion then needs to touch.
 */
public final class SourceFrame {
    private static final int MOST_TIED = 10;

    private final int[] source;
    private final Shape shape;
    private final int offset;

    public SourceFrame(int[] source, Shape shape) {
        this.source = source;
        this.shape = shape;
        offset = shape == Shape.CIRCULAR ? 1 : 0;
    }

    /** The source, renamed to be the identity. */
    private int[] identity() {
        return Orders.identity(source.length - offset);
    }

    /** Another chromosome under the same renaming. */
    private int[] renamed(int[] other) {
        int[] renamed =
                Orders.relative(shape == Shape.CIRCULAR ? Orders.startingWith(other, source[0]) : other, source);
        int[] framed = new int[renamed.length - offset];
        Arrays.setAll(framed, i -> renamed[i + offset] - offset * Integer.signum(renamed[i + offset]));
        return framed;
    }

    /** Each way to read the targets so that all are nearest to an order. As written comes first. */
    static List<int[][]> nearestReadings(int[] order, int[][] targets, boolean mayFlip) {
        List<List<int[]>> readings = Arrays.stream(targets)
                .map(target -> mayFlip ? nearestReadings(order, target) : List.of(target))
                .toList();
        long tied = readings.stream().filter(each -> each.size() > 1).count();
        if (tied > MOST_TIED) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    tied + " targets are equally near from either end, and the limit is " + MOST_TIED
                            + ". Choose fewer, or frame them.");
        }
        return Lists.cartesianProduct(readings).stream()
                .map(each -> each.toArray(int[][]::new))
                .toList();
    }

    private static List<int[]> nearestReadings(int[] order, int[] target) {
        int[] flipped = Orders.flipped(target);
        int gain = BreakpointGraph.of(order, target).distance()
                - BreakpointGraph.of(order, flipped).distance();
        return gain == 0 ? List.of(target, flipped) : List.of(gain > 0 ? flipped : target);
    }

    private List<int[][]> readings(List<int[]> others) {
        return nearestReadings(
                identity(), others.stream().map(this::renamed).toArray(int[][]::new), shape == Shape.LINEAR);
    }

    /** The largest set of the source's inversions that a solver finds for any nearest reading of the others. */
    public InversionSets.Result largestSet(
            List<int[]> others, BiFunction<int[], int[][], InversionSets.Result> solver) {
        List<Inversion> largest = List.of();
        int bound = 0;
        for (int[][] targets : readings(others)) {
            InversionSets.Result result = solver.apply(identity(), targets);
            largest = result.inversions().size() > largest.size() ? result.inversions() : largest;
            bound = Math.max(bound, result.upperBound());
        }
        return new InversionSets.Result(
                largest.stream()
                        .map(inversion -> inversion.translated(offset, this::sourceGene))
                        .toList(),
                bound);
    }

    private int sourceGene(int renamed) {
        return Integer.signum(renamed) * source[Math.abs(renamed) - 1 + offset];
    }

    /** Turns the source into the other chromosome, or into another way of writing it. */
    public InversionSorter.Scenario sort(int[] other, InversionSorter sorter) {
        int[] target = readings(List.of(other)).get(0)[0];
        InversionSorter.Scenario scenario = sorter.sort(Orders.relative(identity(), target));
        IntUnaryOperator gene = position -> sourceGene(Integer.signum(position) * target[Math.abs(position) - 1]);
        scenario.inversions().replaceAll(inversion -> inversion.translated(offset, gene));
        return scenario;
    }
}
