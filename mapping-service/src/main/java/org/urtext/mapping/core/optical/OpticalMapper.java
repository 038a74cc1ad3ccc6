package org.urtext.mapping.core.optical;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.restriction.RestrictionMap;

/**
 * Builds the map of a target from copies of it that are partly cut, badly sized and of unknown direction. Molecules are
 * turned to a standard direction first, and so is the map, so that reversing one changes nothing but its own call.
 */
public final class OpticalMapper {
    public static final double LEAST_CHANCE = 0.55;

    private static final int MOST_CUTS = 500;

    private final List<RestrictionMap> molecules;
    private final double[] lengths;
    private final double median;
    private final double length;
    private final RunControl control;
    private final BitSet turned = new BitSet();
    private final Sample sample;

    /** Without a length, the target's is the median of the molecules'. */
    public OpticalMapper(List<RestrictionMap> molecules, OptionalDouble targetLength, RunControl control) {
        this.molecules = molecules;
        this.control = control;
        if (molecules.size() < 2) {
            throw new InputException(
                    "TOO_FEW_MOLECULES", "A map needs at least two molecules, and dozens to be reliable.");
        }
        lengths = molecules.stream().mapToDouble(RestrictionMap::length).toArray();
        median = Quantiles.median().compute(lengths);
        OneTarget.requireLikeLengths(lengths, median);
        length = targetLength.orElse(median);
        var kept = new ArrayList<double[]>();
        for (int index = 0; index < lengths.length; index++) {
            if (OneTarget.fits(lengths[index], median)) {
                kept.add(standard(index));
            }
        }
        sample = new Sample(kept);
        if (sample.cuts() == 0) {
            throw new InputException("NO_CUTS", "None of the molecules has a cut.");
        }
        if (sample.meanCuts() > MOST_CUTS) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "The molecules have " + Math.round(sample.meanCuts()) + " cuts on average, and the limit is "
                            + MOST_CUTS + ".");
        }
        Memory.require(500.0 * sample.size() + 120.0 * sample.cuts(), "A map from " + sample.size() + " molecules");
    }

    private double[] standard(int index) {
        double[] cuts = Cuts.scaled(molecules.get(index).sites(), lengths[index]);
        double[] reversed = Cuts.reversed(cuts);
        turned.set(index, Arrays.compare(reversed, cuts) < 0);
        return turned.get(index) ? reversed : cuts;
    }

    /** By {@link MapSearch}. A direction is called if its chance is at least {@code leastChance}. */
    public OpticalMap byLikelihood(double leastChance, Work work) {
        Posterior found = new MapSearch(work, control).find(sample);
        if (!work.remains() && !OneTarget.hasSites(found, lengths, median)) {
            throw new InputException(
                    "BUDGET_TOO_SMALL",
                    "The search ran out of budget or time before it found sites that the cuts support. Raise the budget, or use fewer molecules.");
        }
        OneTarget.requireSites(found, lengths, median);
        Posterior fit = isMirrored(found.model) ? new Posterior(sample, found.model.mirrored(), control) : found;
        return finish(fit, index -> call(fit, index, leastChance));
    }

    /** The calls that a known map gives, which are the floor that benchmarks compare with. */
    public OpticalMap against(OpticalModel model) {
        var fit = new Posterior(sample, model, control);
        return finish(fit, index -> call(fit, index, 0.5));
    }

    private static OpticalMap.Orientation call(Posterior fit, int molecule, double leastChance) {
        double lead = fit.forward[molecule] - 0.5;
        return fit.proper[molecule] < 0.5
                ? OpticalMap.Orientation.FAULTY
                : OpticalMap.Orientation.of(Math.abs(lead) < Math.max(leastChance - 0.5, 1e-9) ? 0 : lead);
    }

    /** By {@link SignaturePipeline}. The calls are that method's; their chances come from its map. */
    public OpticalMap bySignatures(SignaturePipeline pipeline) {
        SignaturePipeline.Result result = pipeline.run(sample.forward(), control);
        boolean isMirrored = isMirrored(result.model());
        var fit = new Posterior(sample, isMirrored ? result.model().mirrored() : result.model(), control);
        OneTarget.requireSites(fit, lengths, median);
        return finish(
                fit,
                index -> isMirrored
                        ? result.calls().get(index).turned()
                        : result.calls().get(index));
    }

    /** The standard direction has the sites nearer the start, on average. */
    private static boolean isMirrored(OpticalModel model) {
        return model.sites().stream().mapToDouble(site -> site.position() - 0.5).sum() > 0;
    }

    private OpticalMap finish(Posterior fit, IntFunction<OpticalMap.Orientation> orientations) {
        var calls = new ArrayList<OpticalMap.Call>();
        int kept = 0;
        for (int index = 0; index < lengths.length; index++) {
            if (OneTarget.fits(lengths[index], median)) {
                var call = new OpticalMap.Call(orientations.apply(kept), fit.forward[kept], 1 - fit.proper[kept]);
                calls.add(turned.get(index) ? call.turned() : call);
                kept++;
            } else {
                calls.add(new OpticalMap.Call(OpticalMap.Orientation.WRONG_LENGTH, Double.NaN, Double.NaN));
            }
        }
        return new OpticalMap(
                length, fit.model, SiteErrors.of(fit, control), fit.tally.counts, calls, fit.logLikelihood());
    }
}
