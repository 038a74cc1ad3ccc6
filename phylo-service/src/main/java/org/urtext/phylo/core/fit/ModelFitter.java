package org.urtext.phylo.core.fit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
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
 * one branch at a time, that needs only a block of sites in memory and divides evenly over threads.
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

    private final boolean fixedLengths;
    private final RunControl control;
    private final BlockRunner runner;

    /** With {@code fixedLengths}, only the lengths that a tree lacks are estimated. */
    public ModelFitter(boolean fixedLengths, RunControl control) {
        this.fixedLengths = fixedLengths;
        this.control = control;
        runner = new BlockRunner(control.quiet());
    }

    /** Estimates what the specification leaves open, starting from the model and the tree's lengths. */
    public Fit fit(TreeData data, ModelSpec spec, Model start) {
        return fit(data, spec, start, Precision.FINAL, "fitting the model");
    }

    Fit fit(TreeData data, ModelSpec spec, Model start, Precision precision, String stage) {
        var lengths = new FreeLengths(data.tree(), fixedLengths);
        return maximise(
                new LikelihoodSurface(data, start, lengths, spec.openRates(), spec.alphaIsOpen(), runner),
                data,
                start,
                precision,
                stage);
    }

    /** Estimates the rates alone, on a tree that has every length. */
    Fit fitRates(TreeData data, ModelSpec spec, Model start, String stage) {
        var surface =
                new LikelihoodSurface(data, start, new FreeLengths(data.tree(), true), spec.openRates(), false, runner);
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
        return new FreeLengths(tree, fixedLengths).paths();
    }

    BlockRunner runner() {
        return runner;
    }

    RunControl control() {
        return control;
    }
}
