package org.urtext.sbh.core.consensus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.sbh.core.reads.Span;

/** The changes to a rough draft that most of its reads agree on. They are cheap to find, and mend most errors. */
final class MajorityChanges {
    private static final int WINDOW = 50;
    private static final int LEAST_DIFFERENCE = 6;
    private static final int LEAST_DEPTH = 3;
    private static final int DEEP = 12;
    /** Noisy reads scatter a missing base over several positions, and a base too many is the easier fault to mend later. */
    private static final double SHARE_TO_INSERT_IF_DEEP = 0.25;

    private MajorityChanges() {}

    static List<Draft.Change> of(Pileup pileup) {
        var changes = new ArrayList<Draft.Change>();
        for (int from = 0; from < pileup.draft.length(); from += WINDOW) {
            var window = new Span(from, Math.min(pileup.draft.length(), from + WINDOW));
            ofWrongLength(pileup, window)
                    .ifPresentOrElse(
                            changes::add,
                            () -> IntStream.range(window.from(), window.to())
                                    .forEach(position -> vote(pileup, position, changes)));
        }
        return changes;
    }

    /** Alignments scatter a long gap, so votes cannot mend it. A read of the usual length there is nearer the truth. */
    private static Optional<Draft.Change> ofWrongLength(Pileup pileup, Span window) {
        List<Pileup.Covering> spanning = pileup.near(window.from()).stream()
                .filter(covering -> covering.shared(window).length() == window.length())
                .sorted(Comparator.comparingInt(
                        covering -> covering.readSpan(window).length()))
                .toList();
        if (spanning.size() < LEAST_DEPTH) {
            return Optional.empty();
        }
        Pileup.Covering shorter = spanning.get((spanning.size() - 1) / 2);
        Pileup.Covering longer = spanning.get(spanning.size() / 2);
        Pileup.Covering usual = shorter.readSpan(window).length() > window.length() ? shorter : longer;
        Span span = usual.readSpan(window);
        return Math.abs(span.length() - window.length()) < LEAST_DIFFERENCE
                ? Optional.empty()
                : Optional.of(new Draft.Change(
                        window, Arrays.copyOfRange(usual.mapping().read().letters(), span.from(), span.to())));
    }

    private static void vote(Pileup pileup, int position, List<Draft.Change> changes) {
        int depth = pileup.depths[position];
        double shareToInsert = depth < DEEP ? 0.5 : SHARE_TO_INSERT_IF_DEEP;
        int inserted = Pileup.commonest(pileup.insertions, position);
        if (depth >= LEAST_DEPTH && pileup.insertions[4 * position + inserted] > shareToInsert * depth) {
            changes.add(new Draft.Change(new Span(position, position), new byte[] {(byte) (1 << inserted)}));
        }
        int base = Pileup.commonest(pileup.bases, position);
        if (depth >= LEAST_DEPTH && pileup.deletions[position] > (1 - shareToInsert) * depth) {
            changes.add(new Draft.Change(new Span(position, position + 1), new byte[0]));
        } else if (1 << base != pileup.draft.letters()[position] && 2 * pileup.bases[4 * position + base] > depth) {
            changes.add(new Draft.Change(new Span(position, position + 1), new byte[] {(byte) (1 << base)}));
        }
    }
}
