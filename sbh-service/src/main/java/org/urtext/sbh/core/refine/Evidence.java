package org.urtext.sbh.core.refine;

import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Difference;

/**
 * What speaks for a difference.
 *
 * @param quality the Phred-scaled chance that one of its {@link Rivals} is the truth instead
 */
public record Evidence(double quality, int kmers, int supported, int referenceKmers, int supportedReference) {
    private static final double HIGHEST_QUALITY = 999;

    public static Evidence of(Candidate candidate, Difference difference) {
        double odds = 0;
        for (List<Edit> rival : Rivals.of(candidate, difference)) {
            odds += StrictMath.pow(2, Bits.toDouble(candidate.gain(rival)));
        }
        Edit undo = Rivals.undo(candidate, difference);
        long[] made = candidate.kmersUnder(undo);
        long[] lost = candidate.kmersOf(undo);
        return new Evidence(
                Math.min(HIGHEST_QUALITY, 10 * StrictMath.log10(1 + 1 / odds)),
                made.length,
                supported(candidate, made),
                lost.length,
                supported(candidate, lost));
    }

    private static int supported(Candidate candidate, long[] kmers) {
        return (int) Arrays.stream(kmers)
                .filter(kmer -> candidate.probes.weight(kmer) > 0)
                .count();
    }
}
