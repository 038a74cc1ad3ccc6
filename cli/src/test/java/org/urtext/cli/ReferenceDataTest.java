package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.proto.common.v1.DistanceMatrix;

/** Real alignments against the results of IQ-TREE, PAML, FastML and QuickTree, within the tolerances of their README. */
@EnabledIfEnvironmentVariable(named = "URTEXT_REFERENCE_DATA", matches = ".+")
class ReferenceDataTest {
    private static final String FREQUENCIES = " --frequencies 0.3,0.2,0.15,0.35";
    private static final Map<String, String> DNA_PARAMETERS = Map.of(
            "K80", " --kappa 4", "HKY", " --kappa 4" + FREQUENCIES, "GTR", " --rates 1.5,4,0.8,1.2,6,1" + FREQUENCIES);

    @TempDir
    Path scratch;

    private static Results reference(String folder) {
        return new Results(Path.of(System.getenv("URTEXT_REFERENCE_DATA"), "phylo", folder));
    }

    static List<Map<String, String>> likelihoods() {
        return reference("").table("loglik.tsv");
    }

    static List<Map<String, String>> joints() {
        return reference("").table("joint.tsv");
    }

    static List<Map<String, String>> alphas() {
        return reference("").table("alpha.tsv");
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private Results ancestors(String dataset, Object... options) {
        Path folder = reference(dataset).folder();
        Stream<Object> inputs =
                Stream.of("phylo ancestors", folder.resolve("aln.fasta"), "--tree", folder.resolve("tree.nwk"));
        return Invocation.results(
                scratch, Stream.concat(inputs, Stream.of(options)).toArray());
    }

    private Results withFixedModel(Map<String, String> row, String options) {
        String gamma = row.get("alpha").equals("none") ? "" : "+G4 --alpha " + row.get("alpha");
        return ancestors(
                row.get("dataset"),
                "--fixed-lengths --model " + row.get("model") + gamma
                        + DNA_PARAMETERS.getOrDefault(row.get("model"), ""),
                options);
    }

    private static String rates(Map<String, String> row) {
        return row.get("alpha").equals("none") ? "hom" : "g4";
    }

    @ParameterizedTest
    @MethodSource("likelihoods")
    void treeLikelihood(Map<String, String> row) {
        assertThat(withFixedModel(row, "").figure("logLikelihood")).isCloseTo(number(row, "lnL"), within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("joints")
    void jointReconstructionAndParsimony(Map<String, String> row) {
        Results ours = withFixedModel(row, "--gaps unknown");
        assertThat(ours.summary().get("optimal").booleanValue()).isTrue();
        assertThat(ours.figure("jointLogLikelihood")).isCloseTo(number(row, "joint_lnL"), within(1e-3));
        List<Map<String, String>> expected =
                reference(row.get("dataset")).table("sites." + row.get("model").toLowerCase(Locale.ROOT) + ".tsv");
        List<Map<String, String>> sites = ours.table("sites.tsv");
        assertThat(sites).hasSameSizeAs(expected);
        for (int site = 0; site < sites.size(); site++) {
            assertThat(number(sites.get(site), "log_likelihood"))
                    .isCloseTo(number(expected.get(site), "tree_" + rates(row)), within(1e-4));
            assertThat(number(sites.get(site), "joint_log_likelihood"))
                    .isCloseTo(number(expected.get(site), "joint_" + rates(row)), within(1e-4));
        }
        assertThat(ancestors(row.get("dataset"), "--method parsimony").figure("parsimonyScore"))
                .isEqualTo(number(row, "parsimony"));
    }

    @ParameterizedTest
    @MethodSource("joints")
    void posteriors(Map<String, String> row) {
        List<Map<String, String>> expected = reference(row.get("dataset"))
                .table("posterior." + row.get("model").toLowerCase(Locale.ROOT) + "." + rates(row) + ".tsv");
        String nodes = expected.stream()
                .map(line -> " --ancestor " + line.get("node"))
                .distinct()
                .collect(Collectors.joining());
        Map<String, Map<String, String>> ours =
                withFixedModel(row, "--method marginal --gaps unknown" + nodes).table("posteriors.tsv").stream()
                        .collect(Collectors.toMap(
                                line -> line.get("node") + " " + line.get("site"), Function.identity()));
        assertThat(ours).hasSameSizeAs(expected);
        for (Map<String, String> line : expected) {
            Map<String, String> found = ours.get(line.get("node") + " " + line.get("site"));
            if (line.containsKey("p")) {
                assertThat(number(found, line.get("state"))).isCloseTo(number(line, "p"), within(1e-4));
                assertThat(number(found, found.get("state"))).isCloseTo(number(line, "p"), within(1e-4));
            } else {
                line.keySet().stream()
                        .filter(key -> key.length() == 1)
                        .forEach(
                                state -> assertThat(number(found, state)).isCloseTo(number(line, state), within(1e-4)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("alphas")
    void estimatedAlpha(Map<String, String> row) {
        String lengths = row.get("branch_lengths").equals("fixed") ? " --fixed-lengths" : "";
        Results ours = ancestors(
                row.get("dataset"),
                "--model " + row.get("model") + "+G4" + DNA_PARAMETERS.getOrDefault(row.get("model"), "") + lengths);
        assertThat(ours.figure("alpha")).isCloseTo(number(row, "alpha_iqtree"), withinPercentage(1));
        assertThat(ours.figure("logLikelihood")).isGreaterThan(number(row, "lnL_iqtree") - 0.1);
    }

    @ParameterizedTest
    @CsvSource({"lysozyme6, JTT", "primates9, JC", "gox71, LG"})
    void distancesAndNeighbourJoining(String dataset, String model) {
        Results expected = reference(dataset);
        DistanceMatrix theirs = expected.parsed("dist.phy").matrix().orElseThrow();
        DistanceMatrix ours = Invocation.results(
                        scratch, "phylo distances", expected.folder().resolve("aln.fasta"), "--model", model)
                .parsed("distances.phy")
                .matrix()
                .orElseThrow();
        for (int row = 0; row < theirs.getRowsCount(); row++) {
            for (int column = 0; column < row; column++) {
                assertThat(ours.getRows(row).getDistances(column))
                        .isCloseTo(theirs.getRows(row).getDistances(column), within(1e-4));
            }
        }
        Map<Set<String>, Double> splits = Invocation.results(
                        scratch, "phylo tree", expected.folder().resolve("dist.phy"))
                .splits("tree.nwk");
        assertThat(splits.keySet()).isEqualTo(expected.splits("nj.nwk").keySet());
        expected.splits("nj.nwk")
                .forEach((side, length) -> assertThat(splits.get(side)).isCloseTo(length, within(2e-5)));
    }

    @Test
    void lysozymeLettersAndHomoplasiesWithAModelFile() {
        Results ours = ancestors(
                "lysozyme6",
                "--fixed-lengths --gaps unknown --alpha 0.8 --model-file",
                reference("models").folder().resolve("jtt.dat"));
        assertThat(ours.fasta("ancestors.fasta"))
                .isEqualTo(reference("lysozyme6").fasta("joint.jtt.g4.fasta"));
        assertThat(ours.text("homoplasy.tsv")).isEqualTo(reference("lysozyme6").text("homoplasy.jtt.g4.tsv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gox71", "cyp595"})
    void ancestorsAreAsLongAsRealProteins(String dataset) {
        var leaves = reference(dataset).fasta("aln.fasta").values().stream()
                .mapToInt(row -> row.replace("-", "").length())
                .summaryStatistics();
        assertThat(ancestors(dataset, "--model LG --fixed-lengths")
                        .fasta("ungapped.fasta")
                        .values())
                .allSatisfy(ancestor -> assertThat(ancestor.length()).isBetween(leaves.getMin(), leaves.getMax()));
    }
}
