package org.urtext.mapping.core.optical;

import java.util.Arrays;

/**
 * Sums over every way to match one molecule's cuts to sites, and finds the chance of each pair.
 *
 * <p>Cuts from two close sites can be seen in either order, so a sum over order-preserving matchings alone pushes such
 * sites apart. This sweeps the sites, with the set of used cuts within a site's reach as its state. It takes O(2^w w)
 * time a site for w cuts in reach, of which the nearest eight count. One thread may use it, for molecule after molecule.
 */
final class AllMatchings {
    private static final int WIDTH = 8;
    private static final int STATES = 1 << WIDTH;

    private final SiteTable sites;
    private final int[] firsts;
    private final int[] widths;
    /** For each site, the weight of no cut and those of the cuts in reach, scaled to sum to 1. */
    private final double[] skips;

    private final double[] weights;
    private final double[][] forward;
    private double[] later = new double[STATES];
    private double[] current = new double[STATES];
    private double[] cuts = new double[0];

    AllMatchings(SiteTable sites) {
        this.sites = sites;
        firsts = new int[sites.size + 1];
        widths = new int[sites.size + 1];
        skips = new double[sites.size];
        weights = new double[sites.size * WIDTH];
        forward = new double[sites.size + 1][2];
    }

    /** The log of the molecule's likelihood, over that of the same cuts as false ones on a map without sites. */
    double logRatio(double[] moleculeCuts) {
        cuts = moleculeCuts;
        findWindows();
        double logScale = 0;
        double scale = 1;
        clear(0)[0] = 1;
        for (int site = 0; site < sites.size; site++) {
            scale *= weigh(site);
            if (scale > 1e100 || scale < 1e-100) {
                logScale += Math.log(scale);
                scale = 1;
            }
            advance(site);
        }
        return logScale + Math.log(scale) + Math.log(total());
    }

    private double total() {
        return Math.max(Double.MIN_NORMAL, forward[sites.size][0]);
    }

    private void findWindows() {
        int first = 0;
        int middle = 0;
        int end = 0;
        for (int site = 0; site < sites.size; site++) {
            first = firstFrom(first, sites.lefts[site]);
            middle = firstFrom(middle, sites.positions[site]);
            end = firstFrom(end, sites.rights[site]);
            firsts[site] = Math.max(first, middle - WIDTH / 2);
            widths[site] = Math.min(end, middle + WIDTH / 2) - firsts[site];
        }
        firsts[sites.size] = cuts.length;
    }

    private int firstFrom(int start, double position) {
        int index = start;
        while (index < cuts.length && cuts[index] < position) {
            index++;
        }
        return index;
    }

    /** Returns the scale. */
    private double weigh(int site) {
        double sum = sites.absences[site];
        for (int slot = 0; slot < widths[site]; slot++) {
            double distance = cuts[firsts[site] + slot] - sites.positions[site];
            double weight = sites.peaks[site] * Math.exp(-distance * distance * sites.halfPrecisions[site]);
            weights[site * WIDTH + slot] = weight;
            sum += weight;
        }
        double inverse = 1 / sum;
        skips[site] = sites.absences[site] * inverse;
        for (int slot = 0; slot < widths[site]; slot++) {
            weights[site * WIDTH + slot] *= inverse;
        }
        return sum;
    }

    private double[] clear(int site) {
        int states = 1 << widths[site];
        if (forward[site].length < states) {
            forward[site] = new double[states];
        }
        Arrays.fill(forward[site], 0, states, 0);
        return forward[site];
    }

    /** How many cuts leave the window after this site. */
    private int shift(int site) {
        return Math.min(WIDTH, firsts[site + 1] - firsts[site]);
    }

    private void advance(int site) {
        double[] before = forward[site];
        double[] after = clear(site + 1);
        int shift = shift(site);
        for (int used = 0; used < 1 << widths[site]; used++) {
            double sum = before[used] * skips[site];
            for (int rest = used; rest != 0; rest &= rest - 1) {
                sum += before[used ^ (rest & -rest)] * weights[site * WIDTH + Integer.numberOfTrailingZeros(rest)];
            }
            after[used >> shift] += sum;
        }
    }

    /** For the last molecule: adds its pairs, times {@code share}, to the tally, and takes them from {@code unmatched}. */
    void addPairs(double share, Tally tally, double[] unmatched) {
        later[0] = share / total();
        for (int site = sites.size - 1; site >= 0; site--) {
            int states = 1 << widths[site];
            int shift = shift(site);
            for (int used = 0; used < states; used++) {
                current[used] = skips[site] * later[used >> shift];
            }
            for (int slot = 0; slot < widths[site]; slot++) {
                int bit = 1 << slot;
                double chance = 0;
                for (int used = bit; used < states; used = (used + 1) | bit) {
                    double onward = weights[site * WIDTH + slot] * later[used >> shift];
                    current[used ^ bit] += onward;
                    chance += forward[site][used ^ bit] * onward;
                }
                tally.add(site, cuts[firsts[site] + slot] - sites.positions[site], chance);
                unmatched[firsts[site] + slot] -= chance;
            }
            double[] spare = later;
            later = current;
            current = spare;
        }
    }
}
