package org.urtext.mapping.core.optical;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.hipparchus.special.Gamma;
import org.urtext.common.core.InputException;

/** Tells copies of one whole target from what merely looks like them, such as the molecules of a whole genome. */
final class OneTarget {
    static final double LENGTH_TOLERANCE = 0.25;

    private static final String REASON = "NOT_ONE_TARGET";
    private static final String ADVICE =
            " This analysis needs copies of one whole target, such as a cosmid or a BAC. Molecules from"
                    + " all over a genome, as in a raw BNX file, must be assembled or aligned to a reference instead.";
    /** Where lengths vary more than sizing explains, the sites must account for this share of the cuts. */
    private static final double LEAST_EXPLAINED = 0.3;

    private static final double USUAL_LENGTH_SPREAD = 0.08;

    private OneTarget() {}

    static boolean fits(double length, double target) {
        return Math.abs(length - target) <= LENGTH_TOLERANCE * target;
    }

    static void requireLikeLengths(double[] lengths, double target) {
        long like =
                Arrays.stream(lengths).filter(length -> fits(length, target)).count();
        if (2 * like <= lengths.length) {
            throw new InputException(
                    REASON,
                    "Only " + like + " of the " + lengths.length + " molecules are within a quarter of "
                            + Math.round(target) + " bases long; " + range(lengths) + ADVICE);
        }
    }

    static boolean hasSites(Posterior fit, double[] lengths, double target) {
        return !fit.model.sites().isEmpty()
                && evidence(fit) >= randomCuts(fit.sample)
                && (!doVary(lengths, target) || fit.tally.total() >= LEAST_EXPLAINED * fit.sample.cuts());
    }

    private static boolean doVary(double[] lengths, double target) {
        double[] deviations = Arrays.stream(lengths)
                .map(length -> Math.abs(length / target - 1))
                .toArray();
        return Quantiles.median().compute(deviations) > USUAL_LENGTH_SPREAD;
    }

    static void requireSites(Posterior fit, double[] lengths, double target) {
        if (!hasSites(fit, lengths, target)) {
            throw new InputException(
                    REASON,
                    "The cuts of these " + lengths.length + " molecules do not gather at common sites"
                            + (doVary(lengths, target)
                                    ? ", and " + range(lengths)
                                    : ". They may be too few, or too poorly cut.")
                            + ADVICE);
        }
    }

    /**
     * The criterion, less what it leaves unpaid. A sharp site is the best of very many places, among which random cuts
     * coincide somewhere, so its position costs the log of their number. The sites may be found in any order.
     */
    private static double evidence(Posterior fit) {
        double evidence = fit.score() - 2 * fit.penalty();
        for (int site = 0; site < fit.tally.counts.length; site++) {
            double width = Site.ROOT_TWO_PI
                    * fit.model.sites().get(site).sigma()
                    / Math.sqrt(Math.max(1, fit.tally.counts[site]));
            evidence -= Math.max(0, -Math.log(width * (site + 1)) - fit.penalty());
        }
        return evidence;
    }

    private static String range(double[] lengths) {
        return "they range from " + Math.round(Doubles.min(lengths)) + " to " + Math.round(Doubles.max(lengths))
                + " bases.";
    }

    /** The log-likelihood of cuts at random places, in Poisson numbers or, if those vary more, negative binomial ones. */
    private static double randomCuts(Sample sample) {
        double mean = sample.meanCuts();
        double variance = sample.forward().stream()
                        .mapToDouble(cuts -> Math.pow(cuts.length - mean, 2))
                        .sum()
                / sample.size();
        if (variance < 1.01 * mean) {
            return sample.forward().stream()
                    .mapToDouble(cuts -> Posterior.logPoisson(cuts.length, mean))
                    .sum();
        }
        double shape = mean * mean / (variance - mean);
        return sample.forward().stream()
                .mapToDouble(cuts -> Gamma.logGamma(cuts.length + shape)
                        - Gamma.logGamma(shape)
                        + shape * Math.log(mean / variance)
                        + cuts.length * Math.log(1 - mean / variance))
                .sum();
    }
}
