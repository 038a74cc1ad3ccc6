package org.urtext.sbh.core.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Probes;

/**
 * Proposes new first bases for a target, read backwards from its first supported k-mer. A search from the left meets no
 * probe in the first k - 1 bases, and with long k-mers cannot keep every way to change them.
 */
final class Openings {
    private static final int LOOKAHEAD = 3;
    private static final int MOST_GROWTH = 12;
    private static final int LAST_COLUMN = 3 * Kmers.MOST_K;

    private Openings() {}

    static List<List<Edit>> of(Candidate candidate) {
        int[] places = candidate.target().places();
        for (int index = 0;
                index < Math.min(LAST_COLUMN, candidate.kmers.length) && places[index] / 2 <= LAST_COLUMN;
                index++) {
            if (places[index] % 2 == 0 && candidate.probes.weight(candidate.kmers[index]) > 0) {
                return before(candidate, new Difference(0, index, 0, places[index] / 2 - 1));
            }
        }
        return List.of();
    }

    /** As many bases as the reference has there, or as many as are supported if those end nearby. */
    private static List<List<Edit>> before(Candidate candidate, Difference opening) {
        byte[] walked = new byte[opening.referenceLength() + MOST_GROWTH];
        long kmer = candidate.kmers[opening.to()];
        int supported = 0;
        for (int length = 1; length <= walked.length; length++) {
            kmer = bestPredecessor(candidate.probes, kmer);
            walked[walked.length - length] = (byte) Kmers.base(kmer, candidate.probes.k(), 0);
            supported = candidate.probes.weight(kmer) > 0 ? length : supported;
        }
        return IntStream.of(opening.referenceLength(), supported)
                .distinct()
                .filter(length -> length > 0 && length < walked.length - LOOKAHEAD && opening.referenceLength() > 0)
                .mapToObj(length -> Arrays.copyOfRange(walked, walked.length - length, walked.length))
                .flatMap(bases -> Realignments.realign(candidate, opening, bases).stream())
                .map(List::of)
                .toList();
    }

    private static long bestPredecessor(Probes probes, long kmer) {
        return predecessors(probes, kmer)
                .boxed()
                .max(Comparator.comparingLong(predecessor -> promise(probes, predecessor, LOOKAHEAD)))
                .orElseThrow();
    }

    private static long promise(Probes probes, long kmer, int steps) {
        return probes.weight(kmer)
                + (steps == 1
                        ? 0
                        : predecessors(probes, kmer)
                                .map(earlier -> promise(probes, earlier, steps - 1))
                                .max()
                                .orElseThrow());
    }

    private static LongStream predecessors(Probes probes, long kmer) {
        return LongStream.range(0, 4).map(base -> (base << (2 * (probes.k() - 1))) | (kmer >>> 2));
    }
}
