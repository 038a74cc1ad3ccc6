package org.urtext.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard permutations and real genomes against values on which GRAPPA, GRIMM, UniMoG and exhaustive search were compared. */
@EnabledIfEnvironmentVariable(named = "URTEXT_REFERENCE_DATA", matches = ".+")
class GeneOrderReferenceTest {
    private static final Map<String, String> OPTIONS = Map.of(
            "campanulaceae.grappa", "--topology circular",
            "metazoa_mt.crex", "--topology circular",
            "human_mouse_x.grimm", "--topology framed",
            "mammal_x.grimm", "--topology framed --common-genes",
            "mammals6.grimm", "--common-genes",
            "yeast_mt.unimog", "");

    @TempDir
    Path scratch;

    private static Results reference() {
        return new Results(Path.of(System.getenv("URTEXT_REFERENCE_DATA"), "rearrangement"));
    }

    private static JsonNode expected(String file) {
        return Invocation.json(reference().text("expected.json")).get(file);
    }

    private Results run(String analysis, String file, String options) {
        return Invocation.results(
                scratch, "rearrangement " + analysis, reference().folder().resolve(file), options);
    }

    @Test
    void everyHardPermutationHasItsTermsAndAScenarioOfItsLength() throws IOException {
        List<Map<String, String>> rows = reference().table("hard_permutations.tsv");
        assertThat(rows).hasSize(202);
        for (Map<String, String> row : rows) {
            Results results = Invocation.results(
                    scratch,
                    "rearrangement sort",
                    Files.writeString(scratch.resolve("in.txt"), row.get("permutation")),
                    "--topology framed");
            for (String term : List.of("distance", "breakpoints", "cycles", "hurdles", "fortress")) {
                assertThat(results.summary().get(term).asInt())
                        .as(row.get("id") + " " + term)
                        .isEqualTo(Integer.parseInt(row.get(term)));
            }
            // A gene at the end, which no step touches, makes a circle of the frame.
            List<String> source = List.of((row.get("permutation") + " frame").split(" ", -1));
            List<String> target = IntStream.rangeClosed(1, source.size())
                    .mapToObj(gene -> gene == source.size() ? "frame" : "" + gene)
                    .toList();
            assertThat(results.table("scenario.tsv")).hasSize(Integer.parseInt(row.get("distance")));
            assertThat(Replay.apply(source, results.table("scenario.tsv"))).isEqualTo(Replay.adjacencies(target));
        }
    }

    private static void assertMatrix(Results results, JsonNode names, JsonNode matrix) {
        Map<String, Map<String, String>> rows = results.table("distances.tsv").stream()
                .collect(Collectors.toMap(row -> row.get("name"), Function.identity()));
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                assertThat(rows.get(names.get(i).asText()).get(names.get(j).asText()))
                        .isEqualTo(matrix.get(i).get(j).asText());
            }
        }
    }

    static Set<String> files() {
        return new TreeSet<>(OPTIONS.keySet());
    }

    @ParameterizedTest
    @MethodSource("files")
    void distanceMatrices(String file) {
        JsonNode expected = expected(file);
        assertThat(expected.has("dcj")).isTrue();
        for (String metric : Stream.of("breakpoint", "inversion", "dcj")
                .filter(expected::has)
                .toList()) {
            assertMatrix(
                    run("distances", file, OPTIONS.get(file) + " --metric " + metric),
                    expected.get("genomes"),
                    expected.get(metric));
        }
        if (expected.has("inversion_unframed")) {
            assertMatrix(
                    run("distances", file, "--common-genes"),
                    expected.get("genomes"),
                    expected.get("inversion_unframed"));
        }
    }

    @Test
    void theCoreBlocksOfTwoHundredStrains() {
        String file = "s_pyogenes/genomes_permutations.txt";
        Results results = run("distances", file, "--topology circular --common-genes");
        assertThat(results.figure("genes"))
                .isEqualTo(expected(file).get("core_blocks").asInt());
        assertMatrix(results, expected(file).get("genomes"), expected(file).get("core_inversion"));
        assertThat(results.table("pairs.tsv").stream()
                        .mapToInt(row -> Integer.parseInt(row.get("distance")))
                        .sum())
                .isEqualTo(expected(file).at("/core_inversion_all_pairs/sum").asInt());
    }

    @ParameterizedTest
    @ValueSource(strings = {"campanulaceae.grappa", "metazoa_mt.crex", "mammal_x.grimm"})
    void medians(String file) throws IOException {
        Map<String, List<String>> genomes = Replay.genomes(reference().text(file));
        Predicate<String> isEverywhere =
                word -> genomes.values().stream().allMatch(words -> words.contains(word) || words.contains("-" + word));
        for (JsonNode triple : expected(file).get("medians")) {
            var text = new StringBuilder();
            triple.get("triple")
                    .forEach(name -> text.append('>')
                            .append(name.asText())
                            .append('\n')
                            .append(genomes.get(name.asText()).stream()
                                    .filter(word -> isEverywhere.test(word.replaceFirst("^-", "")))
                                    .collect(Collectors.joining(" ", "", "\n"))));
            Path input = Files.writeString(scratch.resolve("in.txt"), text);

            Results breakpoints = Invocation.results(
                    scratch, "rearrangement median", input, OPTIONS.get(file), "--metric breakpoint");
            assertThat(List.of(breakpoints.figure("score"), breakpoints.figure("lowerBound")))
                    .containsOnly(triple.get("breakpoint_optimum").doubleValue());
            Results inversions = Invocation.results(scratch, "rearrangement median", input, OPTIONS.get(file));
            assertThat(inversions.figure("lowerBound"))
                    .isGreaterThanOrEqualTo(triple.get("inversion_lower_bound").doubleValue());
            assertThat(inversions.figure("score"))
                    .isLessThanOrEqualTo(triple.path("inversion_score").asDouble(Double.MAX_VALUE));
            if (triple.path("inversion_proven_optimal").asBoolean()) {
                assertThat(inversions.figure("lowerBound"))
                        .isEqualTo(triple.get("inversion_score").doubleValue());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCampanulaceaeNeedNoMoreThanTheBestKnownNumberOfInversions(boolean onTheKnownTree) {
        Path genomes = reference().folder().resolve("campanulaceae.grappa");
        Results results = onTheKnownTree
                ? Invocation.results(
                        scratch,
                        "rearrangement tree",
                        genomes,
                        "--topology circular --scenarios --tree",
                        genomes.resolveSibling("campanulaceae_tree64.nwk"))
                : run("tree", "campanulaceae.grappa", "--topology circular --scenarios");
        assertThat(results.figure("score")).isLessThanOrEqualTo(64);
        Replay.assertTreeReplays(reference().text("campanulaceae.grappa"), results);
    }

    @ParameterizedTest
    @ValueSource(strings = {"metazoa_mt_unequal.crex", "s_pyogenes/genomes_permutations.txt"})
    void unequalGenomesMeetDingsOptimaAndInversionsNeverUndercutThem(String file) {
        List<String> names = new ArrayList<>();
        expected(file).get("genomes").forEach(name -> names.add(name.asText()));
        JsonNode bounds = expected(file).get("dcj_indel_maximal_matching");
        String options = "--topology circular --genomes ";
        assertMatrix(
                run("distances", file, "--metric dcj-indel " + options + String.join(",", names)),
                expected(file).get("genomes"),
                bounds);
        Map<String, List<String>> genomes =
                Replay.genomes(reference().text(file).replace("$", ""));
        for (int row = 0; row < names.size(); row++) {
            for (int column = 0; column < row; column++) {
                Results results = run("sort", file, options + names.get(row) + "," + names.get(column));
                assertThat(results.table("scenario.tsv"))
                        .hasSize((int) results.figure("distance"))
                        .hasSizeGreaterThanOrEqualTo(bounds.get(row).get(column).asInt());
                assertThat(Replay.apply(genomes.get(names.get(row)), results.table("scenario.tsv")))
                        .isEqualTo(Replay.adjacencies(genomes.get(names.get(column))));
            }
        }
    }

    @Test
    void blockCoordinatesGiveThePermutationsOfTheirMaker() {
        assertThat(Replay.genomes(
                        run("orders", "s_pyogenes/blocks_coords.txt", "").text("genomes.txt")))
                .isEqualTo(Replay.genomes(reference().text("s_pyogenes/genomes_permutations.txt")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NC_000932", "NC_031807", "NC_036047", "NC_038132"})
    void genBankRecordsReadAsBiopythonReadsThem(String accession) {
        String file = "genbank/" + accession + ".gb";
        assertThat(run("orders", file, "").table("genes.tsv").stream()
                        .map(row -> row.get("strand").replace("+", "") + row.get("given")))
                .containsExactlyElementsOf(Streams.stream(expected(file).get("raw_order"))
                        .map(JsonNode::asText)
                        .toList());
    }

    @Test
    void theBasesAloneTellTheTransferRnasOfRealMitochondria() throws IOException {
        for (String accession : List.of("NC_031807", "NC_036047", "NC_038132")) {
            String file = "genbank/" + accession + ".gb";
            Path bare = Files.writeString(
                    scratch.resolve("bare.gb"),
                    reference().text(file).replaceAll(".*/(gene=.trn|codon_recognized|anticodon|note=\".*\").*\n", ""));
            assertThat(Invocation.of("rearrangement orders", bare).out())
                    .isEqualTo(run("orders", file, "").text("genomes.txt"));
        }
    }

    @Test
    void aPsyllidAndATermiteHaveOneOrderEvenBesideAChloroplast() {
        Results results = run("distances", "genbank", "");
        assertThat(results.table("pairs.tsv"))
                .filteredOn(row -> row.get("first").equals("NC_036047"))
                .extracting(row -> row.get("distance"))
                .containsExactly("0");
        assertThat(results.warnings()).contains("ODD_GENOME");
    }
}
