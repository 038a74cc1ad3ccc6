package org.urtext.sbh.core.consensus;

import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.overlap.Culling;

/** A finished contig, with a Phred quality and a depth for each letter. */
public record Consensus(byte[] letters, byte[] qualities, int[] depths, boolean isCircular, List<Mapping> mappings) {
    private static final int HIGHEST_QUALITY = 60;
    private static final int MIXED_ONE_IN = 4;
    private static final double MIXED_BY_CHANCE = 1e-5;

    /** A quality is that of the reads there together, or the odds against the best change if those are lower. */
    static Consensus of(
            Pileup pileup,
            List<Mapping> mappings,
            ReadErrors errors,
            List<LikelyChanges.Weighed> changes,
            boolean marksMixedSites) {
        int length = pileup.draft.length();
        double[] phreds = IntStream.range(0, 128)
                .mapToDouble(quality -> -10 * StrictMath.log10(errors.errorOf(quality)))
                .toArray();
        double[] support = new double[length];
        double[] expectedWrong = new double[length];
        for (Mapping mapping : mappings) {
            for (int at = mapping.span().from(); at < mapping.span().to(); at++) {
                int quality = mapping.read()
                        .qualities()[Math.min(mapping.readAt(at), mapping.read().length() - 1)];
                support[at % length] += phreds[quality];
                expectedWrong[at % length] += errors.substitutionRate(quality) / 3;
            }
        }
        for (LikelyChanges.Weighed each : changes) {
            int position = each.change().span().from();
            support[position] = Math.min(support[position], 10 * StrictMath.log10(1 + StrictMath.exp(-each.gain())));
        }
        byte[] letters = pileup.draft.letters().clone();
        byte[] qualities = new byte[length];
        for (int position = 0; position < length; position++) {
            qualities[position] = (byte)
                    (letters[position] == Dna.ANY ? 0 : Math.min(HIGHEST_QUALITY, Math.round(support[position])));
            for (int base = 0; marksMixedSites && base < 4; base++) {
                int count = pileup.bases[4 * position + base];
                int depth = pileup.depths[position];
                if (count >= 2
                        && MIXED_ONE_IN * count >= depth
                        && Culling.tail(depth, expectedWrong[position] / depth, count) < MIXED_BY_CHANCE) {
                    letters[position] = (byte) (letters[position] | (1 << base));
                }
            }
        }
        return new Consensus(letters, qualities, pileup.depths, pileup.draft.isCircular(), mappings);
    }

    public int length() {
        return letters.length;
    }
}
