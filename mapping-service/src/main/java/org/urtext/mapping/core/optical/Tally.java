package org.urtext.mapping.core.optical;

import java.util.Arrays;

/** For each site, the cuts given to it: their number, and the sums of their offsets from it and of the squares. */
final class Tally {
    final double[] counts;
    final double[] offsets;
    final double[] squares;

    Tally(int sites) {
        counts = new double[sites];
        offsets = new double[sites];
        squares = new double[sites];
    }

    void add(int site, double offset, double weight) {
        counts[site] += weight;
        offsets[site] += weight * offset;
        squares[site] += weight * offset * offset;
    }

    void add(Tally other) {
        for (int site = 0; site < counts.length; site++) {
            counts[site] += other.counts[site];
            offsets[site] += other.offsets[site];
            squares[site] += other.squares[site];
        }
    }

    double total() {
        return Arrays.stream(counts).sum();
    }

    double meanOffset(int site) {
        return counts[site] > 0 ? offsets[site] / counts[site] : 0;
    }

    /** The sum of squares about the mean. */
    double scatter(int site) {
        return Math.max(0, squares[site] - offsets[site] * meanOffset(site));
    }
}
