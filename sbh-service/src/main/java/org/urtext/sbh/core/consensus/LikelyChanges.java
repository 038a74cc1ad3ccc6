package org.urtext.sbh.core.consensus;

import com.google.common.primitives.Bytes;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.reads.Span;

/** Weighs each change that a fair share of the reads suggest, by the likelihood of all reads near it with and without it. */
final class LikelyChanges {
    /** {@code gain} is a natural logarithm. */
    record Weighed(Draft.Change change, double gain) {}

    private static final int FLANK = 7;
    private static final int LONGEST_RUN = 30;

    private static final int SPACING = 3;
    private static final int CHANGES_A_TASK = 64;
    private static final double LEAST_GAIN = 1e-6;
    /** The odds at which the other reads are not asked. */
    private static final double BEYOND_DOUBT = 1e6;

    private final ReadErrors errors;
    private final RunControl control;
    /** Gains by the letters and counts around their change, so that a later round weighs only what is new. */
    private final Map<Long, Double> known = new HashMap<>();

    LikelyChanges(ReadErrors errors, RunControl control) {
        this.errors = errors;
        this.control = control.quiet();
    }

    /** Those that one read in so many has. */
    List<Weighed> weigh(Pileup pileup, int oneReadIn) {
        List<Draft.Change> changes = suggested(pileup, oneReadIn);
        long[] keys =
                changes.stream().mapToLong(change -> keyOf(change, pileup)).toArray();
        var weighed = new Weighed[changes.size()];
        control.forEach("", (changes.size() + CHANGES_A_TASK - 1) / CHANGES_A_TASK, task -> {
            for (int at = task * CHANGES_A_TASK; at < Math.min(keys.length, (task + 1) * CHANGES_A_TASK); at++) {
                Double gain = known.get(keys[at]);
                weighed[at] = new Weighed(changes.get(at), gain == null ? gain(changes.get(at), pileup) : gain);
            }
        });
        known.clear();
        var seen = new LongOpenHashSet();
        for (int at = 0; at < keys.length; at++) {
            // A key that two places share, in a repeat, says nothing of either.
            if (seen.add(keys[at]) && weighed[at].gain() <= LEAST_GAIN) {
                known.put(keys[at], weighed[at].gain());
            } else {
                known.remove(keys[at]);
            }
        }
        return List.of(weighed);
    }

    /** The best that gain, far enough apart not to be two cures for one fault. */
    static List<Draft.Change> choose(List<Weighed> weighed) {
        var chosen = new TreeMap<Integer, Draft.Change>();
        weighed.stream()
                .filter(each -> each.gain() > LEAST_GAIN)
                .sorted(Comparator.comparingDouble(each -> -each.gain()))
                .forEachOrdered(each -> {
                    int position = each.change().span().from();
                    if (chosen.subMap(position - SPACING, position + SPACING + 1)
                            .isEmpty()) {
                        chosen.put(position, each.change());
                    }
                });
        return List.copyOf(chosen.values());
    }

    private static List<Draft.Change> suggested(Pileup pileup, int oneReadIn) {
        var changes = new ArrayList<Draft.Change>();
        for (int position = 0; position < pileup.draft.length(); position++) {
            int least = Math.max(1, (pileup.depths[position] + oneReadIn - 1) / oneReadIn);
            if (pileup.deletions[position] >= least) {
                changes.add(new Draft.Change(new Span(position, position + 1), new byte[0]));
            }
            for (int base = 0; base < 4; base++) {
                if (pileup.bases[4 * position + base] >= least
                        && 1 << base != pileup.draft.letters()[position]) {
                    changes.add(new Draft.Change(new Span(position, position + 1), new byte[] {(byte) (1 << base)}));
                }
                if (pileup.insertions[4 * position + base] >= least) {
                    changes.add(new Draft.Change(new Span(position, position), new byte[] {(byte) (1 << base)}));
                }
            }
        }
        return changes;
    }

    private static long keyOf(Draft.Change change, Pileup pileup) {
        long key = 31L * Arrays.hashCode(change.letters())
                + change.span().length()
                + 1000L * pileup.depths[change.span().from()];
        for (byte letter : pileup.draft.letters(window(change, pileup.draft))) {
            key = HashCommon.mix(key) + letter;
        }
        return key;
    }

    /** The change, the run that it begins, and a flank on each side. */
    private static Span window(Draft.Change change, Draft draft) {
        int end = change.span().from() + 1;
        while (end < change.span().from() + LONGEST_RUN && draft.letter(end) == draft.letter(end - 1)) {
            end++;
        }
        var span = new Span(change.span().from() - FLANK, end + FLANK);
        return draft.isCircular() ? span : new Span(Math.max(0, span.from()), Math.min(draft.length(), span.to()));
    }

    private double gain(Draft.Change change, Pileup pileup) {
        Span window = window(change, pileup.draft);
        byte[] before = pileup.draft.letters(window);
        int at = change.span().from() - window.from();
        byte[] after = Bytes.concat(
                Arrays.copyOf(before, at),
                change.letters(),
                Arrays.copyOfRange(before, at + change.span().length(), before.length));
        int growth = after.length - before.length;
        var hmm = new PairHmm(errors, before, after, at, change.span().length());
        // A letter is one of four beforehand, but where reads disagree a wrong letter is no worse than a missing one.
        double odds = StrictMath.pow(2, -growth);
        for (Pileup.Covering covering : pileup.near(change.span().from())) {
            Span shared = covering.shared(window);
            int margin = growth == 0 ? 0 : 1;
            if (shared.from() + margin <= change.span().from()
                    && shared.to()
                            > Math.max(change.span().from(), change.span().to() + margin - 1)) {
                odds *= hmm.odds(covering.mapping().read(), covering.readSpan(shared), shared.shifted(-window.from()));
            }
            if (odds > BEYOND_DOUBT || odds < 1 / BEYOND_DOUBT) {
                break;
            }
        }
        return StrictMath.log(odds);
    }
}
