package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.Kmers;

/** Finds chains of supported k-mers that branch off a target but are not in it, and so tell of a change that was not made. */
public final class Leftovers {
    /** False positives rarely form a chain this long. */
    private static final int SHORTEST_CHAIN = 10;

    private Leftovers() {}

    /** The columns after which they branch off. */
    public static List<Integer> columns(Candidate candidate) {
        var columns = new ArrayList<Integer>();
        int k = candidate.probes.k();
        for (int index = 1; index < candidate.kmers.length; index++) {
            long kmer = candidate.kmers[index - 1];
            int length = 0;
            while (length < Math.max(SHORTEST_CHAIN, k / 2) && kmer >= 0) {
                long next = unusedSuccessor(candidate, kmer);
                kmer = next == kmer ? -1 : next;
                length++;
            }
            if (kmer >= 0) {
                columns.add(candidate.target().places()[index + k - 2] / 2);
            }
        }
        return columns;
    }

    /** Negative if there is none. */
    private static long unusedSuccessor(Candidate candidate, long kmer) {
        for (int base = 0; base < 4; base++) {
            long next = ((kmer << 2) | base) & Kmers.mask(candidate.probes.k());
            if (candidate.probes.weight(next) > 0 && candidate.count(candidate.probes.key(next)) == 0) {
                return next;
            }
        }
        return -1;
    }
}
