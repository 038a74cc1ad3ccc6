package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.consensus.Circles;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.consensus.Polisher;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Tolerance;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Takes a layout's drafts to finished contigs: voted on, merged, closed into circles and polished. One with a read that was cut from its neighbour at a fork ends in a repeat, and is no circle. */
record Finishing(
        Options.Letters options,
        List<Read> reads,
        ErrorModel errors,
        Map<Integer, Boolean> isReversed,
        BitSet cutAtForks,
        RunControl control) {
    private static final int HIGHEST_ASSUMED_QUALITY = 30;

    Finishing {
        reads = withQualities(reads, errors);
    }

    /** A read without qualities gets those that its overlaps suggest. */
    private static List<Read> withQualities(List<Read> reads, ErrorModel errors) {
        return IntStream.range(0, reads.size())
                .mapToObj(number -> {
                    Read read = reads.get(number);
                    if (read.hasQualities()) {
                        return read;
                    }
                    byte[] qualities = new byte[read.length()];
                    Arrays.fill(qualities, (byte) Math.min(
                            HIGHEST_ASSUMED_QUALITY,
                            Math.max(1, Math.round(-10 * StrictMath.log10(errors.errorRate(number))))));
                    return new Read(read.name(), read.letters(), qualities);
                })
                .toList();
    }

    /** The longest first. */
    List<Assembly.Contig> contigs(List<Drafts.Scored> drafts, OverlapGraph graph, boolean merges) {
        var polisher = new Polisher(
                reads,
                drafts.stream()
                        .mapToInt(scored -> scored.draft().length())
                        .max()
                        .orElse(0),
                control);
        var voted = new ArrayList<Drafts.Scored>();
        for (Drafts.Scored scored : drafts) {
            control.progress("voting on the consensus", voted.size(), drafts.size());
            Draft draft = oriented(scored.draft());
            voted.add(new Drafts.Scored(
                    options.vote()
                            .map(vote -> TraceConsensus.of(
                                    draft, reads, graph, new Tolerance(errors.usualRate()), vote, control))
                            .orElseGet(() -> polisher.vote(draft)),
                    scored.score()));
        }
        List<Drafts.Scored> merged = merges ? Merging.of(voted, errors, control) : voted;
        var contigs = new ArrayList<Assembly.Contig>();
        for (Drafts.Scored scored : merged) {
            control.progress("polishing", contigs.size(), merged.size());
            contigs.add(finish(oriented(scored.draft()), scored.score(), polisher));
        }
        contigs.sort(Comparator.comparingInt(contig -> -contig.consensus().length()));
        return contigs;
    }

    /** The strand that the user fixed, or else that of most reads, or else that of the first. */
    private Draft oriented(Draft draft) {
        int lead = draft.places().stream()
                .mapToInt(place -> place.isReversed() ? 1 : -1)
                .sum();
        boolean flips = fixed(draft)
                .map(place -> !Boolean.valueOf(place.isReversed()).equals(isReversed.get(place.read())))
                .orElse(
                        lead == 0
                                ? Collections.min(draft.places(), Comparator.comparingInt(Placement::read))
                                        .isReversed()
                                : lead > 0);
        return flips ? draft.mirrored() : draft;
    }

    private Optional<Placement> fixed(Draft draft) {
        return draft.places().stream()
                .filter(place -> isReversed.containsKey(place.read()))
                .findFirst();
    }

    private Assembly.Contig finish(Draft voted, long score, Polisher polisher) {
        Optional<Span> lap = voted.places().stream().anyMatch(place -> cutAtForks.get(place.read()))
                ? Optional.empty()
                : Circles.lap(voted.letters(), errors);
        boolean isTerminalRepeat = lap.isPresent() && Circles.isTerminalRepeat(voted, lap.get());
        Draft draft = lap.filter(span -> !isTerminalRepeat).map(voted::circle).orElse(voted);
        draft = options.vote().isEmpty() ? polisher.polish(draft) : draft;
        draft = draft.isCircular() ? Circles.rotated(draft, fixed(draft).isPresent()) : draft;
        return new Assembly.Contig(
                polisher.finish(draft, options.marksMixedSites()),
                score,
                isTerminalRepeat ? voted.length() - lap.orElseThrow().length() : 0);
    }
}
