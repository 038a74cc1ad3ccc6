package org.urtext.mapping.core.optical;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.urtext.common.core.RunControl;

/** The standard errors of the sites' positions, from the curvature of the log-likelihood. */
final class SiteErrors {
    private static final double NUDGE = 1e-3;

    private SiteErrors() {}

    /** Two sites at one place leave the likelihood flat in their distance, so no error is taken to exceed half a sigma. */
    static double[] of(Posterior fit, RunControl control) {
        List<Site> sites = fit.model.sites();
        int size = sites.size();
        double[] slopes = slopes(fit);
        double[][] information = new double[size][size];
        for (int moved = 0; moved < size; moved++) {
            Site site = sites.get(moved);
            double room = (moved + 1 < size ? sites.get(moved + 1).position() : 1) - site.position();
            double nudge = Math.min(room / 2, NUDGE * site.sigma());
            if (nudge > 1e-6 * site.sigma()) {
                OpticalModel nudged =
                        SiteMoves.replacing(fit.model, List.of(site), List.of(site.at(site.position() + nudge)));
                double[] changed = slopes(new Posterior(fit.sample, nudged, control));
                for (int other = 0; other < size; other++) {
                    double half = (slopes[other] - changed[other]) * site.sigma() / nudge / 2;
                    information[moved][other] += half;
                    information[other][moved] += half;
                }
            }
        }
        var axes = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(information));
        double leastInformation = Math.min(4, fit.tally.total() / size);
        double[] errors = new double[size];
        for (int site = 0; site < size; site++) {
            double variance = 0;
            for (int axis = 0; axis < size; axis++) {
                variance += Math.pow(axes.getV().getEntry(site, axis), 2)
                        / Math.max(leastInformation, axes.getEigenvalue(axis));
            }
            errors[site] = sites.get(site).sigma() * Math.sqrt(variance);
        }
        return errors;
    }

    /** The gradient in the positions, each measured in its site's sigma. */
    private static double[] slopes(Posterior fit) {
        return IntStream.range(0, fit.model.sites().size())
                .mapToDouble(site ->
                        fit.tally.offsets[site] / fit.model.sites().get(site).sigma())
                .toArray();
    }
}
