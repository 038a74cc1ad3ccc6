package org.urtext.sbh.core.consensus;

import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * A read, as it is oriented, aligned to a contig. The alignment has no steps if the read does not fit.
 *
 * @param place includes the read's ends that are not aligned
 * @param readPositions see {@link Alignment#secondPositions}
 */
public record Mapping(Placement place, Read read, Alignment alignment, int[] readPositions) {
    public Span span() {
        return alignment.first();
    }

    /** The read's position for one of the span, or for its end. */
    int readAt(int position) {
        return readPositions[position - span().from()];
    }

    /** What the read has for a stretch of the span. */
    Span readSpan(int from, int to) {
        return new Span(readAt(from), readAt(to));
    }
}
