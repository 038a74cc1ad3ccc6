package org.urtext.mapping.core.optical;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where one more site would help most. With all else fixed, a site of rate p multiplies a molecule's likelihood
 * by 1 + p (t - 1), where t weighs the molecule's false cuts near it, so one pass scores a whole grid of places.
 */
final class NewSites {
    private static final double CELLS_A_SIGMA = 1.5;
    private static final int REACH_CELLS = 5;
    private static final double NEGLIGIBLE = 1e-3;

    private final Posterior posterior;
    private final double sigma;
    private final double[] rates;
    private final int cells;
    /** By rate and cell: the gain over a site that no molecule shows. That of such a site is in {@code bases}. */
    private final double[][] gains;

    private final double[] bases;

    private NewSites(Posterior posterior, double sigma, double[] rates) {
        this.posterior = posterior;
        this.sigma = sigma;
        this.rates = rates;
        cells = (int) Math.ceil(CELLS_A_SIGMA / sigma);
        gains = new double[rates.length][cells + 1];
        bases = new double[rates.length];
    }

    /** The best first. The first of the rates is the shared one; a site with another pays for it. */
    static List<Site> best(Posterior posterior, double sigma, double[] rates, int count) {
        var scan = new NewSites(posterior, sigma, rates);
        double[] support = new double[scan.cells + 1];
        var touched = new IntArrayList();
        for (int molecule = 0; molecule < posterior.sample.size(); molecule++) {
            scan.spread(molecule, 0, support, touched);
            scan.spread(molecule, 1, support, touched);
            scan.collect(posterior.proper[molecule], support, touched);
        }
        return scan.peaks(count);
    }

    private void spread(int molecule, int direction, double[] support, IntArrayList touched) {
        double[] cuts = posterior.sample.cutsOf(molecule, direction);
        double peak = 1 / (sigma * Site.ROOT_TWO_PI * posterior.model.falseCuts());
        for (int cut = 0; cut < cuts.length; cut++) {
            double weight = peak * posterior.falseShares[direction][molecule][cut];
            if (weight < NEGLIGIBLE) {
                continue;
            }
            int nearest = (int) Math.round(cuts[cut] * cells);
            for (int cell = Math.max(0, nearest - REACH_CELLS);
                    cell <= Math.min(cells, nearest + REACH_CELLS);
                    cell++) {
                double distance = (cuts[cut] - (double) cell / cells) / sigma;
                if (support[cell] == 0) {
                    touched.add(cell);
                }
                support[cell] += weight * Math.exp(-distance * distance / 2);
            }
        }
    }

    private void collect(double proper, double[] support, IntArrayList touched) {
        for (int rate = 0; rate < rates.length; rate++) {
            double absent = 1 - rates[rate] * proper;
            bases[rate] += Math.log(absent);
            for (int index = 0; index < touched.size(); index++) {
                int cell = touched.getInt(index);
                gains[rate][cell] += Math.log(1 + rates[rate] * support[cell] / absent);
            }
        }
        touched.forEach((int cell) -> support[cell] = 0);
        touched.clear();
    }

    private List<Site> peaks(int count) {
        double[] best = new double[cells + 1];
        int[] bestRates = new int[cells + 1];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int rate = 0; rate < rates.length; rate++) {
            for (int cell = 0; cell <= cells; cell++) {
                double gain = gains[rate][cell] + bases[rate] - (rate == 0 ? 0 : posterior.penalty());
                if (gain > best[cell]) {
                    best[cell] = gain;
                    bestRates[cell] = rate;
                }
            }
        }
        return IntStream.rangeClosed(0, cells)
                .filter(cell ->
                        (cell == 0 || best[cell] > best[cell - 1]) && (cell == cells || best[cell] >= best[cell + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -best[cell]))
                .limit(count)
                .map(cell -> new Site((double) cell / cells, rates[bestRates[cell]], sigma, bestRates[cell] > 0, false))
                .toList();
    }
}
