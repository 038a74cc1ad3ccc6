package org.urtext.sbh.core.layout;

import java.util.Comparator;
import org.urtext.sbh.core.reads.Span;

/** Where a strand of a read lies in its contig. */
public record Placement(int strand, Span span) {
    public static final Comparator<Placement> LEFT_TO_RIGHT = Comparator.<Placement>comparingInt(
                    place -> place.span.from())
            .thenComparingInt(place -> -place.span.to())
            .thenComparingInt(Placement::strand);

    public int read() {
        return strand / 2;
    }

    public boolean isReversed() {
        return strand % 2 == 1;
    }

    /** Where an overlap of this read puts its other read. */
    public Placement neighbour(Overlap overlap) {
        Overlap aligned = overlap.having(strand);
        if (aligned.source() == strand) {
            return new Placement(
                    aligned.target(),
                    new Span(
                            locate(aligned.warp(0), aligned.sourceLength()),
                            locate(aligned.warp(aligned.targetLength()), aligned.sourceLength())));
        }
        int after = aligned.sourceLength() - aligned.inSource().to();
        return new Placement(
                aligned.source(),
                new Span(
                        span.from() - aligned.inSource().from(),
                        locate(aligned.prefix(), aligned.targetLength()) + after));
    }

    private int locate(int position, int length) {
        return position >= length
                ? span.to() + position - length
                : span.from() + (int) ((long) position * span.length() / length);
    }

    public Placement mirrored(int contigLength) {
        return new Placement(strand ^ 1, span.oriented(true, contigLength));
    }
}
