package org.urtext.mapping.core.optical;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** One round of hard EM: every oriented molecule's best matching to a map, and the map that those matchings suggest. */
final class HardEm {
    final OpticalModel model;
    /** The sum of the best matchings' log-likelihoods. */
    final double score;

    private final List<double[]> molecules;
    private final Tally tally;
    /** For each site, the molecules that show both it and the next. */
    private final int[] together;

    HardEm(OpticalModel model, List<double[]> molecules) {
        this.model = model;
        this.molecules = molecules;
        int sites = model.sites().size();
        tally = new Tally(sites);
        together = new int[sites];
        double sum = 0;
        for (double[] cuts : molecules) {
            OrderedMatchings.Best best = OrderedMatchings.best(model, cuts);
            sum += best.logLikelihood();
            for (int site = 0; site < sites; site++) {
                if (best.cutOfSite()[site] >= 0) {
                    tally.add(
                            site,
                            cuts[best.cutOfSite()[site]]
                                    - model.sites().get(site).position(),
                            1);
                    together[site] += site + 1 < sites && best.cutOfSite()[site + 1] >= 0 ? 1 : 0;
                }
            }
        }
        score = sum;
    }

    /** A site that no molecule shows is dropped. */
    HardEm next(double leastSigma) {
        double size = molecules.size();
        var sites = new ArrayList<Site>();
        for (int site = 0; site < together.length; site++) {
            double count = tally.counts[site];
            if (count > 0) {
                sites.add(new Site(
                        model.sites().get(site).position() + tally.meanOffset(site),
                        Math.min(count, size - 0.5) / size,
                        Math.max(leastSigma, Math.sqrt(tally.scatter(site) / count))));
            }
        }
        return new HardEm(
                new OpticalModel(sites, Math.max(0.5, Cuts.total(molecules) - tally.total()) / size), molecules);
    }

    /**
     * The log of the chance that neighbours within so many sigmas are seen together as often as they are, if they are two
     * sites. The halves of one site are never seen together.
     */
    double splitPenalty(double sigmas) {
        double sum = 0;
        for (int index = 0; index + 1 < together.length; index++) {
            Site site = model.sites().get(index);
            Site next = model.sites().get(index + 1);
            if (next.position() - site.position() < sigmas * Math.max(site.sigma(), next.sigma())) {
                sum += new BinomialDistribution(molecules.size(), site.rate() * next.rate())
                        .logProbability(together[index]);
            }
        }
        return sum;
    }
}
