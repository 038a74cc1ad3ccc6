package org.urtext.rearrangement.core.space;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;

/** Genomes as points with a distance, in whatever form suits the metric. */
public interface Space {
    static Space of(GenomeSet genomes, Metric metric, RunControl control) {
        if (metric.hasIndels()) {
            return new ContentSpace(genomes, metric == Metric.INVERSION_INDEL, control);
        }
        return metric == Metric.DCJ ? new MatchingSpace(genomes) : new OrderSpace(genomes, metric);
    }

    /** One for each genome, in order. They are never changed. */
    int[][] points();

    int distance(int[] a, int[] b);

    /** The events of the scenario from a parent to its child. */
    default int branchLength(int[] parent, int[] child) {
        return distance(parent, child);
    }

    /** A point that is quickly found and near all three. It may be worse than {@code current}, which is only a hint. */
    int[] quickMedian(int[][] three, int[] current, SplittableRandom random, Work work);

    Genome genome(String name, int[] point);

    /** The visits to each gene that a distance takes. */
    default int effort() {
        return 2;
    }

    /** Whether the triangle inequality holds, on which the bounds of trees rest. */
    default boolean isMetric() {
        return true;
    }

    default int totalDistance(int[] point, int[][] others) {
        return Arrays.stream(others).mapToInt(other -> distance(point, other)).sum();
    }
}
