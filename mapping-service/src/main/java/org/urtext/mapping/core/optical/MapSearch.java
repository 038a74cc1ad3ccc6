package org.urtext.mapping.core.optical;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/**
 * The default method: finds the map with the best Bayesian information criterion, as far as local search can.
 *
 * <p>EM sums over each molecule's direction, matching and faultiness, so molecules turn as the map improves. Maps are
 * grown site by site from several sizing errors, and then changed by {@link SiteMoves} while the criterion gains. Sites
 * share one rate and one sigma unless the criterion pays for their own, which is what tells two close sites from one.
 * An EM step takes O(molecules x sites) time, and a round of changes O(sites) steps.
 * The model is that of Karp, Pe'er and Shamir (2000), J. Comput. Biol. 7:745-760, and the search is our own.
 */
final class MapSearch {
    /** The first sigmas, in mean distances between a molecule's cuts. */
    private static final double[] FIRST_SIGMAS = {0.02, 0.06, 0.15};

    private static final double[] FIRST_RATES = {0.05, 0.15, 0.4, 0.8};
    private static final int MAPS_IMPROVED = 2;
    private static final int GROWN_FROM = 400;
    private static final int PLACES_TRIED = 3;
    private static final int MOST_STEPS = 200;
    /** A trial ends once so many more steps like its last could not make it win. */
    private static final double HOPE = 6;

    private static final double LEAST_GAIN = 0.05;

    private final Work work;
    private final RunControl control;

    MapSearch(Work work, RunControl control) {
        this.work = work;
        this.control = control;
    }

    Posterior find(Sample sample) {
        if (sample.size() > 2 * GROWN_FROM) {
            OpticalModel rough = find(sample.thinnedTo(GROWN_FROM)).model;
            return settle(improve(settle(weigh(sample, rough), LEAST_GAIN)), 1e-3);
        }
        List<Posterior> grown = Arrays.stream(FIRST_SIGMAS)
                .mapToObj(share -> grow(sample, Math.max(Site.LEAST_SIGMA, share / Math.max(3, sample.meanCuts()))))
                .sorted(Comparator.comparingDouble(fit -> -fit.score()))
                .toList();
        Posterior best = grown.stream()
                .limit(MAPS_IMPROVED)
                .map(this::improve)
                .max(Comparator.comparingDouble(Posterior::score))
                .orElseThrow();
        return settle(best, 1e-3);
    }

    private Posterior grow(Sample sample, double sigma) {
        Posterior empty = weigh(sample, new OpticalModel(List.of(), sample.meanCuts()));
        Site first = NewSites.best(empty, sigma, FIRST_RATES, 1).get(0);
        Posterior fit = step(weigh(sample, SiteMoves.adding(empty.model, first.withRate(first.rate(), false))));
        fit = addSites(fit);
        return fit.score() > empty.score() ? fit : empty;
    }

    private Posterior addSites(Posterior start) {
        Posterior fit = start;
        Posterior before;
        do {
            before = fit;
            control.progress("finding sites", fit.model.sites().size(), 0);
            if (!fit.model.sites().isEmpty() && work.remains()) {
                double rate = fit.model.usualRate();
                double[] rates = {rate, rate / 2, rate / 6};
                List<Site> places = NewSites.best(fit, fit.model.usualSigma(), rates, PLACES_TRIED);
                for (Site place : places) {
                    fit = better(fit, SiteMoves.adding(fit.model, place));
                    if (fit.score() > before.score()) {
                        break;
                    }
                }
            }
        } while (fit.score() > before.score());
        return fit;
    }

    private Posterior improve(Posterior start) {
        Posterior fit = start;
        double before = Double.NEGATIVE_INFINITY;
        while (fit.score() > before + 1 && !fit.model.sites().isEmpty() && work.remains()) {
            fit = settle(fit, LEAST_GAIN / 5);
            before = fit.score();
            fit = firstBetter(fit, SiteMoves.overall(fit));
            for (int site = 0; site < fit.model.sites().size(); site++) {
                control.progress("improving the map", site, fit.model.sites().size());
                fit = firstBetter(fit, SiteMoves.at(fit, site));
            }
            fit = addSites(fit);
        }
        return fit;
    }

    private Posterior firstBetter(Posterior fit, List<OpticalModel> moves) {
        for (OpticalModel move : moves) {
            Posterior tried = better(fit, move);
            if (tried.score() > fit.score()) {
                return tried;
            }
        }
        return fit;
    }

    /** The move after some EM if it then beats the fit, or else the fit. */
    private Posterior better(Posterior fit, OpticalModel move) {
        if (!work.remains()) {
            return fit;
        }
        double goal = fit.score() + LEAST_GAIN;
        Posterior trial = weigh(fit.sample, move);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double before = trial.score();
            trial = step(trial);
            if (trial.score() > goal) {
                return settle(trial, 0.3);
            }
            if (trial.score() + HOPE * (trial.score() - before) < goal) {
                break;
            }
        }
        return fit;
    }

    private Posterior settle(Posterior start, double leastGain) {
        Posterior fit = start;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Posterior next = step(fit);
            if (next.score() < fit.score() + leastGain) {
                return next.score() > fit.score() ? next : fit;
            }
            fit = next;
        }
        return fit;
    }

    private Posterior step(Posterior fit) {
        return weigh(fit.sample, Maximisation.of(fit));
    }

    private Posterior weigh(Sample sample, OpticalModel model) {
        work.spend((long) sample.size() * model.sites().size() + sample.cuts());
        return new Posterior(sample, model, control);
    }
}
