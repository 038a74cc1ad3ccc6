package org.urtext.sbh.core.assembly;

import java.util.List;
import org.urtext.sbh.core.consensus.Consensus;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;

/**
 * All that an assembler found.
 *
 * @param contigs the longest first
 * @param likeRead see {@link SeededMatches.Result}
 * @param problem the overlaps that the layout could choose from
 * @param positions the layout that was finished
 */
public record Assembly(
        List<Contig> contigs,
        Trimmed trimmed,
        List<SavedMatch> matches,
        int reusedMatches,
        int[] likeRead,

        Problem problem,
        LayoutSolver.Solved solved,
        Layout finished,
        Positions positions,
        List<LayoutSolver.Alternate> alternates,
        List<Fork> forks) {
    /** {@code terminalRepeat} is the length with which a linear contig both begins and ends, or 0. */
    public record Contig(Consensus consensus, long score, int terminalRepeat) {}
}
