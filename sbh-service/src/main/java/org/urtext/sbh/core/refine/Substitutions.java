package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Target;

/** Finds every single substitution that raises the exact score. A bound dismisses most after a k-mer or two. */
final class Substitutions {
    private Substitutions() {}

    static List<List<Edit>> gaining(Candidate candidate, RunControl control) {
        Probes probes = candidate.probes;
        Target target = candidate.target();
        long[] kmers = candidate.kmers;
        int k = probes.k();
        // Sums of the most that can be gained by taking each k-mer away and putting the best of all in its place.
        long[] hopes = new long[kmers.length + 1];
        for (int index = 0; index < kmers.length; index++) {
            long key = probes.key(kmers[index]);
            long weight = probes.weightOfKey(key);
            hopes[index + 1] = hopes[index] + probes.highest() - (weight > 0 && candidate.count(key) > 1 ? 0 : weight);
        }
        var moves = new ArrayList<List<Edit>>();
        for (int index = 0; index < target.length(); index++) {
            if (index % 4096 == 0) {
                control.checkpoint();
            }
            int to = Math.min(kmers.length, index + 1);
            int from = Math.min(to, Math.max(0, index - k + 1));
            int place = target.places()[index];
            int current = target.bases()[index];
            for (int flip = 1; flip < 4; flip++) {
                long bound = hopes[to]
                        - hopes[from]
                        + candidate.profile.emission(place, current ^ flip)
                        - candidate.profile.emission(place, current);
                for (int at = from; at < to && bound > 0; at++) {
                    long changed = kmers[at] ^ (long) flip << (2 * (at + k - 1 - index));
                    bound -= probes.highest() - Math.max(0, probes.weight(changed));
                }
                if (bound > 0) {
                    List<Edit> move = List.of(Edit.substitution(target, index, current ^ flip));
                    if (candidate.gain(move) > 0) {
                        moves.add(move);
                    }
                }
            }
        }
        return moves;
    }
}
