package org.urtext.mapping.core.placement;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.urtext.common.core.RunControl;

/**
 * The chance of the data and an interleaving, by Laplace's approximation around its likeliest placement (Newberg 1993,
 * thesis, section 2.4). The Hessian takes one E step for each clone that is not the first of its island.
 *
 * @param logs NaN unless the verdict is {@link Verdict#HOLDS}: for the islands as they lie, in any order, and in any
 *     order and direction
 */
public record InterleavingLikelihood(Verdict verdict, double[] logs) {
    public static final int MOST_CLONES = 300;

    public enum Verdict {
        HOLDS,
        ON_BOUNDARY,
        NOT_PEAKED,
        TOO_MANY_CLONES
    }

    private static InterleavingLikelihood failing(Verdict verdict) {
        return new InterleavingLikelihood(verdict, new double[] {Double.NaN, Double.NaN, Double.NaN});
    }

    public static InterleavingLikelihood around(
            Placement best, List<Probe> probes, double dnaLength, RunControl control) {
        if (best.clones() > MOST_CLONES) {
            return failing(Verdict.TOO_MANY_CLONES);
        }
        double nudge = 1e-5 * best.covered() / best.events();
        double gaps = dnaLength - best.covered();
        if (gaps < nudge || isAnyIntervalUnder(best, best.positions(), 2 * nudge)) {
            return failing(Verdict.ON_BOUNDARY);
        }
        int[] free = IntStream.range(1, best.events())
                .filter(event -> best.isStart(event) && best.height(event) > 1)
                .map(best::cloneOf)
                .toArray();
        Likelihood.Expectation top = Likelihood.expect(best, probes, control);
        double logVolume = 0;
        if (free.length > 0) {
            double[] gradient = slopes(best, top, free);
            var axes = new EigenDecompositionSymmetric(curvature(best, probes, free, gradient, nudge, control));
            if (Doubles.min(axes.getEigenvalues()) <= 1e-6 * Math.abs(Doubles.max(axes.getEigenvalues()))) {
                return failing(Verdict.NOT_PEAKED);
            }
            // EM nears a boundary too slowly to reach it, but Newton's step would cross it.
            double[] step = axes.getSolver()
                    .solve(MatrixUtils.createRealVector(gradient))
                    .toArray();
            if (isAnyIntervalUnder(best, shifted(best, free, step), 0)) {
                return failing(Verdict.ON_BOUNDARY);
            }
            logVolume = Arrays.stream(axes.getEigenvalues())
                    .map(value -> Math.log(2 * Math.PI / value) / 2)
                    .sum();
        }
        int islands = best.clones() - free.length;
        int[] islandOf = best.islands();
        long contigs =
                Arrays.stream(free).map(clone -> islandOf[clone]).distinct().count();
        double unordered = top.logLikelihood()
                + logVolume
                + islands * Math.log(gaps)
                - IntStream.range(0, best.clones())
                        .mapToDouble(clone -> Math.log(dnaLength - best.end(clone) + best.start(clone)))
                        .sum();
        return new InterleavingLikelihood(
                Verdict.HOLDS,
                new double[] {unordered - Gamma.logGamma(islands + 1.0), unordered, unordered + contigs * Math.log(2)});
    }

    private static boolean isAnyIntervalUnder(Placement placement, double[] positions, double least) {
        return IntStream.range(0, positions.length - 1)
                .anyMatch(interval ->
                        placement.height(interval) > 0 && positions[interval + 1] - positions[interval] < least);
    }

    private static double[] shifted(Placement placement, int[] clones, double[] shifts) {
        double[] byClone = new double[placement.clones()];
        for (int index = 0; index < clones.length; index++) {
            byClone[clones[index]] = shifts[index];
        }
        return IntStream.range(0, placement.events())
                .mapToDouble(event -> placement.position(event) + byClone[placement.cloneOf(event)])
                .toArray();
    }

    private static double[] slopes(Placement placement, Likelihood.Expectation expectation, int[] clones) {
        double[] gradient = expectation.gradient(placement);
        return Arrays.stream(clones).mapToDouble(clone -> gradient[clone]).toArray();
    }

    /** The negated Hessian, from differences of the gradient. */
    private static RealMatrix curvature(
            Placement best, List<Probe> probes, int[] free, double[] gradient, double nudge, RunControl control) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(free.length, free.length);
        for (int index = 0; index < free.length; index++) {
            control.progress("weighing the interleaving", index, free.length);
            Placement moved = best.withPositions(shifted(best, new int[] {free[index]}, new double[] {nudge}));
            double[] changed = slopes(moved, Likelihood.expect(moved, probes, control), free);
            for (int other = 0; other < free.length; other++) {
                matrix.setEntry(index, other, (gradient[other] - changed[other]) / nudge);
            }
        }
        return matrix.add(matrix.transpose()).scalarMultiply(0.5);
    }
}
