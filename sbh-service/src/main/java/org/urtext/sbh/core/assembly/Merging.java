package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.layout.GreedyLayout;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.SeededMatches;
import org.urtext.sbh.core.reads.Read;

/**
 * Joins contigs that overlap at length. In very noisy reads so many overlaps are missed that a layout can cover a stretch
 * twice; the two consensus sequences then show what the reads did not.
 */
final class Merging {
    private static final int SHORTEST_OVERLAP = 1000;
    /** Contigs must be this much more alike than reads are, or they may be copies of a repeat. */
    private static final double SHARE_OF_READ_ERRORS = 0.6;

    private static final int NO_CAP = 100;

    private Merging() {}

    /** A draft that joins no other is returned as it is. */
    static List<Drafts.Scored> of(List<Drafts.Scored> drafts, ErrorModel errors, RunControl control) {
        if (drafts.size() < 2) {
            return drafts;
        }
        List<Read> contigs = drafts.stream()
                .map(scored -> new Read("", scored.draft().letters(), new byte[0]))
                .toList();
        var shape = new Sketch.Shape(
                Sketch.Shape.forReads(contigs.stream().mapToLong(Read::length).sum(), 1)
                        .k(),
                10);
        List<Overlap> overlaps =
                SeededMatches.find(contigs, shape, NO_CAP, Map.of(), control.quiet()).matches().stream()
                        .filter(match -> match.matches() >= SHORTEST_OVERLAP
                                && match.unmatched() <= SHARE_OF_READ_ERRORS * errors.usualRate() * match.letters()
                                && match.reachesEnds(
                                        contigs.get(match.first()).length(),
                                        contigs.get(match.second()).length()))
                        .map(match -> Graphs.overlapOf(match, contigs, match.matches()))
                        .toList();
        var graph = new OverlapGraph(contigs.size(), overlaps);
        Positions positions = Positions.ofLayout(
                graph, GreedyLayout.solve(Graphs.reduced(graph, new BitSet())).edges());
        return Stream.concat(
                        positions.contigs().stream()
                                .map(parts -> join(parts, Draft.quick(parts, positions, contigs), drafts)),
                        IntStream.range(0, drafts.size())
                                .filter(contig -> !positions.isPlaced(contig))
                                .mapToObj(drafts::get))
                .toList();
    }

    private static Drafts.Scored join(List<Placement> parts, Draft joined, List<Drafts.Scored> drafts) {
        var places = new ArrayList<Placement>();
        for (Placement part : parts) {
            Draft draft = drafts.get(part.read()).draft();
            double scale = (double) part.span().length() / draft.length();
            for (Placement place : (part.isReversed() ? draft.mirrored() : draft).places()) {
                int from = part.span().from() + (int) (scale * place.span().from());
                places.add(new Placement(
                        place.strand(), place.span().shifted(from - place.span().from())));
            }
        }
        return new Drafts.Scored(
                joined.with(places),
                parts.stream()
                        .mapToLong(part -> drafts.get(part.read()).score())
                        .sum());
    }
}
