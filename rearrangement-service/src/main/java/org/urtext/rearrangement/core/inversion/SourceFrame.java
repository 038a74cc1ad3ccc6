package org.urtext.rearrangement.core.inversion;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * States problems about one chromosome as framed ones, and their inversions in the chromosome's own genes and positions.
 * A circular chromosome is held by its first gene, which no inversion then needs to touch.
 */
public final class SourceFrame {
    private final int[] source;
    private final Shape shape;
    private final int offset;

    public SourceFrame(int[] source, Shape shape) {
        this.source = source;
        this.shape = shape;
        offset = shape == Shape.CIRCULAR ? 1 : 0;
    }

    /** The source, renamed to be the identity. */
    public int[] identity() {
        return Orders.identity(source.length - offset);
    }

    /** Another chromosome under the same renaming, read in the way that is nearest to the source. */
    public int[] target(int[] other) {
        int[] renamed =
                Orders.relative(shape == Shape.CIRCULAR ? Orders.startingWith(other, source[0]) : other, source);
        int[] framed = new int[renamed.length - offset];
        Arrays.setAll(framed, i -> renamed[i + offset] - offset * Integer.signum(renamed[i + offset]));
        boolean flips = shape == Shape.LINEAR
                && BreakpointGraph.of(identity(), framed, true).distance()
                        < BreakpointGraph.of(identity(), framed).distance();
        return flips ? Orders.flipped(framed) : framed;
    }

    public Inversion restore(Inversion inversion) {
        return inversion.translated(offset, this::sourceGene);
    }

    private int sourceGene(int renamed) {
        return Integer.signum(renamed) * source[Math.abs(renamed) - 1 + offset];
    }

    /** Turns the source into the other chromosome, or into another way of writing it. */
    public InversionSorter.Scenario sort(int[] other, InversionSorter sorter) {
        int[] target = target(other);
        InversionSorter.Scenario scenario = sorter.sort(Orders.relative(identity(), target));
        IntUnaryOperator gene = position -> sourceGene(Integer.signum(position) * target[Math.abs(position) - 1]);
        scenario.inversions().replaceAll(inversion -> inversion.translated(offset, gene));
        return scenario;
    }
}
