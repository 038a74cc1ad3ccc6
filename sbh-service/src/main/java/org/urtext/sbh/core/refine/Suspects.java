package org.urtext.sbh.core.refine;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.urtext.sbh.core.model.Difference;

/** The columns near which a target may well be wrong, and deserves a wider search. */
final class Suspects {
    private static final int FEWEST_UNSUPPORTED = 3;

    private Suspects() {}

    /** Around clusters of unsupported k-mers, changes that lie close together, gaps, and the two ends. */
    static BitSet of(Candidate candidate) {
        int k = candidate.probes.k();
        int[] places = candidate.target().places();
        var columns = new BitSet();
        mark(columns, 0, 0, k);
        mark(columns, candidate.profile.length(), candidate.profile.length(), k);
        int[] unsupported = IntStream.range(0, candidate.kmers.length)
                .filter(index -> candidate.probes.weight(candidate.kmers[index]) < 0)
                .toArray();
        int cluster = Math.max(FEWEST_UNSUPPORTED, k / 4);
        for (int last = cluster - 1; last < unsupported.length; last++) {
            int first = unsupported[last - cluster + 1];
            if (unsupported[last] - first < k) {
                mark(columns, places[first + k - 1] / 2, places[unsupported[last]] / 2, k);
            }
        }
        int previous = -k;
        for (Difference difference : Difference.between(candidate.profile, candidate.target())) {
            if (difference.referenceFrom() - previous < k) {
                mark(columns, previous, difference.referenceTo(), k);
            } else if (!difference.isSubstitution()) {
                mark(columns, difference.referenceFrom(), difference.referenceTo(), k);
            }
            previous = difference.referenceTo();
        }
        return columns;
    }

    private static void mark(BitSet columns, int one, int other, int margin) {
        columns.set(Math.max(0, Math.min(one, other) - margin), Math.max(one, other) + margin + 1);
    }
}
