package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.reads.Read;

/** The first letters of a layout's contigs. Reads and contigs that only repeat part of a heavier contig are added to it. */
final class Drafts {

    private static final int NONE = -1;

    /** {@code score} is the weight of its overlaps. */
    record Scored(Draft draft, long score) {}

    private final OverlapGraph graph;

    private final Placement[] places;
    private final int[] contigOf;
    private final List<Scored> kept = new ArrayList<>();

    private Drafts(OverlapGraph graph) {
        this.graph = graph;

        places = new Placement[graph.reads()];
        contigOf = new int[graph.reads()];
        Arrays.fill(contigOf, NONE);
    }

    /** By falling score. With {@code keepsAll}, no contig is added to another. */
    static List<Scored> of(OverlapGraph graph, Positions positions, List<Read> reads, boolean keepsAll) {
        var drafts = new Drafts(graph);
        positions.contigs().stream()
                .map(contig -> new Scored(
                        Draft.quick(contig, positions, reads).with(new ArrayList<>(contig)),
                        contig.stream()
                                .flatMap(place -> positions.entering(place.read()).stream())
                                .mapToLong(Overlap::weight)
                                .sum()))
                .sorted(Comparator.comparingLong(scored -> -scored.score()))
                .forEachOrdered(scored -> {
                    if (keepsAll || !drafts.isCovered(scored.draft(), positions)) {
                        drafts.keep(scored);
                    }
                });
        IntStream.range(0, reads.size())
                .filter(read -> drafts.contigOf[read] == NONE)
                .forEach(drafts::recruit);
        return drafts.kept;
    }

    private void keep(Scored scored) {
        for (Placement place : scored.draft().places()) {
            places[place.read()] = place;
            contigOf[place.read()] = kept.size();
        }
        kept.add(scored);
    }

    private boolean isCovered(Draft draft, Positions positions) {
        return positions.chain(positions.contigOf(draft.places().get(0).read())).stream()
                .allMatch(place -> bestCovering(place.read()).isPresent());
    }

    private void recruit(int read) {
        bestCovering(read).ifPresent(overlap -> {
            int other = overlap.otherRead(read);
            places[read] = places[other].neighbour(overlap);
            contigOf[read] = contigOf[other];
            kept.get(contigOf[read]).draft().places().add(places[read]);
        });
    }

    /** A read's heaviest overlap with a kept contig, if its overlaps with that contig cover nearly all of it. */
    private Optional<Overlap> bestCovering(int read) {
        List<Overlap> overlaps = graph.edgesOf(read)
                .mapToObj(graph::get)
                .filter(overlap -> contigOf[overlap.otherRead(read)] != NONE)
                .toList();
        return overlaps.stream()
                .max(Comparator.comparingLong(Overlap::weight))
                .filter(best -> DeadEnds.isCovered(
                        read,
                        overlaps.stream()
                                .filter(overlap -> contigOf[overlap.otherRead(read)] == contigOf[best.otherRead(read)])
                                .toList()));
    }
}
