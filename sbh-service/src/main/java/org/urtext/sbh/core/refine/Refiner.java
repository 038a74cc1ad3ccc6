package org.urtext.sbh.core.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Target;

/**
 * Raises a target's exact score, in which a k-mer counts once however often it occurs, by local search.
 *
 * <p>Pe'er and Shamir (2000) maximise a recursive score instead, which drifts toward repeats. Here single
 * {@link Substitutions} and each variant's {@link Rivals} are tried until none gains, and then the edits that a
 * {@link Beam} proposes, in turn. An edit is made only if the exact score rises. A round takes time linear in the
 * target, and quadratic in a cluster of edits. A few rounds usually reach a local optimum, and their number is capped.
 */
public final class Refiner {
    private static final int MOST_BEAMS = 12;
    private static final int MOST_SIMPLE_ROUNDS = 100;

    private Refiner() {}

    public static Candidate refine(Candidate start, RunControl control) {
        var beam = new Beam(start);
        // Substitutions with little support come last: beside a gap they would creep along the true sequence, base by
        // base.
        Candidate candidate = start.improve(wellSupported(start, Substitutions.gaining(start, control)))
                .orElse(start);
        for (int round = 0; round < MOST_BEAMS; round++) {
            List<List<Edit>> moves = editsTo(beam.propose(candidate, control), candidate);
            moves.addAll(Openings.of(candidate));
            Candidate better = makeSimpleMoves(candidate.improve(moves).orElse(candidate), control);
            if (better.score() == candidate.score()) {
                break;
            }
            candidate = better;
        }
        return candidate;
    }

    private static List<List<Edit>> wellSupported(Candidate candidate, List<List<Edit>> moves) {
        return moves.stream()
                .filter(move -> {
                    long[] made = candidate.kmersOf(move.get(0));
                    return 2
                                    * Arrays.stream(made)
                                            .filter(kmer -> candidate.probes.weight(kmer) > 0)
                                            .count()
                            > made.length;
                })
                .toList();
    }

    /** The cheap part alone: substitutions, rivals and realignments. */
    public static Candidate makeSimpleMoves(Candidate start, RunControl control) {
        Candidate candidate = start;
        for (int round = 0; round < MOST_SIMPLE_ROUNDS; round++) {
            List<List<Edit>> moves = Substitutions.gaining(candidate, control);
            List<Difference> differences = Difference.between(candidate.profile, candidate.target());
            moves.addAll(Realignments.of(candidate, differences));
            for (Difference difference : differences) {
                control.checkpoint();
                moves.addAll(Rivals.of(candidate, difference));
            }
            Optional<Candidate> better = candidate.improve(moves);
            if (better.isEmpty()) {
                break;
            }
            candidate = better.get();
        }
        return candidate;
    }

    /** Each stretch in which the two differ, alone and together with those that share k-mers with it. */
    private static List<List<Edit>> editsTo(Target proposal, Candidate candidate) {
        Target target = candidate.target();
        var moves = new ArrayList<List<Edit>>();
        int[] cluster = null;
        int index = 0;
        int proposed = 0;
        while (index < target.length() || proposed < proposal.length()) {
            if (agree(target, index, proposal, proposed)) {
                index++;
                proposed++;
                continue;
            }
            int[] stretch = {index, proposed};
            while (!agree(target, index, proposal, proposed)
                    && (index < target.length() || proposed < proposal.length())) {
                if (target.placeAt(index, candidate.profile) <= proposal.placeAt(proposed, candidate.profile)) {
                    index++;
                } else {
                    proposed++;
                }
            }
            boolean continues = cluster != null
                    && stretch[0] - moves.get(moves.size() - 1).get(0).to() < candidate.probes.k();
            if (cluster != null && continues) {
                moves.add(List.of(new Edit(cluster[0], index, proposal.slice(cluster[1], proposed))));
            } else {
                cluster = stretch;
            }
            moves.add(List.of(new Edit(stretch[0], index, proposal.slice(stretch[1], proposed))));
        }
        return moves;
    }

    private static boolean agree(Target target, int index, Target proposal, int proposed) {
        return index < target.length()
                && proposed < proposal.length()
                && target.places()[index] == proposal.places()[proposed]
                && target.bases()[index] == proposal.bases()[proposed];
    }
}
