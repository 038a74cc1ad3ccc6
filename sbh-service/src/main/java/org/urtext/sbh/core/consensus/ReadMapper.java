package org.urtext.sbh.core.consensus;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.align.Chain;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Aligns a contig's reads to it, each near where it is expected, so that a repeat does not draw it elsewhere. */
public final class ReadMapper {
    /** A circle is unrolled, and reads start at least this far in, so that none runs off its beginning. */
    private static final int LEAD = 400;

    private static final int MOST_HITS = 300;
    private static final int LEAST_SLACK = 60;
    private static final int READS_A_TASK = 4;
    private static final double MOST_EDITS = 0.42;
    private static final int FEWEST_MATCHES = 12;
    private static final int DOUBTFUL_END = 20;
    private static final int TRUSTED_AT_ENDS = 10;

    private record Member(Read read, Sketch sketch) {}

    private final List<Read> reads;
    private final Sketch.Shape shape;
    private final RunControl control;
    private final Map<Integer, Member> members = new ConcurrentHashMap<>();

    /** For contigs of up to about this length. */
    public ReadMapper(List<Read> reads, int length, RunControl control) {
        this.reads = reads;
        this.control = control.quiet();
        int k = Sketch.Shape.forReads(length, 1).k();
        shape = new Sketch.Shape(
                k, reads.stream().mapToInt(Read::length).average().orElse(0) < Read.LONG ? 4 : 10);
    }

    public List<Mapping> map(Draft draft) {
        int longest = draft.places().stream()
                .mapToInt(place -> reads.get(place.read()).length())
                .max()
                .orElse(0);
        byte[] text = draft.isCircular()
                ? draft.letters(new Span(0, draft.length() + 2 * LEAD + longest + longest / 4))
                : draft.letters();
        SeedIndex index = SeedIndex.of(Sketch.of(text, shape), MOST_HITS);
        var mappings = new Mapping[draft.places().size()];
        control.forEach("", (mappings.length - 1) / READS_A_TASK + 1, Aligner::new, (aligner, task) -> {
            for (int at = task * READS_A_TASK; at < Math.min(mappings.length, (task + 1) * READS_A_TASK); at++) {
                Placement place = draft.places().get(at);
                int start = draft.isCircular()
                        ? LEAD + Math.floorMod(place.span().from() - LEAD, draft.length())
                        : place.span().from();
                mappings[at] = map(
                        new Placement(
                                place.strand(),
                                place.span().shifted(start - place.span().from())),
                        text,
                        index,
                        aligner);
            }
        });
        return List.of(mappings);
    }

    /** What is left of a primer's tail is read well, but is not the template. */
    private static Read withDoubtfulEnds(Read read) {
        byte[] qualities = read.qualities().clone();
        for (int at = 0; at < Math.min(DOUBTFUL_END, qualities.length / 2); at++) {
            for (int index : new int[] {at, qualities.length - 1 - at}) {
                qualities[index] = (byte) Math.min(qualities[index], (qualities[index] + 2 * TRUSTED_AT_ENDS) / 3);
            }
        }
        return new Read(read.name(), read.letters(), qualities);
    }

    private Mapping map(Placement expected, byte[] text, SeedIndex index, Aligner aligner) {
        Member member = members.computeIfAbsent(expected.strand(), strand -> {
            Read read = reads.get(expected.read()).oriented(expected.isReversed());
            return new Member(withDoubtfulEnds(read), Sketch.of(read.letters(), shape));
        });
        int length = member.read().length();
        int start = expected.span().from();
        int middle = Math.max(0, Math.min(text.length, start + length / 2));
        Chain chain = index.chains(member.sketch(), contig -> true).stream()
                .filter(found -> !found.isReversed() && Math.abs(found.diagonal(0) - start) <= LEAST_SLACK + length / 5)
                .max(Comparator.comparingInt(Chain::covered))
                .orElse(Chain.at(middle, length / 2));
        Alignment alignment = aligner.strictlyAlong(text, member.read().letters(), chain);
        if (alignment.matches() < FEWEST_MATCHES || alignment.edits() > MOST_EDITS * alignment.steps().length) {
            return new Mapping(
                    expected, member.read(), new Alignment(new Span(0, 0), new Span(0, 0), new byte[0]), new int[1]);
        }
        var span = new Span(
                alignment.first().from() - alignment.second().from(),
                alignment.first().to() + length - alignment.second().to());
        return new Mapping(
                new Placement(expected.strand(), span), member.read(), alignment, alignment.secondPositions());
    }
}
