package org.urtext.mapping.core.optical;

import com.google.common.math.DoubleMath;
import com.google.common.math.IntMath;
import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;

/**
 * The best fit of a number of sites to how many cuts each molecule has in an interval, or in a pair of mirrored ones.
 * The sites have one rate. False cuts are Poisson, and independent in the two intervals of a pair.
 */
record CountFit(double logLikelihood, double rate) {
    private static final int HALVINGS = 12;

    /** @param molecules the numbers that have 0, 1 and 2 cuts */
    static CountFit single(int sites, int[] molecules) {
        return best(sites, molecules, (molecules[1] + 2.0 * molecules[2]), (noise, rate) -> new double[] {
            chance(0, sites, noise, rate), chance(1, sites, noise, rate), chance(2, sites, noise, rate)
        });
    }

    /** @param molecules the numbers that have no cut, one, two on one side, and one on each side */
    static CountFit paired(int near, int far, int[] molecules) {
        return best(
                near + far,
                molecules,
                molecules[1] + 2.0 * (molecules[2] + molecules[3]),
                (noise, rate) -> new double[] {
                    pairChance(0, 0, near, far, noise / 2, rate),
                    pairChance(1, 0, near, far, noise / 2, rate),
                    pairChance(2, 0, near, far, noise / 2, rate),
                    pairChance(1, 1, near, far, noise / 2, rate)
                });
    }

    /** The chance of so many cuts on the left and right, for a molecule that may lie either way. */
    static double pairChance(int left, int right, int near, int far, double noise, double rate) {
        return (chance(left, near, noise, rate) * chance(right, far, noise, rate)
                        + chance(left, far, noise, rate) * chance(right, near, noise, rate))
                / 2;
    }

    private static double chance(int cuts, int sites, double noise, double rate) {
        double sum = 0;
        for (int real = 0; real <= Math.min(cuts, sites); real++) {
            sum += IntMath.binomial(sites, real)
                    * power(rate, real)
                    * power(1 - rate, sites - real)
                    * power(noise, cuts - real)
                    / DoubleMath.factorial(cuts - real);
        }
        return sum * Math.exp(-noise);
    }

    private static double power(double base, int exponent) {
        return exponent == 0 ? 1 : base * power(base, exponent - 1);
    }

    private interface Chances {
        double[] at(double noise, double rate);
    }

    /** At the maximum the expected number of cuts is the observed one, which leaves only the rate to search for. */
    private static CountFit best(int sites, int[] molecules, double cuts, Chances chances) {
        double mean = cuts / Arrays.stream(molecules).sum();
        UnivariateFunction logLikelihood = rate -> {
            double[] each = chances.at(Math.max(0, mean - sites * rate), rate);
            double sum = 0;
            for (int kind = 0; kind < each.length; kind++) {
                sum += molecules[kind] == 0 ? 0 : molecules[kind] * Math.log(Math.max(Double.MIN_NORMAL, each[kind]));
            }
            return sum;
        };
        if (sites == 0 || mean == 0) {
            return new CountFit(logLikelihood.value(0), 0);
        }
        double low = 0;
        double high = Math.min(1, mean / sites);
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            if (logLikelihood.value(middle + (high - low) / 100) > logLikelihood.value(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new CountFit(logLikelihood.value((low + high) / 2), (low + high) / 2);
    }
}
