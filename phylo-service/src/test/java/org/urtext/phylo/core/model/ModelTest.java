package org.urtext.phylo.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.Enumeration;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.TransitionFormula;

class ModelTest {
    @Test
    void gammaCategoriesHaveThePublishedRates() {
        assertThat(new GammaRates(4, 0.5, false).rates())
                .containsExactly(new double[] {0.033388, 0.251916, 0.820268, 2.894428}, within(1e-6));
        assertThat(new GammaRates(4, 0.5, true).rates())
                .containsExactly(new double[] {0.0291, 0.2807, 0.9248, 2.7654}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"32, 0.01", "32, 1000", "2, 0.01", "4, 100"})
    void gammaRatesAscendAtTheLimits(int categories, double alpha) {
        double[] rates = new GammaRates(categories, alpha, false).rates();
        assertThat(rates).isSorted();
        assertThat(rates[0]).isPositive();
        assertThat(rates[categories - 1]).isGreaterThan(1);
    }

    @ParameterizedTest
    @EnumSource(Alphabet.class)
    void probabilitiesEqualTheTaylorSeries(Alphabet alphabet) {
        Model model = Cases.randomModel(alphabet, 1, new SplittableRandom(5));
        for (double time : new double[] {1e-9, 1e-3, 0.7, 50}) {
            double[] table = TransitionFormula.betweenStates(model.matrix()).probabilities(1, time);
            double[][] expected = Enumeration.transition(model, time);
            for (int cell = 0; cell < table.length; cell++) {
                assertThat(table[cell])
                        .isCloseTo(expected[cell / alphabet.size()][cell % alphabet.size()], withinPercentage(1e-7));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = ModelFamily.class, mode = EnumSource.Mode.EXCLUDE, names = "CUSTOM")
    void everyFamilyMakesOneChangeAUnitAndEndsAtItsFrequencies(ModelFamily family) {
        Model model = Cases.oneRate(family);
        int states = family.alphabet().size();
        TransitionFormula formula = TransitionFormula.betweenStates(model.matrix());
        double[] q = formula.derivative(1, 1, 0);
        assertThat(IntStream.range(0, states)
                        .mapToDouble(x -> -model.frequencies()[x] * q[x * states + x])
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(Arrays.copyOf(formula.probabilities(1, 1e30), states))
                .containsExactly(model.frequencies(), within(1e-12));
    }

    @Test
    void ratesThatCutSomeStatesOffAreRefused() {
        assertThatThrownBy(() ->
                        new ModelSpec(ModelFamily.GTR, new double[] {1, 0, 0, 0, 0, 1}, null, null, 1, null, false))
                .hasMessageContaining("never change");
    }

    @Test
    void aStateThatWasNeverSeenKeepsASmallFrequency() {
        SitePatterns patterns = Cases.data(Cases.star(2, 1), Alphabet.DNA, List.of("AAAC-", "AACGN"))
                .patterns();
        double[] frequencies = Cases.spec(ModelFamily.F81, 1, null)
                .start(Alphabet.DNA, patterns)
                .frequencies();
        assertThat(frequencies).containsExactly(new double[] {5 / 8.0, 2 / 8.0, 1 / 8.0, 1e-4}, within(1e-4));
        assertThat(frequencies[3]).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "ACGTACGTNNNN, DNA",
        "ACGUACGURY--, DNA",
        "ACGTACGTACGTACGTACGL, DNA",
        "KIFERCELARTL, PROTEIN",
        "MKVSTAGRHWDY, PROTEIN"
    })
    void theAlphabetIsToldFromTheLetters(String letters, Alphabet expected) {
        assertThat(new Alignment(List.of("a", "b"), List.of(letters, letters), Alphabet.PROTEIN).guessedAlphabet())
                .isEqualTo(expected);
    }
}
