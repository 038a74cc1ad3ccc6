package org.urtext.sbh.core.layout;

import java.util.BitSet;
import java.util.List;

/** The chosen edges, their weight, and a weight that no layout of the same problem exceeds. */
public record Layout(BitSet edges, long weight, long bound) {
    public boolean isOptimal() {
        return weight == bound;
    }

    static Layout join(List<Layout> parts) {
        var edges = new BitSet();
        parts.forEach(part -> edges.or(part.edges));
        return new Layout(
                edges,
                parts.stream().mapToLong(Layout::weight).sum(),
                parts.stream().mapToLong(Layout::bound).sum());
    }
}
