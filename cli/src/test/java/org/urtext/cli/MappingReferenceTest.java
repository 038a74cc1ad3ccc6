package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real molecules against the sequence of E. coli, digests against Biopython's, and real marker hits. */
@EnabledIfEnvironmentVariable(named = "URTEXT_REFERENCE_DATA", matches = ".+")
class MappingReferenceTest {
    private final Results reference = new Results(Path.of(System.getenv("URTEXT_REFERENCE_DATA"), "mapping"));

    @TempDir
    Path scratch;

    private Results run(String analysis, String file, String options) {
        return Invocation.results(
                scratch, "mapping " + analysis, reference.folder().resolve(file), options);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyRealMoleculeIsOrientedAndEverySiteFound(int window) {
        JsonNode truth = Invocation.json(reference.text("optical-real/windows/w" + window + ".truth.json"));
        Results results = run("optical", "optical-real/windows/w" + window + ".maps", "");
        List<Map<String, String>> calls = results.table("molecules.tsv");
        IntPredicate isFlipped =
                index -> truth.get("molecules").get(index).get("flipped").asBoolean();
        boolean isMirrored = calls.get(0).get("orientation").equals("-") != isFlipped.test(0);
        for (int index = 0; index < calls.size(); index++) {
            assertThat(calls.get(index)).containsEntry("orientation", isFlipped.test(index) == isMirrored ? "+" : "-");
        }
        // The instrument's lengths are up to 3% short, so positions are compared as shares.
        double length = truth.get("length_bp").asDouble();
        List<Double> found = results.table("sites.tsv").stream()
                .map(row -> Double.parseDouble(row.get("position")) / results.figure("length"))
                .map(share -> length * (isMirrored ? 1 - share : share))
                .toList();
        truth.get("sites_bp")
                .forEach(site -> assertThat(found).anyMatch(position -> Math.abs(position - site.asDouble()) < 2000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecoli_irys.bnx", "saphyr_v13.bnx", "na12878_q.cmap", "rmaps_bamhi.maps"})
    void moleculesOfAWholeGenomeGetAnExplanation(String file) {
        Invocation run = Invocation.of("mapping optical", reference.folder().resolve("optical-real/" + file));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains("needs copies of one whole target");
    }

    @Test
    void aRealConsensusIsPlacedOnTheSequence() {
        Results results = run(
                "compare",
                "optical-real/ecoli_dh10b_bspqi.cmap",
                "--reference " + reference.folder().resolve("optical-real/ecoli_consensus.cmap"));
        assertThat(results.figure("matched")).isGreaterThan(450);
    }

    @Test
    void lambdaIsCutWhereBiopythonCutsIt() {
        assertThat(reference.table("digests/lambda_digests.tsv"))
                .hasSize(14)
                .allSatisfy(row -> assertThat(
                                run("digest", "digests/lambda.fa", "--enzyme " + row.get("enzyme"))
                                        .table("sites.tsv")
                                        .stream()
                                        .map(site -> site.get("position"))
                                        .collect(Collectors.joining(",")))
                        .isEqualTo(row.get("cuts_after_base")));
    }

    @Test
    void eachProbedDigestOfLambdaHasItsOneTrueMap() {
        assertThat(reference.table("digests/lambda_probed_partial.tsv"))
                .hasSize(8)
                .allSatisfy(row -> {
                    Results results = Invocation.results(
                            scratch,
                            "mapping probed-digest",
                            Files.writeString(scratch.resolve("lengths.txt"), row.get("lengths")));
                    assertThat(results.figure("exactSolutions")).isEqualTo(1);
                    int[] sites = numbers(row.get("left_sites") + "," + row.get("right_sites"));
                    Map<String, String> best = results.table("solutions.tsv").get(0);
                    int[] found = numbers(best.get("left_sites") + "," + best.get("right_sites"));
                    assertThat(Arrays.toString(found))
                            .isIn(
                                    Arrays.toString(Arrays.stream(sites)
                                            .map(site -> site - sites[0])
                                            .toArray()),
                                    Arrays.toString(Arrays.stream(sites)
                                            .map(site -> sites[sites.length - 1] - site)
                                            .sorted()
                                            .toArray()));
                });
    }

    private static int[] numbers(String list) {
        return Splitter.onPattern("[, ]")
                .splitToStream(list)
                .mapToInt(Integer::parseInt)
                .sorted()
                .toArray();
    }

    @Test
    void realMarkersMakeFewerRunsThanUnderSeriation() {
        assertThat(run("clones", "hybridization/fpc_markers.tsv", "--budget 200000")
                        .figure("runs"))
                .isLessThanOrEqualTo(258);
    }
}
