package org.urtext.sbh.core.refine;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;

/**
 * Proposes a better target, by spectrum alignment over only the states that are near the best of their column.
 *
 * <p>A k-mer that the current target has somewhere else weighs nothing here, as it would under the exact score. So the
 * search is not drawn into repeats, and finds clusters of changes that no single edit leads to.
 * The pruning is our own. The time is the columns times the states kept.
 */
final class Beam {
    private static final int MOST_STATES = 1024;
    private static final int MOST_INSERTIONS_OF_A_LENGTH = 8;
    private static final int LONGEST_INSERTION = 500;
    private static final long LEAST_COST_OF_A_CHANGE = 9 * Bits.ONE;
    private static final long MOST_COST_OF_A_CHANGE = 24 * Bits.ONE;

    private final Profile profile;
    private final Probes probes;
    private final int k;
    /** A change stays within this of the best unless its probes speak against it. */
    private final long narrow;
    /** Two changes and a misleading probe stay within this. */
    private final long wide;

    private final long[] ceilings = new long[Frontier.CAPACITY];

    private long width;
    private Candidate current;
    private Paths paths = new Paths();
    private Frontier before = new Frontier();
    private Frontier after = new Frontier();
    private long best;

    Beam(Candidate first) {
        current = first;
        profile = first.profile;
        probes = first.probes;
        k = probes.k();
        long change = costOfAChange(profile);
        narrow = change + 3 * probes.swing() / 4;
        wide = 2 * change + probes.swing();
    }

    private static long costOfAChange(Profile profile) {
        long total = 0;
        for (Node node : profile.nodes()) {
            long[] match = node.match();
            total -= Math.max(
                    -MOST_COST_OF_A_CHANGE, Math.min(Math.min(match[0], match[1]), Math.min(match[2], match[3])));
        }
        return Math.max(LEAST_COST_OF_A_CHANGE, total / profile.nodes().length);
    }

    Target propose(Candidate candidate, RunControl control) {
        current = candidate;
        paths = new Paths();
        after.clear();
        after.steps[after.offer(1, Node.MATCH, 0, 0)] = Paths.START;
        best = 0;
        BitSet suspects = Suspects.of(candidate);
        for (int column = 0; ; column++) {
            if (column % 256 == 0) {
                control.progress("refining", column, profile.length());
            }
            width = suspects.get(column) ? wide : narrow;
            insert(column);
            if (column == profile.length()) {
                return paths.endingWith(after.steps[bestToEnd()]);
            }
            after.prune(best - width, MOST_STATES);
            paths.sweepIfDue(after);
            Frontier spare = before;
            before = after;
            after = spare;
            enter(column + 1);
            if (after.size == 0) {
                return candidate.target(); // Every state that was left ran into a primer.
            }
        }
    }

    private void enter(int column) {
        after.clear();
        best = Bits.IMPOSSIBLE / 4;
        Node previous = profile.nodes()[column - 1];
        long[] emissions = profile.nodes()[column].match();
        for (int index = 0; index < before.size; index++) {
            long matching = before.scores[index] + previous.transition(before.state(index), Node.MATCH);
            for (int base = 0; base < 4; base++) {
                long score = matching + emissions[base];
                if (score + probes.highest() >= best - width) {
                    score += weight(before.tail(index), base, 2 * column);
                    if (score >= best - width) {
                        best = Math.max(best, score);
                        addBase(before, index, 2 * column, base, score, 0);
                    }
                }
            }
            long deleting = before.scores[index] + previous.transition(before.state(index), Node.DELETE);
            int at = deleting >= best - width ? after.offer(before.tail(index), Node.DELETE, deleting, 0) : -1;
            if (at >= 0) {
                best = Math.max(best, deleting);
                after.steps[at] = before.steps[index];
            }
        }
    }

    /**
     * An insertion never scores more than it did when it began, so only its two joints can speak for it. Otherwise any
     * other DNA in the sample would be worth inserting, wherever it fits least badly.
     */
    private void insert(int column) {
        int from = 0;
        for (int length = 1; length <= LONGEST_INSERTION && from < after.size; length++) {
            int to = after.size;
            long bar = length == 1 ? Long.MIN_VALUE : after.scoreOfRank(from, MOST_INSERTIONS_OF_A_LENGTH);
            int ties = MOST_INSERTIONS_OF_A_LENGTH;
            for (int index = from; index < to; index++) {
                if (after.scores[index] > bar || (after.scores[index] == bar && ties-- > 0)) {
                    insertAfter(index, column, to);
                }
            }
            from = to;
        }
    }

    private void insertAfter(int index, int column, int firstOpen) {
        Node node = profile.nodes()[column];
        boolean begins = after.state(index) != Node.INSERT;
        long inserting = after.scores[index] + node.transition(after.state(index), Node.INSERT);
        long ceiling = begins ? inserting : ceilings[index];
        for (int base = 0; base < 4 && ceiling >= best - width; base++) {
            long score = inserting + node.insert()[base];
            if (score + probes.highest() >= best - width && !(begins && canBeginLater(column, base))) {
                score = Math.min(ceiling, score + weight(after.tail(index), base, 2 * column + 1));
                int at = score >= best - width ? addBase(after, index, 2 * column + 1, base, score, firstOpen) : -1;
                if (at >= 0) {
                    ceilings[at] = ceiling;
                }
            }
        }
    }

    /** An insertion that begins with the next column's base can begin after that column instead. */
    private boolean canBeginLater(int column, int base) {
        Node[] nodes = profile.nodes();
        return column < profile.length()
                && base == nodes[column + 1].likeliest()
                && nodes[column + 1].transition(Node.MATCH, Node.INSERT)
                        >= nodes[column].transition(Node.MATCH, Node.INSERT);
    }

    private int addBase(Frontier source, int index, int place, int base, long score, int firstOpen) {
        long tail = source.tail(index) << 2 | base;
        long mark = 1L << (2 * (k - 1));
        int state = place % 2 == 0 ? Node.MATCH : Node.INSERT;
        int at = after.offer(tail >= 4 * mark ? (tail & (mark - 1)) | mark : tail, state, score, firstOpen);
        if (at >= 0) {
            after.steps[at] = paths.add(source.steps[index], place, base);
        }
        return at;
    }

    /** An inserted base does not earn a k-mer of the columns nearby, or it could go round a small repeat for nothing. */
    private long weight(long tail, int base, int place) {
        if (tail >>> (2 * (k - 1)) == 0) {
            return 0;
        }
        long key = probes.key((tail << 2 | base) & Kmers.mask(k));
        long weight = probes.weightOfKey(key);
        int index = current.lastIndex(key);
        if (index == Candidate.NONE) {
            return weight;
        }
        int owner = current.target().places()[index + k - 1];
        if (current.previousIndex(index) != Candidate.NONE || Math.abs(owner - place) > 2 * k) {
            return 0;
        }
        return place % 2 > owner % 2 ? Math.min(0, weight) : weight;
    }

    private int bestToEnd() {
        Node last = profile.nodes()[profile.length()];
        return IntStream.range(0, after.size)
                .boxed()
                .max(Comparator.comparingLong(
                        index -> after.scores[index] + last.transition(after.state(index), Node.MATCH)))
                .orElseThrow();
    }
}
