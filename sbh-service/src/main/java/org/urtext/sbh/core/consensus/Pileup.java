package org.urtext.sbh.core.consensus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.reads.Span;

/** What the reads have at each position of a contig. A gap within a run of one base is counted at the run's start. */
final class Pileup {
    private static final int BIN = 256;
    private static final int MOST_STRAY = 5;
    private static final int MANY_READS = 10;
    private static final int BLOCK = 4096;
    /** Coverings are looked up by a position that may be this far from those asked of them. */
    private static final int REACH = 64;

    /** A read, with what to add to a contig position to get its alignment's. One that goes round a circle has several. */
    record Covering(Mapping mapping, int offset) {
        Span shared(Span span) {
            return new Span(
                    Math.max(span.from(), mapping.span().from() - offset),
                    Math.min(span.to(), mapping.span().to() - offset));
        }

        Span readSpan(Span span) {
            return mapping.readSpan(span.from() + offset, span.to() + offset);
        }
    }

    final Draft draft;
    final int[] depths;
    /** Four to a position. */
    final int[] bases;

    final int[] deletions;
    /** Four to a position: the reads with that base inserted before it. */
    final int[] insertions;

    private final List<List<Covering>> bins;

    Pileup(Draft draft, List<Mapping> mappings, RunControl control) {
        this.draft = draft;
        depths = new int[draft.length()];
        bases = new int[4 * draft.length()];
        deletions = new int[draft.length()];
        insertions = new int[4 * draft.length()];
        bins = Stream.<List<Covering>>generate(ArrayList::new)
                .limit(draft.length() / BIN + 1)
                .toList();
        var coverings = new ArrayList<Covering>();
        for (Mapping mapping : mappings) {
            for (int offset = 0;
                    offset < mapping.span().to() + (draft.isCircular() ? REACH : 0);
                    offset += draft.length()) {
                var covering = new Covering(mapping, offset);
                coverings.add(covering);
                Span near = covering.shared(new Span(-REACH, draft.length() + REACH));
                for (int bin = Math.max(0, near.from()) / BIN;
                        near.length() > 0 && bin <= Math.min(near.to(), draft.length()) / BIN;
                        bin++) {
                    bins.get(bin).add(covering);
                }
            }
        }
        control.quiet().forEach("", (draft.length() + BLOCK - 1) / BLOCK, block -> {
            var span = new Span(startOfBlock(block), startOfBlock(block + 1));
            coverings.forEach(covering -> count(covering, span));
        });
    }

    /** Blocks begin with a run, so that no thread counts in another's. */
    private int startOfBlock(int block) {
        return block * BLOCK >= draft.length()
                ? draft.length()
                : startOfRun(block * BLOCK, draft.letters()[block * BLOCK]);
    }

    private void count(Covering covering, Span block) {
        Span span = covering.shared(block);
        byte[] letters = covering.mapping().read().letters();
        int[] readPositions = covering.mapping().readPositions();
        int shift = covering.offset() - covering.mapping().span().from();
        int lastDeleted = -1;
        for (int position = span.from(); position < span.to(); position++) {
            int from = readPositions[position + shift];
            int to = readPositions[position + shift + 1];
            depths[position]++;
            if (position + shift > 0 && from > readPositions[position + shift - 1] + 1) {
                countInserted(letters, readPositions[position + shift - 1] + 1, from, position, block.from());
            }
            if (to == from) {
                int start = startOfRun(position, draft.letters()[position]);
                deletions[start] += start == lastDeleted ? 0 : 1;
                lastDeleted = start;
                continue;
            }
            for (int set = letters[from] == Dna.ANY ? 0 : letters[from]; set != 0; set &= set - 1) {
                bases[4 * position + Integer.numberOfTrailingZeros(set)]++;
            }
        }
    }

    private void countInserted(byte[] letters, int from, int to, int before, int least) {
        int seen = 0;
        for (int at = from; at < to; at++) {
            if (Integer.bitCount(letters[at]) == 1 && (seen & letters[at]) == 0) {
                seen |= letters[at];
                insertions[
                        4 * Math.max(least, startOfRun(before, letters[at]))
                                + Integer.numberOfTrailingZeros(letters[at])]++;
            }
        }
    }

    private int startOfRun(int position, byte letter) {
        int start = position;
        while (start > 0 && draft.letters()[start - 1] == letter) {
            start--;
        }
        return start;
    }

    /** The few letters at an end that hardly any read has, where many end together: the errors of the one that ran longest. */
    int strayLetters(int end, int inwards) {
        if (draft.isCircular() || draft.length() < REACH || depths[end + inwards * MOST_STRAY] < MANY_READS) {
            return 0;
        }
        int stray = 0;
        while (3 * depths[end + inwards * stray] < depths[end + inwards * MOST_STRAY]) {
            stray++;
        }
        return stray;
    }

    /** At least the reads that cover a position. */
    List<Covering> near(int position) {
        return bins.get(position / BIN);
    }

    /** Which of four counts at a position is highest. */
    static int commonest(int[] counts, int position) {
        int best = 0;
        for (int base = 1; base < 4; base++) {
            best = counts[4 * position + base] > counts[4 * position + best] ? base : best;
        }
        return best;
    }
}
