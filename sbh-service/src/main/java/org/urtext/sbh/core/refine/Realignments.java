package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;

/** Proposes, for each cluster of differences that has a gap, the likeliest way for the profile to emit the same bases. */
final class Realignments {
    private static final int LONGEST = 48;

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
                if (hasGap && !cluster.isGap() && Math.max(cluster.length(), cluster.referenceLength()) <= LONGEST) {
                    byte[] bases = Arrays.copyOfRange(candidate.target().bases(), cluster.from(), cluster.to());
                    moves.add(List.of(realign(candidate, cluster, bases)));
                }
                first = last + 1;
                hasGap = false;
            }
        }
        return moves;
    }

    /** Puts bases in the place of a cluster, by Viterbi's method between the matched bases on both sides. */
    static Edit realign(Candidate candidate, Difference cluster, byte[] bases) {
        Profile profile = candidate.profile;
        int before = 2 * cluster.referenceFrom();
        int span = 2 * cluster.referenceLength() + 2;
        long[][] links = new long[span + 1][span];
        for (int to = 1; to <= span; to++) {
            for (int from = 0; from < span; from++) {
                links[to][from] = from < to + to % 2 ? profile.link(before + from, before + to) : Bits.IMPOSSIBLE;
            }
        }
        long[][] scores = new long[bases.length + 1][span];
        Arrays.fill(scores[0], 1, span, Bits.IMPOSSIBLE);
        for (int index = 0; index < bases.length; index++) {
            scores[index + 1][0] = Bits.IMPOSSIBLE;
            for (int to = 1; to < span; to++) {
                int from = bestBefore(scores[index], links[to]);
                scores[index + 1][to] =
                        Bits.plus(scores[index][from] + links[to][from], profile.emission(before + to, bases[index]));
            }
        }
        int[] places = new int[bases.length];
        int place = span;
        for (int index = bases.length; index > 0; index--) {
            place = bestBefore(scores[index], links[place]);
            places[index - 1] = before + place;
        }
        return new Edit(cluster.from(), cluster.to(), new Target(bases, places));
    }

    private static int bestBefore(long[] scores, long[] links) {
        int best = 0;
        for (int from = 1; from < scores.length; from++) {
            best = scores[from] + links[from] > scores[best] + links[best] ? from : best;
        }
        return best;
    }
}
