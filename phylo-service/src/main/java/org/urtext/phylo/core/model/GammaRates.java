package org.urtext.phylo.core.model;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;

/**
 * Equally likely rate categories that stand for a Gamma distribution of mean 1. Yang (1994), J. Mol. Evol. 39:306-314.
 * With one category, alpha has no effect.
 */
public record GammaRates(int categories, double alpha, boolean medians) {
    /** The rate of each category, ascending, with mean 1. */
    public double[] rates() {
        if (categories == 1) {
            return new double[] {1};
        }
        double[] rates = new double[categories];
        double massBelow = 0;
        for (int category = 0; category < categories; category++) {
            if (medians) {
                rates[category] = quantile((category + 0.5) / categories);
            } else {
                // x times the density of shape alpha is proportional to the density of shape alpha + 1.
                double mass = category == categories - 1
                        ? 1
                        : Gamma.regularizedGammaP(alpha + 1, quantile((category + 1.0) / categories));
                rates[category] = mass - massBelow;
                massBelow = mass;
            }
        }
        double mean = Arrays.stream(rates).sum() / categories;
        return Arrays.stream(rates).map(rate -> rate / mean).toArray();
    }

    /** At scale 1. Solved in logarithms, because for small alpha the quantiles span hundreds of orders of magnitude. */
    private double quantile(double probability) {
        return Math.exp(new BrentSolver(1e-15, 1e-14, 0)
                .solve(
                        1000,
                        log -> Gamma.regularizedGammaP(alpha, Math.exp(log)) - probability,
                        -700,
                        Math.log(2 * alpha + 10)));
    }
}
