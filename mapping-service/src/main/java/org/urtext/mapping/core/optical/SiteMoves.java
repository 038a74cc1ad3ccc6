package org.urtext.mapping.core.optical;

import java.util.ArrayList;
import java.util.List;

/** The changes to a map that EM cannot make by small steps. */
final class SiteMoves {
    /** Sites within so many sigmas of each other compete for cuts. */
    private static final double NEAR = 3;

    private SiteMoves() {}

    static OpticalModel adding(OpticalModel model, Site site) {
        return replacing(model, List.of(), List.of(site));
    }

    static OpticalModel replacing(OpticalModel model, List<Site> old, List<Site> added) {
        var sites = new ArrayList<>(model.sites());
        old.forEach(sites::remove);
        sites.addAll(added);
        return model.withSites(sites);
    }

    /** The changes at one site: to the other half of the map, gone, split, joined with the next, shared or its own. */
    static List<OpticalModel> at(Posterior fit, int index) {
        OpticalModel model = fit.model;
        Site site = model.sites().get(index);
        List<Site> old = List.of(site);
        var options = new ArrayList<List<Site>>();
        options.add(List.of(site.mirrored()));
        options.add(List.of());
        Site plain = site.withRate(model.usualRate(), false).withSigma(model.usualSigma(), false);
        double apart = site.sigma() * (site.hasOwnSigma() ? 0.8 : 0.5);
        options.add(List.of(plain.at(site.position() - apart), plain.at(site.position() + apart)));
        double seen = fit.tally.counts[index];
        if (site.hasOwnRate()) {
            options.add(List.of(site.withRate(model.usualRate(), false)));
            options.add(List.of(plain, plain.mirrored()));
        } else if (rateGain(seen, fit.properMolecules(), site.rate()) > fit.penalty() / 2) {
            options.add(List.of(site.withRate(seen / (fit.properMolecules() + 0.5), true)));
        }
        double spread = Math.max(0.05, fit.tally.scatter(index) / (Math.max(1, seen) * site.sigma() * site.sigma()));
        if (site.hasOwnSigma()) {
            options.add(List.of(site.withSigma(model.usualSigma(), false)));
        } else if (seen * (spread - 1 - Math.log(spread)) / 2 > fit.penalty() / 3) {
            options.add(List.of(site.withSigma(site.sigma() * Math.sqrt(spread), true)));
        }
        var moves = new ArrayList<OpticalModel>();
        options.forEach(added -> moves.add(replacing(model, old, added)));
        addGroupMoves(model, index, moves);
        return moves;
    }

    private static double rateGain(double seen, double molecules, double rate) {
        double excess = seen - molecules * rate;
        return excess * excess / (2 * molecules * rate * (1 - rate));
    }

    private static void addGroupMoves(OpticalModel model, int index, List<OpticalModel> moves) {
        List<Site> sites = model.sites();
        int end = index + 1;
        while (end < sites.size() && areNear(sites.get(end - 1), sites.get(end))) {
            end++;
        }
        if (end == index + 1) {
            return;
        }
        Site first = sites.get(index);
        Site second = sites.get(index + 1);
        Site joined = first.at((first.position() + second.position()) / 2);
        double eitherRate = 1 - (1 - first.rate()) * (1 - second.rate());
        moves.add(replacing(model, List.of(first, second), List.of(joined.withRate(eitherRate, true))));
        moves.add(replacing(model, List.of(first, second), List.of(joined)));
        if (index == 0 || !areNear(sites.get(index - 1), first)) {
            List<Site> group = sites.subList(index, end);
            moves.add(replacing(model, group, group.stream().map(Site::mirrored).toList()));
        }
    }

    private static boolean areNear(Site first, Site second) {
        return second.position() - first.position() < NEAR * Math.max(first.sigma(), second.sigma());
    }

    /** The changes to the whole: with faulty molecules or without, and every site alike. */
    static List<OpticalModel> overall(Posterior fit) {
        OpticalModel model = fit.model;
        var moves = new ArrayList<OpticalModel>();
        if (model.faultyShare() > 0) {
            moves.add(new OpticalModel(model.sites(), model.falseCuts()));
        } else {
            for (double cuts : new double[] {1, 0.3, 2.5}) {
                moves.add(new OpticalModel(model.sites(), model.falseCuts(), 0.1, cuts * fit.sample.meanCuts()));
            }
        }
        if (model.sites().stream().anyMatch(site -> site.hasOwnRate() || site.hasOwnSigma())) {
            double rate = model.trueCuts() / model.sites().size();
            moves.add(model.withSites(model.sites().stream()
                    .map(site -> new Site(site.position(), rate, model.usualSigma(), false, false))
                    .toList()));
        }
        return moves;
    }
}
