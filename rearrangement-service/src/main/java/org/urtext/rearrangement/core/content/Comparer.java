package org.urtext.rearrangement.core.content;

import java.util.function.ToIntFunction;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * Compares genomes of any content. As many copies as can be are matched, and the others are inserted or deleted in blocks. To
 * choose the best matching is NP-hard, so each result has a bound.
 *
 * @param byInversions whether genes move by inversions, which takes one chromosome of one shape, or by double cuts and joins
 */
public record Comparer(boolean byInversions, Method method, Cover.Ties ties, int restarts, long seed) {
    public static final int DEFAULT_RESTARTS = 3;

    /** Thousands of genes visited, for each pair of a matrix. */
    public static final long STEPS_A_PAIR = 2000;

    private static final int FRAME = Integer.MAX_VALUE;

    public enum Method {
        /** {@link Cover}, and then {@link CopySearch} for the fewest steps. */
        SEARCH,
        COVER,
        MINIMUM_COVER,
        /** {@link Cover}, and then {@link CopySearch} for the most cycles. */
        CYCLES
    }

    /**
     * The best comparison found.
     *
     * @param lowerBound no scenario that matches as many copies is shorter
     * @param meanDistance that of the restarts that the work allowed, before any search
     * @param isSearchComplete whether the matching is the best by its method's own measure
     */
    public record Result(Comparison best, int lowerBound, double meanDistance, boolean isSearchComplete) {}

    /** A linear chromosome that is to be inverted is tried from both ends, with half of the work each. */
    public Result compare(Genome source, Genome target, Work work) {
        Shape shape = source.chromosomes().get(0).shape();
        if (shape != Shape.LINEAR || !byInversions) {
            return new PairSearch(this, source, target, shape == Shape.FRAMED ? FRAME : 0, work).run();
        }
        Result first = new PairSearch(this, source, target, FRAME, work.share(0.5)).run();
        Result second = new PairSearch(this, source, target, -FRAME, work).run();
        ToIntFunction<Result> measure =
                result -> method == Method.CYCLES ? result.best.matchedDistance() : result.best.distance();
        Result better = measure.applyAsInt(second) < measure.applyAsInt(first) ? second : first;
        return new Result(
                better.best,
                Math.min(first.lowerBound, second.lowerBound),
                better.meanDistance,
                first.isSearchComplete && second.isSearchComplete);
    }
}
