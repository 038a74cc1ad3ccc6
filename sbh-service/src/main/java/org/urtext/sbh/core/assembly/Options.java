package org.urtext.sbh.core.assembly;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.trace.Vote;

/** How to assemble. */
public record Options(Trimming trimming, Overlaps overlaps, Layouts layouts, Letters letters) {
    /** {@code masked} are vectors and primers. */
    public record Trimming(boolean isOn, List<byte[]> masked) {}

    /** The error rate is for each base of a read, and is estimated unless it is given. */
    public record Overlaps(
            boolean areExact,
            boolean weighsByLength,
            OptionalDouble errorRate,
            OptionalDouble leastLikelihood,
            double significance,
            int depth,
            List<SavedMatch> earlier) {
        public static final int USUAL_DEPTH = 50;
    }

    public enum Solver {
        MATCHING,
        BRANCHING,
        GREEDY
    }

    /**
     * How the layout is found.
     *
     * @param orientationNodes see {@link Orientation#of}
     * @param chosenAlternate the rank of the alternate to finish in place of the best layout, or 0
     */
    public record Layouts(
            Solver solver,
            long orientationNodes,
            List<Constraint> constraints,
            int alternates,
            int chosenAlternate,
            boolean breaksAtForks) {
        public static final int USUAL_ALTERNATES = 3;
    }

    /** With a vote, the consensus is that of the traces; without one, it is polished. */
    public record Letters(Optional<Vote> vote, boolean marksMixedSites) {}
}
