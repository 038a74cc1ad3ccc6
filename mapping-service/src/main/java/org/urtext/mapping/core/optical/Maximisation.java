package org.urtext.mapping.core.optical;

import java.util.ArrayList;

/** The M step. Floors keep each chance away from 0 and 1, which a few molecules cannot establish. */
final class Maximisation {
    private static final double MOST_SIGMA = 0.1;
    private static final double MOST_FAULTY_SHARE = 0.9;
    /** A site's own sigma is drawn to the shared one with the weight of so many cuts, or it could shrink onto one cut. */
    private static final double PRIOR_CUTS = 3;
    /** A site that fewer molecules than two show is dropped. Their expected number falls a little short. */
    private static final double LEAST_CUTS = 1.5;

    private final Posterior posterior;
    private final OpticalModel model;
    private final double molecules;
    private final Tally tally;

    private Maximisation(Posterior posterior) {
        this.posterior = posterior;
        model = posterior.model;
        molecules = Math.max(1, posterior.properMolecules());
        tally = new Tally(model.sites().size());
        tally.add(posterior.tally);
        for (int site = 0; site < model.sites().size(); site++) {
            addLostCuts(site);
        }
    }

    static OpticalModel of(Posterior posterior) {
        return new Maximisation(posterior).next();
    }

    /** The cuts that fell off the end are missing data, with the moments of a normal tail. */
    private void addLostCuts(int index) {
        Site site = model.sites().get(index);
        double lost = site.lostShare();
        if (lost > 0) {
            double unseen = Math.max(0, molecules - tally.counts[index]) * site.rate() / (1 - site.rate() * (1 - lost));
            double end = Math.rint(site.position());
            double variance = site.sigma() * site.sigma();
            double moment = variance * Math.exp(site.logDensity(end));
            tally.counts[index] += unseen * lost;
            tally.offsets[index] += unseen * moment * (end == 0 ? -1 : 1);
            tally.squares[index] += unseen * (variance * lost + Math.abs(end - site.position()) * moment);
        }
    }

    private OpticalModel next() {
        double sharedRate = sharedRate();
        double sharedVariance = sharedVariance();
        var sites = new ArrayList<Site>();
        for (int index = 0; index < model.sites().size(); index++) {
            Site site = model.sites().get(index);
            double rate = site.hasOwnRate() ? tally.counts[index] / molecules : sharedRate;
            double variance = site.hasOwnSigma()
                    ? (tally.scatter(index) + PRIOR_CUTS * sharedVariance) / (tally.counts[index] + PRIOR_CUTS)
                    : sharedVariance;
            if (posterior.tally.counts[index] >= LEAST_CUTS) {
                sites.add(site.at(site.position() + tally.meanOffset(index))
                        .withRate(Math.min(rate, molecules / (molecules + 0.5)), site.hasOwnRate())
                        .withSigma(
                                Math.max(Site.LEAST_SIGMA, Math.min(MOST_SIGMA, Math.sqrt(variance))),
                                site.hasOwnSigma()));
            }
        }
        double properCuts = posterior.properCuts();
        double faulty = Math.max(0, posterior.sample.size() - molecules);
        return new OpticalModel(
                sites,
                Math.max(0.5, properCuts - posterior.tally.total()) / molecules,
                model.faultyShare() == 0 ? 0 : Math.min(MOST_FAULTY_SHARE, faulty / posterior.sample.size()),
                Math.max(0.5, posterior.sample.cuts() - properCuts) / Math.max(0.5, faulty));
    }

    private double sharedRate() {
        double cuts = 0;
        int sites = 0;
        for (int site = 0; site < model.sites().size(); site++) {
            if (!model.sites().get(site).hasOwnRate()) {
                cuts += tally.counts[site];
                sites++;
            }
        }
        return cuts / (Math.max(1, sites) * molecules);
    }

    private double sharedVariance() {
        double scatter = 0;
        double cuts = 0;
        for (int site = 0; site < model.sites().size(); site++) {
            if (!model.sites().get(site).hasOwnSigma()) {
                scatter += tally.scatter(site);
                cuts += tally.counts[site];
            }
        }
        return cuts > 0 ? scatter / cuts : model.usualSigma() * model.usualSigma();
    }
}
