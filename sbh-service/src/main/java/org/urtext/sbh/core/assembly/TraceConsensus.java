package org.urtext.sbh.core.assembly;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Tolerance;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;
import org.urtext.sbh.core.trace.Column;
import org.urtext.sbh.core.trace.ColumnRepairs;
import org.urtext.sbh.core.trace.PairTrace;
import org.urtext.sbh.core.trace.SlidingWindow;
import org.urtext.sbh.core.trace.Traces;
import org.urtext.sbh.core.trace.Vote;

/** The dissertation's consensus: a vote on the multiple alignment of every overlap in a contig's closure. */
final class TraceConsensus {
    private static final int WINDOW = 5;
    private static final double MOST_CELLS_FOR_EXACT = 1e6;
    private static final int MOST_READS_FOR_EXACT = 4;

    private TraceConsensus() {}

    /** The draft must not be a circle yet. */
    static Draft of(
            Draft draft, List<Read> reads, OverlapGraph graph, Tolerance tolerance, Vote vote, RunControl control) {
        List<Placement> places = draft.places();
        var rows = new Int2IntOpenHashMap();
        IntStream.range(0, places.size())
                .forEach(row -> rows.put(places.get(row).read(), row));
        List<Overlap> closure = places.stream()
                .flatMap(place -> graph.edgesOf(place.read())
                        .mapToObj(edge -> graph.get(edge).having(place.strand()))
                        .filter(overlap -> {
                            if (overlap.source() != place.strand() || !rows.containsKey(overlap.targetRead())) {
                                return false;
                            }
                            Placement other = places.get(rows.get(overlap.targetRead()));
                            return other.strand() == overlap.target()
                                    && Math.abs(other.span().from()
                                                    - place.neighbour(overlap)
                                                            .span()
                                                            .from())
                                            <= tolerance.of(overlap);
                        }))
                .toList();
        Memory.require(
                closure.stream()
                                .mapToDouble(overlap -> 4.0 * (overlap.sourceLength() + overlap.targetLength()))
                                .sum()
                        + 60.0
                                * places.stream()
                                        .mapToInt(place -> place.span().length())
                                        .sum(),
                "The traces of " + closure.size() + " overlaps, which the default consensus does without,");
        List<Read> oriented = places.stream()
                .map(place -> reads.get(place.read()).oriented(place.isReversed()))
                .toList();
        List<byte[]> letters = oriented.stream().map(Read::letters).toList();
        var pairs = new PairTrace[closure.size()];
        control.quiet().forEach("", pairs.length, Aligner::new, (aligner, at) -> {
            Overlap overlap = closure.get(at);
            int source = rows.get(overlap.sourceRead());
            int target = rows.get(overlap.targetRead());
            Alignment alignment = aligner.global(
                    letters.get(source), overlap.inSource(), letters.get(target), new Span(0, overlap.prefix()));
            pairs[at] = PairTrace.of(source, overlap.sourceLength(), target, overlap.targetLength(), alignment);
        });
        var traces = new Traces(
                letters, places.stream().mapToInt(place -> place.span().from()).toArray(), List.of(pairs));
        List<Column> columns = places.size() <= MOST_READS_FOR_EXACT && traces.cells() <= MOST_CELLS_FOR_EXACT
                ? traces.exact(control)
                : SlidingWindow.columns(traces, WINDOW, control);
        byte[] voted = vote.consensus(ColumnRepairs.joinSplit(ColumnRepairs.press(columns), letters), oriented);
        double scale = (double) voted.length / draft.length();
        return new Draft(
                voted,
                false,
                places.stream()
                        .map(place -> new Placement(place.strand(), place.span().shifted((int)
                                ((scale - 1) * place.span().from()))))
                        .toList());
    }
}
