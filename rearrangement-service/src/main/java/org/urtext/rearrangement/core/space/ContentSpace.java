package org.urtext.rearrangement.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.content.Comparison;
import org.urtext.rearrangement.core.content.Cover;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * Genomes of any content, under the distance that a brief {@link Comparer} finds. A point is the chromosomes in a row, each
 * followed by a mark of its shape. These distances need not obey the triangle inequality.
 */
public final class ContentSpace implements Space {
    private static final int END_OF_LINE = 0;
    private static final int END_OF_CIRCLE = Integer.MIN_VALUE;
    private static final int VISITS_A_GENE = 200;

    private final Comparer comparer;
    private final RunControl control;
    private final Shape lineShape;
    private final int[][] points;

    public ContentSpace(GenomeSet genomes, boolean byInversions, RunControl control) {
        this.control = control;
        comparer = new Comparer(byInversions, Comparer.Method.SEARCH, Cover.Ties.CONTEXT, 1, Seeds.DEFAULT);
        lineShape = genomes.get(0).chromosomes().get(0).shape() == Shape.FRAMED ? Shape.FRAMED : Shape.LINEAR;
        points = IntStream.range(0, genomes.count())
                .mapToObj(index -> point(genomes.get(index)))
                .toArray(int[][]::new);
    }

    /** Each chromosome in its standard writing, so that no result depends on where a circle was begun. */
    private static int[] point(Genome genome) {
        return genome.standard().chromosomes().stream()
                .flatMapToInt(each -> IntStream.concat(
                        Arrays.stream(each.genes()),
                        IntStream.of(each.shape() == Shape.CIRCULAR ? END_OF_CIRCLE : END_OF_LINE)))
                .toArray();
    }

    @Override
    public Genome genome(String name, int[] point) {
        var chromosomes = new ArrayList<Genome.Chromosome>();
        int start = 0;
        for (int index = 0; index < point.length; index++) {
            if (point[index] == END_OF_LINE || point[index] == END_OF_CIRCLE) {
                chromosomes.add(new Genome.Chromosome(
                        Arrays.copyOfRange(point, start, index),
                        point[index] == END_OF_CIRCLE ? Shape.CIRCULAR : lineShape));
                start = index + 1;
            }
        }
        return new Genome(name, chromosomes);
    }

    @Override
    public int[][] points() {
        return points;
    }

    public Comparison compare(Genome source, Genome target) {
        long steps = 1 + (long) VISITS_A_GENE * (source.size() + target.size()) / 2000;
        return comparer.compare(source, target, new Work(SearchBudget.ofSteps(steps), control))
                .best();
    }

    /** A brief search may find more in one direction than in the other, and sums of distances need them equal. */
    @Override
    public int distance(int[] a, int[] b) {
        return Arrays.compare(a, b) < 0 ? branchLength(a, b) : branchLength(b, a);
    }

    @Override
    public int branchLength(int[] parent, int[] child) {
        return Arrays.equals(parent, child)
                ? 0
                : compare(genome("", parent), genome("", child)).distance();
    }

    @Override
    public int effort() {
        return VISITS_A_GENE;
    }

    @Override
    public boolean isMetric() {
        return false;
    }

    /** Holds the genes that two of the three have, in the order of a median of the three once all are given just those. */
    @Override
    public int[] quickMedian(int[][] three, int[] current, SplittableRandom random, Work work) {
        for (int index = 0; index < 3; index++) {
            if (Arrays.equals(three[index], three[(index + 1) % 3])) {
                return three[index];
            }
        }
        work.spend(3L * VISITS_A_GENE * current.length);
        List<Genome> genomes =
                Arrays.stream(three).map(point -> genome("", point)).collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(genomes, random.nextInt(3));
        var majority = new Majority(
                genomes, (source, target) -> compare(source, target).partners(), random);
        if (majority.isEmpty()) {
            return current;
        }
        var equal = new GenomeSet(majority.genomes());
        Space space = Space.of(equal, comparer.byInversions() ? Metric.INVERSION : Metric.DCJ, control);
        int[] median = space.quickMedian(space.points(), space.points()[0], random, work);
        return point(majority.withGenes(equal.withLabels(space.genome("", median))));
    }
}
