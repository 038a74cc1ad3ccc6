package org.urtext.sbh.core.resequence;

import java.util.Optional;
import java.util.OptionalLong;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.refine.Candidate;
import org.urtext.sbh.core.refine.Refiner;
import org.urtext.sbh.core.table.SpectrumAlignment;

/** Finds the likeliest target: by spectrum alignment, by refinement under the exact score, or by one after the other. */
public final class Resequencer {
    public enum Refinement {
        NONE,
        AT_GIVEN_RATES,
        /** For a plain reference whose rates of gaps are only a guess. */
        WITH_FITTED_GAPS
    }

    /** The scores are in {@link Bits}. No target's exact score under that profile is above {@code upperBound}. */
    public record Result(Candidate best, Profile profile, OptionalLong recursiveScore, long upperBound) {}

    private Resequencer() {}

    /** Without a table, refinement starts from the reference. */
    public static Result run(
            Profile given,
            Probes probes,
            Optional<SpectrumAlignment.Options> table,
            Refinement refinement,
            RunControl control) {
        Optional<SpectrumAlignment.Result> aligned =
                table.map(options -> SpectrumAlignment.align(given, probes, options, control));
        var best = new Candidate(
                given, probes, aligned.map(SpectrumAlignment.Result::target).orElseGet(given::unchanged));
        Profile profile = given;
        if (refinement != Refinement.NONE) {
            best = Refiner.refine(best, control);
        }
        if (refinement == Refinement.WITH_FITTED_GAPS) {
            profile = GapRates.fit(best, given);
            best = Refiner.makeSimpleMoves(new Candidate(profile, probes, best.target()), control);
        }
        return new Result(
                best,
                profile,
                aligned.stream().mapToLong(SpectrumAlignment.Result::score).findFirst(),
                profile.bestScore() + probes.totalSupport());
    }
}
