package org.urtext.phylo.core.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.Decimals;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * The log-likelihood as a function of everything that is free: path lengths, then rates, then alpha. Each is taken in
 * logarithms, where the surface is nearly quadratic. Lengths get an offset first, so that 0 is within a few steps.
 */
final class LikelihoodSurface {
    private static final double LENGTH_OFFSET = 1e-3;
    private static final double LEAST_RATE = 1e-4;
    private static final double GREATEST_RATE = 1e4;
    private static final double LEAST_ALPHA = 0.02;
    private static final double GREATEST_ALPHA = 100;
    private static final double DIFFERENCE_STEP = 1e-5;
    private static final int DIGITS = 8;

    private final TreeData data;
    private final Model model;
    private final FreeLengths lengths;
    private final int rates;
    private final boolean alphaIsFree;
    private final BlockRunner runner;

    LikelihoodSurface(
            TreeData data, Model model, FreeLengths lengths, int rates, boolean alphaIsFree, BlockRunner runner) {
        this.data = data;
        this.model = model;
        this.lengths = lengths;
        this.rates = rates;
        this.alphaIsFree = alphaIsFree;
        this.runner = runner;
    }

    int dimensions() {
        return lengths.paths() + rates + (alphaIsFree ? 1 : 0);
    }

    double[] start() {
        return coordinates(
                path -> Math.min(lengths.length(path), FreeLengths.LONGEST),
                rate -> model.rates()[rate],
                model.gamma().alpha());
    }

    double[] lower() {
        return coordinates(path -> TreeData.SHORTEST_BRANCH, rate -> LEAST_RATE, LEAST_ALPHA);
    }

    double[] upper() {
        return coordinates(path -> FreeLengths.LONGEST, rate -> GREATEST_RATE, GREATEST_ALPHA);
    }

    private double[] coordinates(IntToDoubleFunction length, IntToDoubleFunction rate, double alpha) {
        double[] at = new double[dimensions()];
        Arrays.fill(at, Math.log(alpha));
        for (int path = 0; path < lengths.paths(); path++) {
            at[path] = Math.log(length.applyAsDouble(path) + LENGTH_OFFSET);
        }
        for (int i = 0; i < rates; i++) {
            at[lengths.paths() + i] = Math.log(rate.applyAsDouble(i));
        }
        return at;
    }

    private TreeData dataAt(double[] at, DoubleUnaryOperator rounding) {
        return data.withTree(lengths.apply(path -> Math.exp(at[path]) - LENGTH_OFFSET, rounding));
    }

    private Model modelAt(double[] at, DoubleUnaryOperator rounding) {
        double[] values = model.rates().clone();
        for (int i = 0; i < rates; i++) {
            values[i] = rounding.applyAsDouble(Math.exp(at[lengths.paths() + i]));
        }
        Model moved = model.withRates(values);
        return alphaIsFree ? moved.withAlpha(rounding.applyAsDouble(Math.exp(at[at.length - 1]))) : moved;
    }

    /** The estimates at a point, rounded as they are reported. */
    Fit fitAt(QuasiNewton.Point point) {
        DoubleUnaryOperator rounding = value -> Decimals.round(value, DIGITS);
        return new Fit(dataAt(point.at(), rounding), modelAt(point.at(), rounding), point.value());
    }

    QuasiNewton.Point evaluate(double[] at) {
        TreeData here = dataAt(at, DoubleUnaryOperator.identity());
        Model current = modelAt(at, DoubleUnaryOperator.identity());
        double[] gradient = new double[at.length];
        double[] curvature = new double[at.length];
        double[] bySite = lengths.paths() == 0
                ? SiteLikelihoods.of(here, current, runner).logLikelihoods()
                : differentiateLengths(at, here, current, gradient, curvature);
        for (int i = lengths.paths(); i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] += DIFFERENCE_STEP;
            double[] slopes = SiteLikelihoods.of(here, modelAt(moved, DoubleUnaryOperator.identity()), runner)
                    .logLikelihoods();
            Arrays.setAll(slopes, pattern -> (slopes[pattern] - bySite[pattern]) / DIFFERENCE_STEP);
            gradient[i] = here.patterns().total(slopes);
            Kernels.multiply(slopes, slopes, slopes, slopes.length);
            curvature[i] = here.patterns().total(slopes);
        }
        // Adding the gradient keeps a plain Newton step below 1 where the data say little.
        Arrays.setAll(curvature, i -> curvature[i] + Math.abs(gradient[i]) + 1e-6);
        return new QuasiNewton.Point(at, here.patterns().total(bySite), gradient, curvature);
    }

    /** Fills in the entries of the paths, and returns the log-likelihood of each pattern. */
    private double[] differentiateLengths(
            double[] at, TreeData here, Model current, double[] gradient, double[] curvature) {
        LengthGradient byBranch = LengthGradient.of(here, current, lengths::isFree, runner);
        double[] slopes = lengths.byPath(node -> byBranch.slopes()[node]);
        double[] spreads = lengths.byPath(node -> Math.sqrt(byBranch.information()[node]));
        for (int path = 0; path < slopes.length; path++) {
            double stretch = Math.exp(at[path]);
            gradient[path] = stretch * slopes[path];
            curvature[path] = Math.pow(stretch * spreads[path], 2);
        }
        return byBranch.logLikelihoods();
    }
}
