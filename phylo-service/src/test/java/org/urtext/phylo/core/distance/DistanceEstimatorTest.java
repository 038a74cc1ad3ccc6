package org.urtext.phylo.core.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;

class DistanceEstimatorTest {
    private static double distance(Model model, TreeData pair) {
        return new DistanceEstimator(model).rows(pair.patterns(), 1, 2, RunControl.unattended())[0][0];
    }

    private static double jc(String first, String second) {
        return distance(
                Cases.oneRate(ModelFamily.JC), Cases.data(Cases.star(2, 1), Alphabet.DNA, List.of(first, second)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 500, 5000, 7400})
    void jukesCantorHasItsClosedForm(int differing) {
        double expected = -0.75 * Math.log(1 - 4.0 / 3 * differing / 10_000);
        assertThat(jc("A".repeat(10_000), "C".repeat(differing) + "A".repeat(10_000 - differing)))
                .isCloseTo(expected, withinPercentage(1e-4));
    }

    @Test
    void onlySitesWithAPlainResidueInBothCount() {
        assertThat(jc("AAAAAC-NR", "AAAAAAAAC")).isEqualTo(jc("AAAAAC", "AAAAAA"));
        assertThat(jc("ACGT-", "ACGTA")).isZero();
    }

    @Test
    void pairsThatAreSaturatedOrShareNoSiteAreCapped() {
        assertThat(jc("AAAA", "CGTC")).isEqualTo(DistanceEstimator.CAP);
        assertThat(jc("AA--", "--AA")).isEqualTo(DistanceEstimator.CAP);
    }

    @Test
    void theDistanceMaximisesThePairsLikelihood() {
        for (int seed = 0; seed < 12; seed++) {
            Model model = Cases.randomModel(
                    seed % 2 == 0 ? Alphabet.DNA : Alphabet.PROTEIN, seed % 3 == 0 ? 1 : 4, new SplittableRandom(seed));
            TreeData pair = Cases.simulated(Cases.star(2, 0.02 + 0.03 * seed), model, 400, seed);
            DoubleUnaryOperator likelihood = length -> pair.patterns()
                    .total(SiteLikelihoods.of(pair.withTree(Cases.star(2, length / 2)), model, Cases.runner())
                            .logLikelihoods());
            double expected = 1e-4;
            for (double width = 5; width > 1e-8; width *= 2.0 / 3) {
                boolean rises = likelihood.applyAsDouble(expected + width / 3)
                        < likelihood.applyAsDouble(expected + 2 * width / 3);
                expected += rises ? width / 3 : 0;
            }
            assertThat(distance(model, pair)).isCloseTo(expected, withinPercentage(1e-3));
        }
    }
}
