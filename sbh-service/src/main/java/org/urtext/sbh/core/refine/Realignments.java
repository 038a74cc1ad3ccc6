package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;

/**
 * Proposes, for each cluster of differences that has a gap, the likeliest way for the profile to emit the same bases.
 * A cluster costs its bases times its columns.
 */
final class Realignments {
    private static final long MOST_CELLS = 2_000_000;

    private Realignments() {}

    static List<List<Edit>> of(Candidate candidate, List<Difference> differences) {
        var moves = new ArrayList<List<Edit>>();
        int first = 0;
        boolean hasGap = false;
        for (int last = 0; last < differences.size(); last++) {
            Difference difference = differences.get(last);
            hasGap |= !difference.isSubstitution();
            if (last + 1 == differences.size()
                    || differences.get(last + 1).from() - difference.to() >= candidate.probes.k()) {
                var cluster = new Difference(
                        differences.get(first).from(),
                        difference.to(),
                        differences.get(first).referenceFrom(),
                        difference.referenceTo());
                if (hasGap && !cluster.isGap() && (long) cluster.length() * cluster.referenceLength() <= MOST_CELLS) {
                    byte[] bases = Arrays.copyOfRange(candidate.target().bases(), cluster.from(), cluster.to());
                    realign(candidate, cluster, bases).map(List::of).ifPresent(moves::add);
                }
                first = last + 1;
                hasGap = false;
            }
        }
        return moves;
    }

    /** Puts bases in the place of a cluster, by Viterbi's method between the matched bases on both sides. Empty if the profile cannot emit them there. */
    static Optional<Edit> realign(Candidate candidate, Difference cluster, byte[] bases) {
        Profile profile = candidate.profile;
        int before = 2 * cluster.referenceFrom();
        int span = 2 * cluster.referenceLength() + 2;
        // For each base and place, counted from the one before the cluster: the place of the base before.
        int[][] previous = new int[bases.length + 1][span + 1];
        long[] scores = new long[span + 1];
        Arrays.fill(scores, 1, span + 1, Bits.IMPOSSIBLE);
        for (int index = 0; index <= bases.length; index++) {
            scores = links(profile, before, scores, previous[index]);
            for (int place = 1; index < bases.length && place < span; place++) {
                scores[place] = Bits.plus(scores[place], profile.emission(before + place, bases[index]));
            }
        }
        if (!Bits.isPossible(scores[span])) {
            return Optional.empty();
        }
        int[] places = new int[bases.length];
        int place = span;
        for (int index = bases.length; index > 0; index--) {
            place = previous[index][place];
            places[index - 1] = before + place;
        }
        return Optional.of(new Edit(cluster.from(), cluster.to(), new Target(bases, places)));
    }

    /** The best way on to each place. Even places are matches, and a deletion is carried along from column to column. */
    private static long[] links(Profile profile, int before, long[] scores, int[] previous) {
        long[] next = new long[scores.length];
        next[0] = Bits.IMPOSSIBLE;
        long deleted = Bits.IMPOSSIBLE;
        int deletedFrom = 0;
        for (int match = 0; match + 2 < scores.length; match += 2) {
            Node node = profile.nodes()[(before + match) / 2];
            for (int to = match + 1; to <= match + 2; to++) {
                int state = to % 2 == 1 ? Node.INSERT : Node.MATCH;
                long fromMatch = scores[match] + node.transition(Node.MATCH, state);
                long fromInsert = scores[match + 1] + node.transition(Node.INSERT, state);
                long fromDelete = deleted + node.transition(Node.DELETE, state);
                next[to] = Math.max(fromMatch, Math.max(fromInsert, fromDelete));
                previous[to] = next[to] == fromMatch ? match : next[to] == fromInsert ? match + 1 : deletedFrom;
            }
            long opened = Bits.plus(scores[match], node.transition(Node.MATCH, Node.DELETE));
            long extended = Bits.plus(deleted, node.transition(Node.DELETE, Node.DELETE));
            deletedFrom = opened >= extended ? match : deletedFrom;
            deleted = Math.max(opened, extended);
        }
        return next;
    }
}
