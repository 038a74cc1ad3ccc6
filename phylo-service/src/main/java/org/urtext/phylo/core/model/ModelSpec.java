package org.urtext.phylo.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.alignment.SitePatterns;

/** What a caller has said about a model. Whatever is null is open, to be chosen or estimated. */
public record ModelSpec(
        @Nullable ModelFamily family,
        double @Nullable [] rates,
        @Nullable FrequencySource frequencySource,
        double @Nullable [] frequencies,
        @Nullable Integer categories,
        @Nullable Double alpha,
        boolean medianRates) {
    private static final int USUAL_CATEGORIES = 4;
    private static final int MOST_CATEGORIES = 32;
    private static final double LEAST_OBSERVED_FREQUENCY = 1e-4;

    public ModelSpec {
        InputException.check(
                categories == null || (categories >= 1 && categories <= MOST_CATEGORIES),
                "The number of rate categories must be from 1 to " + MOST_CATEGORIES + ".");
        InputException.check(alpha == null || (alpha >= 0.01 && alpha <= 1000), "Alpha must be from 0.01 to 1000.");
        InputException.check(
                alpha == null || categories == null || categories > 1,
                "Alpha is given, but the model has one rate for all sites. Add +G4 to the model, or leave alpha out.");
        InputException.check(
                frequencySource != FrequencySource.GIVEN || frequencies != null, "The given frequencies are missing.");
        InputException.check(
                family != ModelFamily.CUSTOM
                        || (rates != null
                                && (frequencies != null
                                        || frequencySource == FrequencySource.OBSERVED
                                        || frequencySource == FrequencySource.EQUAL)),
                "A custom model needs its rates and frequencies, as a PAML model file holds them.");
        if (rates != null) {
            checkRates(family, rates);
        }
        if (frequencies != null) {
            InputException.check(
                    Arrays.stream(frequencies).allMatch(value -> value >= 1e-9),
                    "Every frequency must be above 0 (at least 1e-9).");
            double sum = Arrays.stream(frequencies).sum();
            InputException.check(
                    Math.abs(sum - 1) <= 0.02, "The frequencies must add up to 1, not to " + (float) sum + ".");
        }
    }

    private static void checkRates(@Nullable ModelFamily family, double[] rates) {
        InputException.check(
                family != null && rates.length == family.rateCount(),
                "The model does not take " + Words.count(rates.length, "rate", "rates")
                        + ". K80 and HKY take kappa, and GTR takes AC, AG, AT, CG, CT, GT.");
        InputException.check(
                Arrays.stream(rates).allMatch(rate -> rate >= 0 && rate <= 1e12)
                        && Arrays.stream(rates).anyMatch(rate -> rate >= 1e-12),
                "Rates must be from 0 to 1e12, and not all 0.");
        InputException.check(
                connectsAllStates(
                        requireNonNull(family).exchangeabilities(rates),
                        family.alphabet().size()),
                "So many rates are 0 that some states can never change into others.");
    }

    private static boolean connectsAllStates(double[] exchangeabilities, int states) {
        int reached = 1;
        for (int round = 0; round < states; round++) {
            int pair = 0;
            for (int x = 1; x < states; x++) {
                for (int y = 0; y < x; y++) {
                    int both = 1 << x | 1 << y;
                    reached |= exchangeabilities[pair++] > 0 && (reached & both) != 0 ? both : 0;
                }
            }
        }
        return Integer.bitCount(reached) == states;
    }

    /** The model with starting values for what is open. Without data, frequencies that would be observed are equal. */
    public Model start(Alphabet alphabet, @Nullable SitePatterns data) {
        ModelFamily chosen = family == null ? ModelFamily.standard(alphabet) : family;
        FrequencySource source = sourceFor(chosen);
        if (source == FrequencySource.OBSERVED && data == null && frequencies == null) {
            source = FrequencySource.EQUAL;
        }
        double[] values = frequencies;
        if (values == null) {
            values = new double[alphabet.size()];
            Arrays.fill(values, 1);
            if (source == FrequencySource.MODEL) {
                values = chosen.publishedFrequencies();
            } else if (source == FrequencySource.OBSERVED) {
                values = observed(requireNonNull(data));
            }
        }
        InputException.check(
                values.length == alphabet.size(),
                "The model needs " + alphabet.size() + " frequencies, in the order " + alphabet.letters() + "; it has "
                        + values.length + ".");
        return new Model(
                chosen,
                rates == null ? chosen.startingRates() : rates,
                source,
                normalised(values),
                new GammaRates(categoryCount(), alpha == null ? 1 : alpha, medianRates));
    }

    private FrequencySource sourceFor(ModelFamily chosen) {
        if (frequencySource == null && frequencies != null) {
            return FrequencySource.GIVEN;
        }
        return frequencySource == null || frequencySource == FrequencySource.MODEL
                ? chosen.ownFrequencySource()
                : frequencySource;
    }

    private int categoryCount() {
        if (categories != null) {
            return categories;
        }
        return alpha == null ? 1 : USUAL_CATEGORIES;
    }

    /** A state that was never seen keeps a small frequency: the model must be able to reach it. */
    private static double[] observed(SitePatterns data) {
        double[] counts = data.stateCounts();
        double least =
                LEAST_OBSERVED_FREQUENCY * Math.max(1, Arrays.stream(counts).sum());
        return Arrays.stream(counts).map(count -> Math.max(count, least)).toArray();
    }

    /** Values that already add up to 1 keep their bits, so that a model can be passed on without drifting. */
    private static double[] normalised(double[] values) {
        double sum = Arrays.stream(values).sum();
        return Math.abs(sum - 1) < 1e-14
                ? values
                : Arrays.stream(values).map(value -> value / sum).toArray();
    }

    public boolean alphaIsOpen() {
        return alpha == null && categoryCount() > 1;
    }

    /** How many of the model's rates, from the first, are to be estimated. */
    public int openRates() {
        return family == null || rates != null ? 0 : family.estimableRates();
    }

    /** The models to choose among, the likeliest winner first. A named family is the only one. */
    public List<ModelSpec> candidates(Alphabet alphabet) {
        boolean gammaIsOpen = categories == null && alpha == null && (family == null || family == ModelFamily.CUSTOM);
        var candidates = new ArrayList<ModelSpec>();
        for (int count : gammaIsOpen ? List.of(USUAL_CATEGORIES, 1) : List.of(categoryCount())) {
            for (ModelFamily each : ModelFamily.values()) {
                if (family == null ? isCandidate(each, alphabet) : each == family) {
                    candidates.add(new ModelSpec(each, rates, frequencySource, frequencies, count, alpha, medianRates));
                    if (family == null && alphabet == Alphabet.PROTEIN && frequenciesAreOpen()) {
                        candidates.add(
                                new ModelSpec(each, rates, FrequencySource.OBSERVED, null, count, alpha, medianRates));
                    }
                }
            }
        }
        return candidates;
    }

    /** Once the frequencies are settled, JC is the same model as F81, and K80 the same as HKY. */
    private boolean isCandidate(ModelFamily each, Alphabet alphabet) {
        boolean twin = each.ownFrequencySource() == FrequencySource.EQUAL
                && !frequenciesAreOpen()
                && frequencySource != FrequencySource.MODEL;
        return each.alphabet() == alphabet && each != ModelFamily.CUSTOM && !twin;
    }

    private boolean frequenciesAreOpen() {
        return frequencySource == null && frequencies == null;
    }
}
