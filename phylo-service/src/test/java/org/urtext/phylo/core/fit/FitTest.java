package org.urtext.phylo.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.Cases;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.model.ModelSpec;
import org.urtext.phylo.core.simulate.Simulator;

class FitTest {
    private final ModelFitter fitter = ModelFitter.ofAllLengths(RunControl.unattended());

    private double likelihood(TreeData data, Model model) {
        return fitter.evaluate(data, model).logLikelihood();
    }

    private static TreeData withLength(TreeData data, int node, double length) {
        double[] lengths = data.tree().lengths();
        lengths[node] = length;
        return data.withTree(data.tree().withLengths(lengths));
    }

    private static TreeData withAllLengths(TreeData data, double length) {
        return data.withTree(data.tree()
                .withLengths(
                        Arrays.stream(data.tree().lengths()).map(old -> length).toArray()));
    }

    @Test
    void theGradientEqualsFiniteDifferences() {
        for (int seed = 0; seed < 10; seed++) {
            var random = new SplittableRandom(seed);
            Model model = Cases.randomModel(Alphabet.DNA, 4, random);
            TreeData data = withAllLengths(
                    Cases.randomColumns(Cases.randomTree(6, random), Alphabet.DNA, "ACGTRN", 50, random), 0.2);
            double[] slopes =
                    LengthGradient.of(data, model, node -> true, Cases.runner()).slopes();
            for (int node = 1; node < slopes.length; node++) {
                double rise = likelihood(withLength(data, node, 0.20001), model)
                        - likelihood(withLength(data, node, 0.19999), model);
                assertThat(slopes[node]).isCloseTo(rise / 2e-5, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 0, -1, 0.05, 500})
    void fromAnyStartNoSingleParameterCanBeImproved(double start) {
        Model truth = Cases.randomModel(Alphabet.DNA, 4, new SplittableRandom(4));
        TreeData data = Cases.simulated(new Simulator(4).tree(10, 0.1), truth, 500, 4);
        ModelSpec spec = Cases.spec(ModelFamily.GTR, 4, null);
        Fit fit = fitter.fit(withAllLengths(data, start), spec, spec.start(Alphabet.DNA, data.patterns()));

        double best = likelihood(fit.data(), fit.model());
        assertThat(fit.logLikelihood()).isCloseTo(best, within(1e-5));
        for (double factor : new double[] {0.5, 0.95, 1.05, 2}) {
            for (int node = 1; node < data.tree().size(); node++) {
                assertThat(likelihood(
                                withLength(fit.data(), node, factor * fit.data().length(node) + 1e-5), fit.model()))
                        .isLessThan(best + 2e-3);
            }
            for (int rate = 0; rate < 6; rate++) {
                double[] rates = fit.model().rates().clone();
                rates[rate] *= factor;
                assertThat(likelihood(fit.data(), fit.model().withRates(rates))).isLessThan(best + 2e-3);
            }
            assertThat(likelihood(
                            fit.data(),
                            fit.model().withAlpha(factor * fit.model().gamma().alpha())))
                    .isLessThan(best + 2e-3);
        }
    }

    /** On these data a single climb from alpha 1 ends hundreds of units too low. */
    @ParameterizedTest
    @CsvSource({"41, 0.3, 0.1, 1", "57, 0.6, 1, 30"})
    void aLargeTreeEndsOnTheHighestPeakWhateverItsUnit(long seed, double meanBranch, double alpha, double kappa) {
        Model truth = Cases.model(ModelFamily.K80, alpha).withRates(new double[] {kappa});
        TreeData data = Cases.simulated(new Simulator(seed).tree(150, meanBranch), truth, 300, seed);
        ModelSpec spec = Cases.spec(ModelFamily.K80, 4, null);
        Model start = spec.start(Alphabet.DNA, data.patterns());
        double fromTruth = fitter.refine(data, spec, truth, ModelFitter.Precision.FINAL, "")
                .logLikelihood();
        for (double unit : new double[] {0, 1, 100}) {
            TreeData scaled = data.withTree(data.tree()
                    .withLengths(Arrays.stream(data.tree().lengths())
                            .map(length -> unit * length)
                            .toArray()));
            assertThat(fitter.fit(scaled, spec, start).logLikelihood()).isGreaterThan(fromTruth - 0.1);
        }
        Fit onTrueLengths = ModelFitter.ofMissingLengths(data.tree(), RunControl.unattended())
                .fit(data, spec, start);
        assertThat(onTrueLengths.logLikelihood()).isGreaterThan(likelihood(data, truth));
    }

    @Test
    void theParametersOfALongSimulationAreRecovered() {
        Model truth = Cases.model(ModelFamily.K80, 0.5).withRates(new double[] {6});
        TreeData data = Cases.simulated(new Simulator(1).tree(12, 0.1), truth, 30_000, 1);
        ModelSpec spec = Cases.spec(ModelFamily.K80, 4, null);
        Fit fit = fitter.fit(withAllLengths(data, Double.NaN), spec, spec.start(Alphabet.DNA, data.patterns()));
        assertThat(fit.model().gamma().alpha()).isCloseTo(0.5, withinPercentage(5));
        assertThat(fit.model().rates()[0]).isCloseTo(6, withinPercentage(5));
        for (int node = 1; node < data.tree().size(); node++) {
            assertThat(fit.data().length(node)).isCloseTo(data.length(node), within(0.003 + 0.08 * data.length(node)));
        }
    }

    @Test
    void theTwoBranchesOfARootKeepTheirRatio() {
        Tree tree = Cases.star(2, 0).withLengths(new double[] {Double.NaN, 0.3, 0.1});
        TreeData data = Cases.data(tree, Alphabet.DNA, List.of("AAAAAAAAAA", "AAAAAAAAAC"));
        Model jc = Cases.oneRate(ModelFamily.JC);
        Tree fitted = fitter.fit(data, jc.asFixedSpec(), jc).data().tree();
        assertThat(fitted.length(1) + fitted.length(2)).isCloseTo(-0.75 * Math.log(1 - 0.4 / 3), within(1e-3));
        assertThat(fitted.length(1) / fitted.length(2)).isCloseTo(3, within(1e-6));
    }

    @Test
    void withFixedLengthsOnlyTheMissingOnesMove() {
        Model jc = Cases.oneRate(ModelFamily.JC);
        TreeData data = Cases.simulated(new Simulator(2).tree(6, 0.1), jc, 5000, 2);
        TreeData lacking = withLength(data, 3, Double.NaN);
        Fit fit = ModelFitter.ofMissingLengths(lacking.tree(), RunControl.unattended())
                .fit(lacking, jc.asFixedSpec(), jc);
        assertThat(fit.data().length(3)).isCloseTo(data.length(3), within(0.02));
        assertThat(withLength(fit.data(), 3, data.tree().length(3)).tree().lengths())
                .isEqualTo(data.tree().lengths());
    }

    @ParameterizedTest
    @CsvSource({"WAG, 4", "CPREV, 1", "K80, 4", "JC, 1"})
    void theChoiceIsTheTrueModelAndThatOfFittingAllInFull(ModelFamily family, int categories) {
        Model truth = categories == 1 ? Cases.oneRate(family) : Cases.model(family, 0.5);
        TreeData data = Cases.simulated(new Simulator(6).tree(8, 0.15), truth, 600, 6);
        List<ModelSpec> specs = new ModelSpec(null, null, null, null, null, null, false).candidates(family.alphabet());
        var selector = new ModelSelector(fitter);

        ModelSelector.Candidate chosen =
                selector.rank(data, specs, family.alphabet()).get(0);
        double lowest = specs.stream()
                .mapToDouble(spec -> selector.rank(data, List.of(spec), family.alphabet())
                        .get(0)
                        .bic())
                .min()
                .orElseThrow();
        assertThat(chosen.bic()).isCloseTo(lowest, within(0.05));
        assertThat(chosen.fit().model().family()).isEqualTo(family);
        assertThat(chosen.fit().model().gamma().categories()).isEqualTo(categories);
    }

    /** The larger tree is rescaled on the way up, which the scores must undo. */
    @ParameterizedTest
    @CsvSource({"PROTEIN, 12", "DNA, 150"})
    void anInterchangeGainsWhatItPromises(Alphabet alphabet, int taxa) {
        Model model = Cases.randomModel(alphabet, 4, new SplittableRandom(taxa));
        TreeData data = Cases.simulated(new Simulator(taxa).tree(taxa, 0.4), model, 40, 1);
        double before = likelihood(data, model);
        List<Interchange> interchanges = InterchangeScorer.score(data, model, Cases.runner());
        assertThat(interchanges).hasSize(taxa - 3);
        for (Interchange each : interchanges) {
            assertThat(likelihood(data.withTree(Interchange.applyAll(data.tree(), List.of(each))), model) - before)
                    .isCloseTo(each.gain(), within(1e-6));
        }
    }

    @Test
    void theSearchFindsTheTrueTreeFromAWrongOne() {
        Model model = Cases.model(ModelFamily.JC, 1);
        TreeData truth = withAllLengths(Cases.simulated(new Simulator(8).tree(16, 0.1), model, 1, 8), 0.08);
        TreeData data = Cases.simulated(truth.tree(), model, 2000, 8);
        Tree wrong = data.tree();
        for (int index : new int[] {1, 5, 9, 12}) {
            wrong = Interchange.applyAll(
                    wrong,
                    List.of(InterchangeScorer.score(data.withTree(wrong), model, Cases.runner())
                            .get(index)));
        }
        assertThat(Cases.splits(wrong).keySet())
                .isNotEqualTo(Cases.splits(data.tree()).keySet());

        TopologySearch.Result result = new TopologySearch(fitter, SearchBudget.ofSteps(20))
                .improve(data.withTree(wrong), model.asFixedSpec(), model);
        assertThat(result.converged()).isTrue();
        assertThat(Cases.splits(result.fit().data().tree()).keySet())
                .isEqualTo(Cases.splits(data.tree()).keySet());
    }
}
