package org.urtext.phylo.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.joint.JointReconstructor;
import org.urtext.phylo.core.joint.JointScore;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.marginal.MarginalReconstructor;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.simulate.Simulator;

/** Trees on which plain products underflow, against closed forms under JC. */
class ExtremeTreesTest {
    private static final Model JC = Cases.oneRate(ModelFamily.JC);

    private static double stay(double time) {
        return 0.25 + 0.75 * Math.exp(-4 * time / 3);
    }

    private static double change(double time) {
        return -0.25 * Math.expm1(-4 * time / 3);
    }

    private static JointReconstructor.Result joint(TreeData data, Model model) {
        return JointReconstructor.reconstruct(
                data, model, SearchBudget.ofSteps(JointReconstructor.DEFAULT_STEPS), Cases.runner());
    }

    private static Tree ladder(int leaves, double innerLength, double leafLength) {
        var builder = new TreeBuilder();
        int spine = builder.add();
        for (int leaf = 1; leaf < leaves; leaf++) {
            builder.add(spine, "t" + leaf, leafLength);
            spine = leaf < leaves - 1 ? builder.add(spine, "", innerLength) : spine;
        }
        builder.add(spine, "t" + leaves, leafLength);
        return builder.build(0);
    }

    @Test
    void aStarIsWonByTheStateThatCatchesUpLate() {
        List<String> column = IntStream.range(0, 1000)
                .mapToObj(leaf -> leaf < 499 ? "A" : "C")
                .toList();
        TreeData data = Cases.data(Cases.star(1000, 0.01), Alphabet.DNA, column);
        double odds = Math.pow(change(0.01) / stay(0.01), 2);
        double best = Math.log(0.25) + 501 * Math.log(stay(0.01)) + 499 * Math.log(change(0.01));

        var marginal = MarginalReconstructor.reconstruct(data, JC, Set.of(Tree.ROOT), Cases.runner());
        assertThat(marginal.likelihoods().logLikelihoods()[0]).isCloseTo(best + Math.log1p(odds), within(1e-8));
        assertThat((double) marginal.posteriorsOf(Tree.ROOT)[0]).isCloseTo(odds / (1 + odds), withinPercentage(1e-4));
        assertThat(joint(data, JC).scores()[0]).isCloseTo(best, within(1e-8));
    }

    @Test
    void aLadderOfSaturatedBranchesHasIndependentLeaves() {
        TreeData data = Cases.randomColumns(ladder(10_000, 1e6, 1e6), Alphabet.DNA, "ACGT", 3, new SplittableRandom(1));
        Model model = Cases.model(ModelFamily.JC, 2);
        assertThat(SiteLikelihoods.of(data, model, Cases.runner()).logLikelihoods())
                .containsOnly(new double[] {10_000 * Math.log(0.25)}, within(1e-6));
        JointReconstructor.Result result = joint(data, model);
        assertThat(result.scores()).containsOnly(new double[] {19_999 * Math.log(0.25)}, within(1e-6));
        assertThat(result.bounds()).isEqualTo(result.scores());
    }

    /** The slow category is out of range after the 200 deepest leaves, and wins on the other 9,800. */
    @Test
    void aCategoryThatIsHopelessInOneSubtreeCanStillWin() {
        List<String> column = IntStream.range(0, 10_000)
                .mapToObj(leaf -> leaf >= 9800 ? "ACGT".substring(leaf % 4, leaf % 4 + 1) : "A")
                .toList();
        Model model = Cases.model(ModelFamily.JC, 0.1);
        TreeData data = Cases.data(ladder(10_000, 0.5, 0.5), Alphabet.DNA, column);
        double[] byCategory = Arrays.stream(model.gamma().rates())
                .map(rate -> SiteLikelihoods.of(
                                data.withTree(ladder(10_000, 0.5 * rate, 0.5 * rate)), JC, Cases.runner())
                        .logLikelihoods()[0])
                .toArray();

        SiteLikelihoods mixed = SiteLikelihoods.of(data, model, Cases.runner());
        assertThat(mixed.logLikelihoods()[0])
                .isCloseTo(Arrays.stream(byCategory).max().orElseThrow() - Math.log(4), within(1e-6));
        assertThat(mixed.meanRates()[0]).isLessThan(0.2);
    }

    @Test
    void simulatedColumnsOnALongLadderAreProven() {
        Model model = Cases.model(ModelFamily.JC, 0.8);
        TreeData data = Cases.simulated(ladder(10_000, 0.05, 0.05), model, 12, 1);
        JointReconstructor.Result result = joint(data, model);
        var marginal = MarginalReconstructor.reconstruct(data, model, Set.of(), Cases.runner());
        double[] marginalScores = JointScore.of(data, model, marginal.states(), Cases.runner());
        assertThat(result.bounds()).isEqualTo(result.scores());
        for (int pattern = 0; pattern < marginalScores.length; pattern++) {
            assertThat(result.scores()[pattern])
                    .isBetween(
                            marginalScores[pattern] - 1e-7,
                            marginal.likelihoods().logLikelihoods()[pattern]);
        }
    }

    /** Equal lengths under JC tie hundreds of nodes, each of which would double a careless search. */
    @Test
    void tiesDoNotExhaustTheSearch() {
        Tree shape = new Simulator(2).tree(400, 0.1);
        Tree tree = shape.withLengths(
                Arrays.stream(shape.lengths()).map(length -> 0.2).toArray());
        Model model = Cases.model(ModelFamily.JC, 5);
        JointReconstructor.Result result = joint(Cases.simulated(tree, model, 200, 2), model);
        assertThat(result.bounds()).isEqualTo(result.scores());
    }
}
