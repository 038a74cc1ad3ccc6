package org.urtext.sbh.core.resequence;

import java.util.Arrays;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.refine.Candidate;
import org.urtext.sbh.core.refine.Evidence;

/**
 * Fits the rates of deletions and insertions to the gaps that are beyond doubt. Where a target has none, a stray probe or
 * two then no longer makes one.
 */
final class GapRates {
    private static final double SURE_QUALITY = 20;
    /** The rate given beforehand counts as much as this many gaps. */
    private static final double PRIOR_GAPS = 0.5;

    private GapRates() {}

    static Profile fit(Candidate candidate, Profile profile) {
        int[] growth = Difference.between(profile, candidate.target()).stream()
                .filter(difference -> difference.length() != difference.referenceLength())
                .filter(difference -> Evidence.of(candidate, difference).quality() >= SURE_QUALITY)
                .mapToInt(difference -> difference.length() - difference.referenceLength())
                .toArray();
        return profile.withGapRates(
                rate(
                        profile,
                        Node.DELETE,
                        Arrays.stream(growth).filter(bases -> bases < 0).count()),
                rate(
                        profile,
                        Node.INSERT,
                        Arrays.stream(growth).filter(bases -> bases > 0).count()));
    }

    private static double rate(Profile profile, int state, long gaps) {
        return (gaps + PRIOR_GAPS) / (profile.length() + PRIOR_GAPS / profile.gapRate(state));
    }
}
