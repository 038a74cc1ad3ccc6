package org.urtext.sbh.core.overlap;

import java.util.Optional;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.reads.Span;

/**
 * Stretches of two reads that are alike, with the number of letters that match. Both spans count on their read's own
 * strand.
 */
public record Match(int first, Span inFirst, int second, Span inSecond, boolean isReversed, int matches) {
    /** An end of an overlap may leave a few letters unaligned, a primer's tail if it is not short, and a share of itself. */
    private static final int USUAL_OVERHANG = 12;

    private static final int TAIL_OVERHANG = 15;
    private static final double OVERHANG_SHARE = 0.04;
    /** Above this rate of unmatched letters, reads have long stretches that are too poor to align. */
    private static final double NOISY = 0.13;

    private static final int LONGEST_OVERHANG = 1500;

    /** The alignment is with the second read as it is oriented. */
    static Match of(int first, int second, int secondLength, boolean isReversed, Alignment alignment) {
        return new Match(
                first,
                alignment.first(),
                second,
                alignment.second().oriented(isReversed, secondLength),
                isReversed,
                alignment.matches());
    }

    /** The letters of both stretches. */
    public int letters() {
        return inFirst.length() + inSecond.length();
    }

    /** A substitution counts twice. */
    public int unmatched() {
        return letters() - 2 * matches;
    }

    public double likelihood() {
        return Likelihood.of(matches, unmatched());
    }

    public Match swapped() {
        return new Match(second, inSecond, first, inFirst, isReversed, matches);
    }

    public int allowedOverhang() {
        double share = OVERHANG_SHARE + 3 * Math.max(0, (double) unmatched() / Math.max(1, letters()) - NOISY);
        return USUAL_OVERHANG
                + Math.min(TAIL_OVERHANG, matches / 4)
                + (int) Math.min(LONGEST_OVERHANG, share * letters() / 2);
    }

    /** Whether on each side it reaches, or nearly reaches, the end of a read. */
    public boolean reachesEnds(int firstLength, int secondLength) {
        Span other = inSecond.oriented(isReversed, secondLength);
        return Math.min(inFirst.from(), other.from()) <= allowedOverhang()
                && Math.min(firstLength - inFirst.to(), secondLength - other.to()) <= allowedOverhang();
    }

    public Match shifted(int firstBy, int secondBy) {
        return new Match(first, inFirst.shifted(firstBy), second, inSecond.shifted(secondBy), isReversed, matches);
    }

    /** What is left, in proportion, when the reads are cut to these parts. Positions then count within the parts. */
    public Optional<Match> cutTo(Span firstPart, Span secondPart) {
        double secondStart = (double) (secondPart.from() - inSecond.from()) / inSecond.length();
        double secondEnd = (double) (inSecond.to() - secondPart.to()) / inSecond.length();
        double start = Math.max(
                0,
                Math.max(
                        (double) (firstPart.from() - inFirst.from()) / inFirst.length(),
                        isReversed ? secondEnd : secondStart));
        double end = Math.max(
                0,
                Math.max(
                        (double) (inFirst.to() - firstPart.to()) / inFirst.length(),
                        isReversed ? secondStart : secondEnd));
        Span one = shortened(inFirst, start, end);
        Span other = isReversed ? shortened(inSecond, end, start) : shortened(inSecond, start, end);
        if (Math.min(one.length(), other.length()) <= 0) {
            return Optional.empty();
        }
        int left = (int) Math.min(Math.min(one.length(), other.length()), Math.round(matches * (1 - start - end)));
        return Optional.of(
                new Match(first, one, second, other, isReversed, left).shifted(-firstPart.from(), -secondPart.from()));
    }

    private static Span shortened(Span span, double atStart, double atEnd) {
        return new Span(
                span.from() + (int) Math.round(atStart * span.length()),
                span.to() - (int) Math.round(atEnd * span.length()));
    }
}
