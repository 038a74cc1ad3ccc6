package org.urtext.mapping.core.optical;

/** The likelihood of an oriented molecule over the matchings that keep the order of cuts and sites, in O(sites x cuts). */
final class OrderedMatchings {
    /** @param cutOfSite -1 for a site that is not seen */
    record Best(double logLikelihood, int[] cutOfSite) {}

    private OrderedMatchings() {}

    /** A cell adds the matchings in which its site is unseen to those in which it has one of the cuts so far. */
    static double logSum(OpticalModel model, double[] cuts) {
        double[] before = new double[cuts.length + 1];
        for (Site site : model.sites()) {
            double[] row = before.clone();
            double seen = Double.NEGATIVE_INFINITY;
            for (int cut = 0; cut < cuts.length; cut++) {
                seen = Posterior.logSum(seen, before[cut] + logOdds(model, site) + site.logDensity(cuts[cut]));
                row[cut + 1] = Posterior.logSum(before[cut + 1], seen);
            }
            before = row;
        }
        return logAllFalse(model, cuts) + before[cuts.length];
    }

    static Best best(OpticalModel model, double[] cuts) {
        int sites = model.sites().size();
        double[][] table = new double[sites + 1][cuts.length + 1];
        for (int index = 0; index < sites; index++) {
            Site site = model.sites().get(index);
            double odds = logOdds(model, site);
            for (int cut = 0; cut < cuts.length; cut++) {
                table[index + 1][cut + 1] = Math.max(
                        Math.max(table[index][cut + 1], table[index + 1][cut]),
                        table[index][cut] + odds + site.logDensity(cuts[cut]));
            }
        }
        int[] cutOfSite = new int[sites];
        int cut = cuts.length;
        for (int site = sites; site > 0; site--) {
            while (cut > 0 && table[site][cut] == table[site][cut - 1]) {
                cut--;
            }
            cutOfSite[site - 1] = table[site][cut] == table[site - 1][cut] ? -1 : --cut;
        }
        return new Best(logAllFalse(model, cuts) + table[sites][cuts.length], cutOfSite);
    }

    private static double logOdds(OpticalModel model, Site site) {
        return Math.log(site.rate() / ((1 - site.rate()) * model.falseCuts()));
    }

    private static double logAllFalse(OpticalModel model, double[] cuts) {
        double sum = Posterior.logPoisson(cuts.length, model.falseCuts());
        for (Site site : model.sites()) {
            sum += Math.log(1 - site.rate());
        }
        return sum;
    }
}
