package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.layout.Tolerance;

/**
 * A dovetail of a layout that has a rival: the same end of a read overlaps another read, which lies elsewhere and does
 * not overlap the chosen one. So a repeat ends there, or the reads are of two variants.
 *
 * @param rival directed from the read that both leave
 */
public record Fork(int edge, Overlap rival) {
    private static final int LEAST_OVERHANG = 40;
    /** A much lighter rival is a repeat that the chosen overlap spans. */
    private static final double LEAST_SHARE_OF_WEIGHT = 0.7;

    static List<Fork> in(Problem problem, BitSet layout, Tolerance tolerance) {
        OverlapGraph graph = problem.graph();
        Positions positions = Positions.ofLayout(graph, layout);
        var forks = new ArrayList<Fork>();
        layout.stream()
                .filter(edge -> !graph.get(edge).contains())
                .forEach(edge -> Stream.of(graph.get(edge), graph.get(edge).mirrored())
                        .flatMap(chosen -> graph.edgesOf(chosen.sourceRead())
                                .filter(problem.allowed()::get)
                                .mapToObj(other -> graph.get(other).having(chosen.source()))
                                .filter(rival -> rival.source() == chosen.source()
                                        && Math.min(rival.overhang(), chosen.overhang()) >= LEAST_OVERHANG
                                        && rival.weight() >= LEAST_SHARE_OF_WEIGHT * chosen.weight()
                                        && positions.isPlaced(rival.targetRead())
                                        && !positions.agreesWith(rival, tolerance)
                                        && graph.edgesOf(rival.targetRead())
                                                .noneMatch(at -> graph.get(at).otherRead(rival.targetRead())
                                                        == chosen.targetRead())))
                        .max(Comparator.comparingLong(Overlap::weight))
                        .ifPresent(rival -> forks.add(new Fork(edge, rival))));
        return forks;
    }
}
