package org.urtext.phylo.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.joint.JointReconstructor;
import org.urtext.phylo.core.joint.JointScore;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.marginal.MarginalReconstructor;
import org.urtext.phylo.core.marginal.NodePosterior;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.parsimony.GapReconstructor;
import org.urtext.phylo.core.parsimony.Sankoff;
import org.urtext.phylo.core.simulate.Simulator;

/** Every reconstruction against enumeration, on trees of any shape with ambiguous leaves. */
class ReconstructionTest {
    private record Case(TreeData data, Model model, Enumeration oracle, List<Enumeration.Column> columns) {}

    private static final SearchBudget AMPLE = SearchBudget.ofSteps(JointReconstructor.DEFAULT_STEPS);
    private static final List<Case> CASES =
            IntStream.range(0, 150).mapToObj(ReconstructionTest::randomCase).toList();

    private static Case randomCase(int seed) {
        var random = new SplittableRandom(seed);
        boolean isProtein = seed % 10 == 0;
        Alphabet alphabet = isProtein ? Alphabet.PROTEIN : Alphabet.DNA;
        Tree tree = Cases.randomTree(isProtein ? 3 : 1 + seed % 6, random);
        TreeData data = Cases.randomColumns(
                tree, alphabet, isProtein ? alphabet.letters() + "BZJX-" : "ACGTACGTACGTRYBN-", 30, random);
        Model model = Cases.randomModel(alphabet, new int[] {4, 1, 2, 4, 8, 4, 3}[seed % 7], random);
        return enumerated(data, model);
    }

    /** Columns that evolved under the model leave the categories in closer competition than random ones. */
    private static Case simulatedCase(int seed) {
        Model model = Cases.randomModel(Alphabet.DNA, 4, new SplittableRandom(seed));
        return enumerated(Cases.simulated(new Simulator(seed).tree(6, 0.3), model, 400, seed), model);
    }

    private static Case enumerated(TreeData data, Model model) {
        var oracle = new Enumeration(data, model);
        return new Case(
                data,
                model,
                oracle,
                IntStream.range(0, data.patterns().count())
                        .mapToObj(oracle::column)
                        .toList());
    }

    @Test
    void theJointAnswerIsTheOptimumEvenWhereNoSingleRateFindsIt() {
        int beyondEveryRate = 0;
        Stream<Case> simulated = IntStream.range(0, 100).mapToObj(ReconstructionTest::simulatedCase);
        for (Case each : Stream.concat(CASES.stream(), simulated).toList()) {
            JointReconstructor.Result result =
                    JointReconstructor.reconstruct(each.data, each.model, AMPLE, Cases.runner());
            for (int pattern = 0; pattern < each.columns.size(); pattern++) {
                Enumeration.Column truth = each.columns.get(pattern);
                assertThat(result.isProven(pattern)).isTrue();
                assertThat(result.scores()[pattern]).isCloseTo(truth.best(), within(1e-8));
                assertThat(each.oracle.score(Enumeration.assignment(result.states(), pattern), pattern))
                        .isCloseTo(truth.best(), within(1e-8));
                beyondEveryRate += truth.best() > truth.bestOfOneRate() + 1e-6 ? 1 : 0;
            }
        }
        assertThat(beyondEveryRate).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSearchCutShortGivesATrueBoundAndClaimsNoFalseProof(int steps) {
        int unproven = 0;
        for (Case each : CASES) {
            JointReconstructor.Result result =
                    JointReconstructor.reconstruct(each.data, each.model, SearchBudget.ofSteps(steps), Cases.runner());
            for (int pattern = 0; pattern < each.columns.size(); pattern++) {
                assertThat(result.bounds()[pattern])
                        .isGreaterThan(each.columns.get(pattern).best() - 1e-8);
                assertThat(each.oracle.score(Enumeration.assignment(result.states(), pattern), pattern))
                        .isCloseTo(result.scores()[pattern], within(1e-8));
                unproven += result.isProven(pattern) ? 0 : 1;
            }
        }
        assertThat(unproven).isPositive();
    }

    @Test
    void likelihoodsRatesAndPosteriorsAreTheEnumeratedSums() {
        for (Case each : CASES) {
            int[] inner = each.data.innerNodes();
            var result = MarginalReconstructor.reconstruct(
                    each.data, each.model, Arrays.stream(inner).boxed().collect(Collectors.toSet()), Cases.runner());
            double[] jointScores = JointScore.of(each.data, each.model, result.states(), Cases.runner());
            for (int pattern = 0; pattern < each.columns.size(); pattern++) {
                Enumeration.Column truth = each.columns.get(pattern);
                assertThat(result.likelihoods().logLikelihoods()[pattern])
                        .isCloseTo(truth.logLikelihood(), within(1e-8));
                assertThat(result.likelihoods().meanRates()[pattern]).isCloseTo(truth.meanRate(), within(1e-8));
                assertThat(jointScores[pattern])
                        .isCloseTo(
                                each.oracle.score(Enumeration.assignment(result.states(), pattern), pattern),
                                within(1e-8));
                for (int slot = 0; slot < inner.length; slot++) {
                    double[] expected = truth.posteriors()[slot];
                    float[] all = result.posteriorsOf(inner[slot]);
                    int first = pattern * expected.length;
                    assertThat(IntStream.range(0, expected.length)
                                    .mapToDouble(state -> all[first + state])
                                    .toArray())
                            .containsExactly(expected, within(1e-6));
                    assertThat(expected[result.states()[slot][pattern]])
                            .isCloseTo(Arrays.stream(expected).max().orElseThrow(), within(1e-9));
                }
            }
        }
    }

    @Test
    void parsimonyFindsTheFewestChangesAndEveryTiedState() {
        for (Case each : CASES) {
            Sankoff.Result result = Sankoff.fewestChanges(each.data, Cases.runner());
            for (int pattern = 0; pattern < each.columns.size(); pattern++) {
                Enumeration.Column truth = each.columns.get(pattern);
                assertThat(result.costs()[pattern]).isEqualTo(truth.fewestChanges());
                assertThat(each.oracle.changes(Enumeration.assignment(result.states(), pattern), pattern))
                        .isEqualTo(truth.fewestChanges());
                for (int slot = 0; slot < truth.cheapestStates().length; slot++) {
                    assertThat(result.tiedSets()[slot][pattern]).isEqualTo(truth.cheapestStates()[slot]);
                }
            }
        }
    }

    @Test
    void aLeafsPosteriorIsTheShareOfEachResidueThatItsLetterAllows() {
        Tree tree = new Simulator(3).tree(5, 0.3);
        Model model = Cases.randomModel(Alphabet.DNA, 4, new SplittableRandom(3));
        int leaf = tree.leaves()[0];
        TreeData data = Cases.data(tree, Alphabet.DNA, List.of("RAG", "AAA", "GGG", "CCC", "GGG"));
        var oracle = new Enumeration(data, model);
        double shareOfA =
                Math.exp(oracle.column(1).logLikelihood() - oracle.column(0).logLikelihood());

        float[] posteriors = MarginalReconstructor.reconstruct(data, model, Set.of(leaf), Cases.runner())
                .posteriorsOf(leaf);
        assertThat(Arrays.copyOf(posteriors, 4))
                .containsExactly(new float[] {(float) shareOfA, 0, (float) (1 - shareOfA), 0}, within(1e-6f));
    }

    @Test
    void samplesFollowThePosterior() {
        TreeData data = Cases.data(Cases.star(2, 1), Alphabet.DNA, List.of("A".repeat(20_000), "C".repeat(20_000)));
        var posterior = new NodePosterior(data.patterns(), new float[] {0.6f, 0.3f, 0, 0.1f});
        int[] counts = new int[4];
        for (int site = 0; site < 20_000; site++) {
            counts[posterior.sample(site, Seeds.stream(1, site))]++;
        }
        assertThat(Arrays.stream(counts).mapToDouble(count -> count / 20_000.0).toArray())
                .containsExactly(new double[] {0.6, 0.3, 0, 0.1}, within(0.01));
        assertThat(counts[2]).isZero();
        assertThat(posterior.bestExcept(0, 0)).isEqualTo(1);
    }

    @Test
    void gapsTakeTheFewestEvents() {
        for (int seed = 0; seed < 40; seed++) {
            var random = new SplittableRandom(seed);
            Tree tree = Cases.randomTree(5, random);
            List<String> rows = tree.leafNames().stream()
                    .map(name -> String.valueOf("AA--?".charAt(random.nextInt(5))))
                    .toList();
            BitSet[] gaps =
                    GapReconstructor.gaps(tree, new Alignment(tree.leafNames(), rows, Alphabet.DNA), Cases.runner());

            TreeData asBases = Cases.data(
                    tree,
                    Alphabet.DNA,
                    rows.stream().map(row -> row.replace('-', 'C')).toList());
            int fewest = new Enumeration(asBases, Cases.oneRate(ModelFamily.GTR))
                    .column(0)
                    .fewestChanges();
            assertThat(IntStream.range(1, tree.size())
                            .filter(node -> gaps[node].get(0) != gaps[tree.parent(node)].get(0)))
                    .hasSize(fewest);
        }
    }

    @Test
    void aTiedGapChangesOnTheLongerBranch() {
        Tree tree = Cases.star(2, 1).withLengths(new double[] {Double.NaN, 0.1, 0.5});
        BitSet[] gaps = GapReconstructor.gaps(
                tree, new Alignment(tree.leafNames(), List.of("A--", "-A-"), Alphabet.DNA), Cases.runner());
        assertThat(gaps[Tree.ROOT].stream()).containsExactly(1, 2);
    }
}
