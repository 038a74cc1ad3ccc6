package org.urtext.sbh.core.overlap;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Kececioglu's (1991, section 2.3) two tests of an overlap: that chance is unlikely to give it, and that it holds no more
 * than its share of the two reads' errors.
 */
public record Culling(double leastLikelihood, double significance) {
    public static final double USUAL_SIGNIFICANCE = 0.05;

    private static final int POOR_QUALITY = 18;

    private static final double UNMATCHED_A_POOR_LETTER = 0.4;

    /** 10 suits 500 reads, and chance overlaps grow with the number of pairs. */
    public static double usualLeastLikelihood(int reads) {
        return 10 + Math.max(0, StrictMath.log(reads / 500.0) / StrictMath.log(2));
    }

    /** The chance of so many errors or more, if a budget of them falls at random and a share of the letters is aligned. */
    public static double tail(int budget, double share, int errors) {
        if (errors > budget) {
            return 0;
        }
        return errors <= 0 || share >= 1 ? 1 : Beta.regularizedBeta(share, errors, budget - errors + 1);
    }

    /** Qualities may say that the errors are not spread evenly, as at the ends of Sanger reads, and that counts too. */
    public boolean hasUsualErrors(Match match, List<Read> reads, ErrorModel errors) {
        Read first = reads.get(match.first());
        Read second = reads.get(match.second());
        int budget = errors.budget(match.first(), first.length(), match.second(), second.length());
        double share = (double) match.letters() / (first.length() + second.length());
        return match.unmatched() <= budget * share
                || tail(budget, share, match.unmatched()) > significance
                || match.unmatched()
                        <= budget * share
                                + UNMATCHED_A_POOR_LETTER
                                        * (poorLetters(first, match.inFirst()) + poorLetters(second, match.inSecond()));
    }

    /** Those of low quality in a read that is good on the whole. */
    private static long poorLetters(Read read, Span span) {
        return !read.hasQualities() || read.length() >= Read.LONG || read.meanError() > Read.errorOf(POOR_QUALITY) * 2
                ? 0
                : IntStream.range(span.from(), span.to())
                        .filter(at -> read.qualities()[at] < POOR_QUALITY)
                        .count();
    }
}
