package org.urtext.sbh.core.reads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Positions from one, counted from 0, up to but not including another. */
public record Span(int from, int to) {
    public int length() {
        return to - from;
    }

    public Span shifted(int by) {
        return new Span(from + by, to + by);
    }

    /** The same positions on the other strand of a sequence of this length, or unchanged. */
    public Span oriented(boolean isReversed, int length) {
        return isReversed ? new Span(length - to, length - from) : this;
    }

    /** The number of positions in both, or negative for the gap between them. */
    public int shared(Span other) {
        return Math.min(to, other.to) - Math.max(from, other.from);
    }

    /** Joins those that overlap or touch, and returns them from left to right. */
    public static List<Span> union(Stream<Span> spans) {
        var joined = new ArrayList<Span>();
        spans.filter(span -> span.length() > 0)
                .sorted(Comparator.comparingInt(Span::from))
                .forEachOrdered(span -> {
                    int last = joined.size() - 1;
                    if (last >= 0 && span.from <= joined.get(last).to) {
                        joined.set(last, new Span(joined.get(last).from, Math.max(span.to, joined.get(last).to)));
                    } else {
                        joined.add(span);
                    }
                });
        return joined;
    }
}
