package org.urtext.mapping.core.optical;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The model of Karp, Pe'er and Shamir (2000), J. Comput. Biol. 7:745-760. A proper molecule shows each site by chance,
 * and Poisson false cuts. A faulty one shows Poisson cuts alone. Either is reversed half of the time.
 *
 * @param sites kept in the order of their positions
 * @param falseCuts their mean number in a proper molecule
 * @param faultyCuts the mean number of cuts in a faulty molecule
 */
public record OpticalModel(List<Site> sites, double falseCuts, double faultyShare, double faultyCuts) {
    public OpticalModel {
        sites = sites.stream()
                .sorted(Comparator.comparingDouble(Site::position))
                .toList();
    }

    public OpticalModel(List<Site> sites, double falseCuts) {
        this(sites, falseCuts, 0, 1);
    }

    OpticalModel mirrored() {
        return new OpticalModel(sites.stream().map(Site::mirrored).toList(), falseCuts, faultyShare, faultyCuts);
    }

    /** False cuts make up for the change, as far as they can, so that a molecule has as many cuts as before. */
    OpticalModel withSites(List<Site> others) {
        double added = others.stream().mapToDouble(Site::rate).sum() - trueCuts();
        return new OpticalModel(others, Math.max(falseCuts / 4, falseCuts - added), faultyShare, faultyCuts);
    }

    double trueCuts() {
        return sites.stream().mapToDouble(Site::rate).sum();
    }

    /** The rate that sites share, or if none does the mean of all. */
    double usualRate() {
        return usual(Site::hasOwnRate, Site::rate);
    }

    double usualSigma() {
        return usual(Site::hasOwnSigma, Site::sigma);
    }

    private double usual(Predicate<Site> isOwn, ToDoubleFunction<Site> value) {
        double sum = 0;
        for (Site site : sites) {
            if (!isOwn.test(site)) {
                return value.applyAsDouble(site);
            }
            sum += value.applyAsDouble(site);
        }
        return sum / sites.size();
    }

    /** The free parameters, less the rate of false cuts, the shared rate and the shared sigma, which every map has. */
    int parameters() {
        int count = faultyShare > 0 ? 2 : 0;
        for (Site site : sites) {
            count += 1 + (site.hasOwnRate() ? 1 : 0) + (site.hasOwnSigma() ? 1 : 0);
        }
        return count;
    }
}
