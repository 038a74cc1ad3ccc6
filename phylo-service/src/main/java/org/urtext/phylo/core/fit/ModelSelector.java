package org.urtext.phylo.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.FrequencySource;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelSpec;

/**
 * Chooses the model with the lowest Bayesian information criterion, Schwarz (1978), Ann. Stat. 6:461-464, taking the
 * number of sites as the sample size.
 *
 * <p>Fitting two dozen models in full is slow on large trees, and most are hopeless. So each is first scored on the
 * lengths and alpha of the first, and is fitted in full only if it then comes within a generous margin of the best.
 */
public final class ModelSelector {
    /** A model's standing. If it is not fully fitted, its log-likelihood is too low, but by less than it is behind. */
    public record Candidate(ModelSpec spec, Fit fit, int parameters, boolean fullyFitted) {
        public double bic() {
            return parameters * Math.log(fit.data().patterns().sites()) - 2 * fit.logLikelihood();
        }
    }

    private final ModelFitter fitter;

    public ModelSelector(ModelFitter fitter) {
        this.fitter = fitter;
    }

    /** All candidates, the best first. */
    public List<Candidate> rank(TreeData data, List<ModelSpec> specs, Alphabet alphabet) {
        int lengths = fitter.freeLengths(data.tree());
        Model firstModel = specs.get(0).start(alphabet, data.patterns());
        if (specs.size() == 1) {
            return List.of(candidate(specs.get(0), fitter.fit(data, specs.get(0), firstModel), lengths, true));
        }
        Fit first = fitter.begin(data, specs.get(0), firstModel);
        var candidates = new ArrayList<Candidate>();
        for (ModelSpec spec : specs) {
            fitter.control().progress("comparing models", candidates.size(), specs.size());
            Model start = spec.start(alphabet, data.patterns());
            start = spec.alphaIsOpen() ? start.withAlpha(first.model().gamma().alpha()) : start;
            candidates.add(
                    candidate(spec, fitter.fitRates(first.data(), spec, start, "comparing models"), lengths, false));
        }
        candidates.sort(Comparator.comparingDouble(Candidate::bic));
        double margin = 2 * ModelFitter.withinReach(first);
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < candidates.size() && candidates.get(i).bic() < best + margin; i++) {
            Candidate screened = candidates.get(i);
            Fit fit = fitter.finish(screened.fit(), screened.spec());
            candidates.set(i, candidate(screened.spec(), fit, lengths, true));
            best = Math.min(best, candidates.get(i).bic());
        }
        candidates.sort(Comparator.comparingDouble(Candidate::bic));
        return candidates;
    }

    private static Candidate candidate(ModelSpec spec, Fit fit, int lengths, boolean fullyFitted) {
        Model model = fit.model();
        int frequencies = model.frequencySource() == FrequencySource.OBSERVED ? model.frequencies().length - 1 : 0;
        return new Candidate(
                spec, fit, lengths + spec.openRates() + (spec.alphaIsOpen() ? 1 : 0) + frequencies, fullyFitted);
    }
}
