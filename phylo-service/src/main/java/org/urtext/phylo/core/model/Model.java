package org.urtext.phylo.core.model;

/** A substitution model with nothing left open. The frequencies add up to 1. */
public record Model(
        ModelFamily family, double[] rates, FrequencySource frequencySource, double[] frequencies, GammaRates gamma) {
    public Model withRates(double[] newRates) {
        return new Model(family, newRates, frequencySource, frequencies, gamma);
    }

    public Model withAlpha(double alpha) {
        return new Model(
                family,
                rates,
                frequencySource,
                frequencies,
                new GammaRates(gamma.categories(), alpha, gamma.medians()));
    }

    public Model withOneRate() {
        return new Model(family, rates, frequencySource, frequencies, new GammaRates(1, 1, false));
    }

    /** A specification that leaves nothing of this model to estimate. */
    public ModelSpec asFixedSpec() {
        return new ModelSpec(
                family,
                rates.length == 0 ? null : rates,
                frequencySource,
                frequencies,
                gamma.categories(),
                gamma.categories() == 1 ? null : gamma.alpha(),
                gamma.medians());
    }

    /** Decomposes the rate matrix, which costs O(S^3): keep the result. */
    public RateMatrix matrix() {
        return RateMatrix.of(family.exchangeabilities(rates), frequencies);
    }
}
