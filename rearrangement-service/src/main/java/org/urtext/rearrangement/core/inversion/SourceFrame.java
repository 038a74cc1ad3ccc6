package org.urtext.rearrangement.core.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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

    /** Another chromosome under the same renaming, read in each way that is nearest to the source. As written comes first. */
    private List<int[]> readings(int[] other) {
        int[] renamed =
                Orders.relative(shape == Shape.CIRCULAR ? Orders.startingWith(other, source[0]) : other, source);
        int[] framed = new int[renamed.length - offset];
        Arrays.setAll(framed, i -> renamed[i + offset] - offset * Integer.signum(renamed[i + offset]));
        if (shape != Shape.LINEAR) {
            return List.of(framed);
        }
        int[] flipped = Orders.flipped(framed);
        int gain = BreakpointGraph.of(identity(), framed).distance()
                - BreakpointGraph.of(identity(), flipped).distance();
        return gain == 0 ? List.of(framed, flipped) : List.of(gain > 0 ? flipped : framed);
    }

    /** The largest set of the source's inversions that a solver finds for any nearest reading of the others. */
    public InversionSets.Result largestSet(
            List<int[]> others, BiFunction<int[], int[][], InversionSets.Result> solver) {
        List<List<int[]>> readings = others.stream().map(this::readings).toList();
        int[] tied = IntStream.range(0, readings.size())
                .filter(index -> readings.get(index).size() > 1)
                .toArray();
        if (tied.length > MOST_TIED) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    tied.length + " targets are equally near from either end, and the limit is " + MOST_TIED
                            + ". Choose fewer, or frame them.");
        }
        List<Inversion> largest = List.of();
        int bound = 0;
        for (int flips = 0; flips < 1 << tied.length; flips++) {
            int[][] targets = readings.stream().map(each -> each.get(0)).toArray(int[][]::new);
            for (int bit = 0; bit < tied.length; bit++) {
                targets[tied[bit]] = readings.get(tied[bit]).get(flips >> bit & 1);
            }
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
        int[] target = readings(other).get(0);
        InversionSorter.Scenario scenario = sorter.sort(Orders.relative(identity(), target));
        IntUnaryOperator gene = position -> sourceGene(Integer.signum(position) * target[Math.abs(position) - 1]);
        scenario.inversions().replaceAll(inversion -> inversion.translated(offset, gene));
        return scenario;
    }
}
