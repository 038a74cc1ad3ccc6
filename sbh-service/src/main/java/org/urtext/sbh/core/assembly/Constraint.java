package org.urtext.sbh.core.assembly;

import java.util.List;

/** What a user knows of some reads. */
public record Constraint(Kind kind, List<Integer> reads) {
    public enum Kind {
        /** Each is on its contig's own strand. */
        FORWARD,
        /** Each is on the other. */
        REVERSE,
        /** All are on one strand. */
        SAME,
        /** The first is on one strand, and the rest are on the other. */
        OPPOSITE,
        /** Each dovetails with the next, with no read between them. */
        ORDER,
        /** They keep the layout that they would have alone. */
        FREEZE,
        /** No overlap among them is used. */
        FORBID
    }
}
