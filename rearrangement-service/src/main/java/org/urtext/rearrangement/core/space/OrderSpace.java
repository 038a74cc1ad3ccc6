package org.urtext.rearrangement.core.space;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.breakpoint.Adjacencies;
import org.urtext.rearrangement.core.breakpoint.BreakpointMedian;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.genome.Strips;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.median.InversionMedian;

/**
 * Genomes of one chromosome as framed orders. A circular one is cut open at its last gene, which becomes the frame. The
 * form does not depend on where a circle was begun or on which end a line was read from, so neither does any result.
 */
public final class OrderSpace implements Space {
    private final GenomeSet genomes;
    private final Metric metric;
    private final Shape shape;
    private final Adjacencies rules;
    private final @Nullable Strips strips;
    private final int[][] points;

    public OrderSpace(GenomeSet genomes, Metric metric) {
        this.genomes = genomes;
        this.metric = metric;
        shape = genomes.requireOneShape();
        boolean isSigned = metric != Metric.UNSIGNED_BREAKPOINT;
        rules = new Adjacencies(isSigned, shape == Shape.LINEAR || (shape == Shape.CIRCULAR && !isSigned));
        int[][] orders = IntStream.range(0, genomes.count())
                .mapToObj(index -> frame(genomes.order(index)))
                .toArray(int[][]::new);
        strips = isSigned && orders.length > 2 ? new Strips(orders) : null;
        points = strips == null ? orders : strips.condense(orders);
    }

    private int[] frame(int[] genes) {
        int[] order = genes;
        if (shape == Shape.CIRCULAR) {
            order = Arrays.copyOfRange(Orders.startingWith(genes, genes.length), 1, genes.length);
        } else if (shape == Shape.LINEAR && Orders.positions(genes)[1] < 0) {
            order = Orders.flipped(genes);
        }
        return rules.isSigned() ? order : Arrays.stream(order).map(Math::abs).toArray();
    }

    public Adjacencies rules() {
        return rules;
    }

    @Override
    public int[][] points() {
        return points;
    }

    public BreakpointGraph graph(int[] a, int[] b) {
        return BreakpointGraph.of(a, b, rules.mayFlip());
    }

    /** The shared adjacencies inside strips, each of which is a cycle that the graphs here do not show. */
    public int hiddenCycles() {
        return genomes.genes() - (shape == Shape.CIRCULAR ? 1 : 0) - points[0].length;
    }

    @Override
    public int distance(int[] a, int[] b) {
        return metric == Metric.INVERSION ? graph(a, b).distance() : rules.distance(a, b);
    }

    @Override
    public int[] quickMedian(int[][] three, int[] current, SplittableRandom random, Work work) {
        return metric == Metric.INVERSION
                ? InversionMedian.quick(three, current, rules.mayFlip(), random, work)
                : BreakpointMedian.greedy(rules, three, random, work);
    }

    /** Written to look as much like the first genome as its shape allows. */
    @Override
    public Genome genome(String name, int[] point) {
        int[] order = strips == null ? point : strips.expand(point);
        int[] first = genomes.order(0);
        if (shape == Shape.CIRCULAR) {
            order = Orders.startingWith(
                    IntStream.concat(IntStream.of(first.length), Arrays.stream(order))
                            .toArray(),
                    first[0]);
        } else if (shape == Shape.LINEAR && drift(Orders.flipped(order), first) < drift(order, first)) {
            order = Orders.flipped(order);
        }
        return new Genome(
                name,
                List.of(new Genome.Chromosome(
                        rules.isSigned()
                                ? order
                                : Arrays.stream(order).map(Math::abs).toArray(),
                        shape)));
    }

    /** How far the genes stand from their places in another order. */
    private static long drift(int[] order, int[] other) {
        int[] renamed = Orders.relative(order, other);
        return IntStream.range(0, order.length)
                .mapToLong(i -> Math.abs(Math.abs(renamed[i]) - 1 - i))
                .sum();
    }
}
