package org.urtext.phylo.core.fit;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelSpec;

/**
 * Estimates branch lengths, alpha and DNA rates by maximum likelihood, all at once, with {@link QuasiNewton}.
 *
 * <p>A step costs one pass up and one down for all the lengths, and one pass up for each other parameter. Unlike moving
 * one branch at a time, that needs only a block of sites in memory and divides evenly over threads. Under Gamma
 * rates there may be several peaks, which {@link GammaLandscape} finds.
 */
public final class ModelFitter {
    /** An estimated branch of this length carries no signal. */
    public static final double SATURATED = FreeLengths.LONGEST / 2;

    /** When to stop: the gain of two steps, as a share of the log-likelihood and at the least. */
    enum Precision {
        ROUGH(2e-5, 0.1),
        FINAL(5e-8, 1e-3);

        private final double share;
        private final double least;

        Precision(double share, double least) {
            this.share = share;
            this.least = least;
        }

        double tolerance(double logLikelihood) {
            return Math.max(least, share * Math.abs(logLikelihood));
        }
    }

    /** The likelihood is flat far out, so longer branches are also tried from here. */
    private static final double LONGEST_START = 2;

    private static final double USUAL_MEAN_LENGTH = 0.1;
    private static final int MOST_OTHER_PEAKS = 3;
    private static final String STAGE = "fitting the model";

    private final IntPredicate isFree;
    private final boolean allLengthsAreFree;
    private final RunControl control;
    private final BlockRunner runner;

    private ModelFitter(IntPredicate isFree, boolean allLengthsAreFree, RunControl control) {
        this.isFree = isFree;
        this.allLengthsAreFree = allLengthsAreFree;
        this.control = control;
        runner = new BlockRunner(control.quiet());
    }

    public static ModelFitter ofAllLengths(RunControl control) {
        return new ModelFitter(node -> true, true, control);
    }

    /** Keeps the lengths that this tree has. It serves only trees of the same shape. */
    public static ModelFitter ofMissingLengths(Tree tree, RunControl control) {
        return new ModelFitter(node -> Double.isNaN(tree.length(node)), false, control);
    }

    /** Estimates what the specification leaves open. The tree's lengths may be missing, or in any unit. */
    public Fit fit(TreeData data, ModelSpec spec, Model start) {
        return finish(begin(data, spec, start), spec);
    }

    /** A rough fit from a start that may be far off. It is no worse than that start. */
    Fit begin(TreeData data, ModelSpec spec, Model start) {
        var lengths = new FreeLengths(data.tree(), isFree);
        double mean = IntStream.range(0, lengths.paths())
                .mapToDouble(lengths::length)
                .average()
                .orElse(0);
        boolean hasOtherUnit = allLengthsAreFree && (mean > 1 || mean < 1e-4);
        TreeData scaled = withPaths(data, length -> hasOtherUnit ? length * USUAL_MEAN_LENGTH / mean : length);
        Model model = start;
        List<GammaLandscape.Peak> peaks = peaks(scaled, spec, start);
        if (!peaks.isEmpty()) {
            GammaLandscape.Peak peak = peaks.get(0);
            scaled = withPaths(scaled, length -> length * peak.scale());
            model = start.withAlpha(peak.alpha());
        }
        Fit fit = refine(
                withPaths(scaled, length -> Math.min(length, LONGEST_START)), spec, model, Precision.ROUGH, STAGE);
        TreeData given = withPaths(data, length -> Math.min(length, FreeLengths.LONGEST));
        return evaluate(given, start).logLikelihood() > fit.logLikelihood()
                ? refine(given, spec, start, Precision.ROUGH, STAGE)
                : fit;
    }

    /** Climbs the other peaks that could be higher, and then the best one to its top. */
    Fit finish(Fit rough, ModelSpec spec) {
        Fit best = rough;
        List<GammaLandscape.Peak> peaks = peaks(rough.data(), spec, rough.model());
        for (GammaLandscape.Peak peak : peaks.subList(0, Math.min(peaks.size(), 1 + MOST_OTHER_PEAKS))) {
            boolean isHere = Math.abs(Math.log(peak.scale())) < 0.15
                    && Math.abs(Math.log(peak.alpha() / rough.model().gamma().alpha())) < 0.2;
            if (!isHere && peak.height() > peaks.get(0).height() - withinReach(rough) / 3) {
                TreeData scaled = withPaths(rough.data(), length -> length * peak.scale());
                Fit other = refine(scaled, spec, rough.model().withAlpha(peak.alpha()), Precision.ROUGH, STAGE);
                best = other.logLikelihood() > best.logLikelihood() ? other : best;
            }
        }
        return refine(best.data(), spec, best.model(), Precision.FINAL, STAGE);
    }

    /** Generously, what fitting all lengths again can add to the log-likelihood of a similar model. */
    static double withinReach(Fit fit) {
        return 20 + 0.003 * Math.abs(fit.logLikelihood());
    }

    private List<GammaLandscape.Peak> peaks(TreeData data, ModelSpec spec, Model model) {
        boolean hasPeaks = model.gamma().categories() > 1 && (spec.alphaIsOpen() || allLengthsAreFree);
        return hasPeaks ? GammaLandscape.peaks(data, model, spec.alphaIsOpen(), allLengthsAreFree, runner) : List.of();
    }

    private TreeData withPaths(TreeData data, DoubleUnaryOperator change) {
        var lengths = new FreeLengths(data.tree(), isFree);
        return data.withTree(
                lengths.apply(path -> change.applyAsDouble(lengths.length(path)), DoubleUnaryOperator.identity()));
    }

    /** Climbs from a good start to the nearest peak. */
    Fit refine(TreeData data, ModelSpec spec, Model start, Precision precision, String stage) {
        var lengths = new FreeLengths(data.tree(), isFree);
        return maximise(
                new LikelihoodSurface(data, start, lengths, spec.openRates(), spec.alphaIsOpen(), runner),
                data,
                start,
                precision,
                stage);
    }

    /** Estimates the rates alone, on a tree that has every length. */
    Fit fitRates(TreeData data, ModelSpec spec, Model start, String stage) {
        var surface = new LikelihoodSurface(
                data, start, new FreeLengths(data.tree(), node -> false), spec.openRates(), false, runner);
        return maximise(surface, data, start, Precision.ROUGH, stage);
    }

    private Fit maximise(LikelihoodSurface surface, TreeData data, Model start, Precision precision, String stage) {
        if (surface.dimensions() == 0) {
            return evaluate(data, start);
        }
        var evaluations = new AtomicInteger();
        Function<double[], QuasiNewton.Point> function = at -> {
            control.progress(stage, evaluations.getAndIncrement(), 0);
            return surface.evaluate(at);
        };
        return surface.fitAt(new QuasiNewton(function, surface.lower(), surface.upper())
                .maximise(surface.start(), precision::tolerance));
    }

    Fit evaluate(TreeData data, Model model) {
        return new Fit(
                data,
                model,
                data.patterns().total(SiteLikelihoods.of(data, model, runner).logLikelihoods()));
    }

    int freeLengths(Tree tree) {
        return new FreeLengths(tree, isFree).paths();
    }

    BlockRunner runner() {
        return runner;
    }

    RunControl control() {
        return control;
    }
}
