package org.urtext.phylo.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.urtext.common.core.Seeds;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.BranchTables;
import org.urtext.phylo.core.likelihood.Kernels;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;

/**
 * The log-likelihood over all values of alpha and of the tree's overall scale, approximately.
 *
 * <p>On a large tree each site belongs firmly to one rate category, and every way of dealing the sites out to the
 * categories is a peak of its own, hundreds of units apart at worst. Both parameters only move the categories' rates. So
 * each site's likelihood is computed once at a series of rates, and any pair of values is scored by interpolation.
 */
final class GammaLandscape {
    private static final double LOWEST_LOG_RATE = -9;
    private static final double RATE_SPACING = 0.5;
    private static final int RATES = 28;
    private static final double[] ALPHAS =
            DoubleStream.iterate(0.03, alpha -> 1.2 * alpha).limit(40).toArray();
    private static final double[] LOG_SCALES =
            IntStream.rangeClosed(-25, 25).mapToDouble(step -> 0.1 * step).toArray();

    /** Beyond this many patterns, a sample stands for them. */
    private static final int MOST_PATTERNS = 1000;

    record Peak(double alpha, double scale, double height) {}

    private final SitePatterns patterns;

    /** Indexed by rate, then by pattern. */
    private final double[][] curves = new double[RATES][];

    private GammaLandscape(TreeData data, Model model, BlockRunner runner) {
        SitePatterns all = data.patterns();
        patterns = all.count() <= MOST_PATTERNS ? all : all.resample(MOST_PATTERNS, Seeds.stream(Seeds.DEFAULT, 0));
        var sample = new TreeData(data.tree(), patterns);
        Arrays.setAll(curves, index -> {
            BranchTables tables = BranchTables.atRate(
                    sample, model, Math.exp(LOWEST_LOG_RATE + index * RATE_SPACING), runner.control());
            return SiteLikelihoods.of("rates", sample, tables, runner, (block, pruning) -> {})
                    .logLikelihoods();
        });
    }

    /** The local maxima, highest first. A parameter that is not free stays as it is. */
    static List<Peak> peaks(TreeData data, Model model, boolean alphaIsFree, boolean scaleIsFree, BlockRunner runner) {
        var landscape = new GammaLandscape(data, model, runner);
        double[] alphas = alphaIsFree ? ALPHAS : new double[] {model.gamma().alpha()};
        double[] logScales = scaleIsFree ? LOG_SCALES : new double[] {0};
        double share = (double) landscape.patterns.sites() / data.patterns().sites();
        double[][] heights = new double[alphas.length][logScales.length];
        runner.control().forEach("rates", alphas.length, row -> {
            double[] rates = model.withAlpha(alphas[row]).gamma().rates();
            Arrays.setAll(heights[row], column -> landscape.height(rates, logScales[column]) / share);
        });
        var peaks = new ArrayList<Peak>();
        for (int row = 0; row < alphas.length; row++) {
            for (int column = 0; column < logScales.length; column++) {
                if (isPeak(heights, row, column)) {
                    peaks.add(new Peak(alphas[row], Math.exp(logScales[column]), heights[row][column]));
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(Peak::height).reversed());
        return peaks;
    }

    /** Ridges run aslant through the grid, so a point must beat more than its nearest neighbours. */
    private static boolean isPeak(double[][] heights, int row, int column) {
        for (int r = Math.max(0, row - 1); r <= Math.min(heights.length - 1, row + 1); r++) {
            for (int c = Math.max(0, column - 2); c <= Math.min(heights[r].length - 1, column + 2); c++) {
                if (heights[r][c] > heights[row][column]) {
                    return false;
                }
            }
        }
        return true;
    }

    private double height(double[] rates, double logScale) {
        int count = patterns.count();
        double[][] byCategory = new double[rates.length][count];
        for (int category = 0; category < rates.length; category++) {
            interpolate((Math.log(rates[category]) + logScale - LOWEST_LOG_RATE) / RATE_SPACING, byCategory[category]);
        }
        double[] logs = new double[count];
        Arrays.setAll(logs, pattern -> logSum(byCategory, pattern));
        return patterns.total(logs);
    }

    private static double logSum(double[][] byCategory, int pattern) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double[] category : byCategory) {
            largest = Math.max(largest, category[pattern]);
        }
        double sum = 0;
        for (double[] category : byCategory) {
            double behind = category[pattern] - largest;
            sum += behind > -20 ? Math.exp(behind) : 0;
        }
        return largest + Math.log(sum);
    }

    /** A cubic through the four nearest rates. Below the lowest the curves are straight, and above the highest flat. */
    private void interpolate(double position, double[] out) {
        int first = Math.max(0, Math.min(RATES - 4, (int) position - 1));
        double x = Math.min(position, RATES - 1) - first;
        double[] weights = x < 0
                ? new double[] {1 - x, x, 0, 0}
                : new double[] {
                    (x - 1) * (x - 2) * (x - 3) / -6,
                    x * (x - 2) * (x - 3) / 2,
                    x * (x - 1) * (x - 3) / -2,
                    x * (x - 1) * (x - 2) / 6
                };
        Kernels.addCombination(weights, 0, 1, Arrays.copyOfRange(curves, first, first + 4), out, out.length);
    }
}
