package org.urtext.sbh.core.reads;

import org.urtext.common.core.Dna;

/**
 * Mott's trimming: the stretch with the greatest sum of a cutoff less each base's chance of error. The cutoff is 5%, or
 * twice the error of the read's best quarter if that is more, so that a read that is noisy throughout stays whole.
 * It takes one pass, and is described in the manual of phred.
 */
public final class QualityTrimming {
    private static final double USUAL_CUTOFF = 0.05;
    private static final double HIGHEST_CUTOFF = 0.5;

    private QualityTrimming() {}

    public static Span clearRange(Read read) {
        double[] sums = new double[read.length() + 1];
        for (int index = 0; index < read.length(); index++) {
            double error = read.hasQualities() ? Read.errorOf(read.qualities()[index]) : 0;
            sums[index + 1] =
                    sums[index] + (read.letters()[index] == Dna.ANY ? Math.max(error, HIGHEST_CUTOFF) : error);
        }
        int quarter = Math.max(1, read.length() / 4);
        double least = 1;
        for (int from = 0; from + quarter <= read.length(); from++) {
            least = Math.min(least, (sums[from + quarter] - sums[from]) / quarter);
        }
        double cutoff = Math.min(HIGHEST_CUTOFF, Math.max(USUAL_CUTOFF, 2 * least));
        var best = new Span(0, 0);
        double bestSum = 1e-9;
        int start = 0;
        for (int end = 1; end <= read.length(); end++) {
            double sum = cutoff * (end - start) - (sums[end] - sums[start]);
            if (sum > bestSum) {
                bestSum = sum;
                best = new Span(start, end);
            }
            start = sum < 0 ? end : start;
        }
        return best;
    }
}
