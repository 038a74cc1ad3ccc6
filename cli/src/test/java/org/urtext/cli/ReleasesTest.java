package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import picocli.CommandLine.Model.CommandSpec;

/** What each release offered is still offered, and its job store still opens. The contracts are checked by buf. */
@Timeout(300)
class ReleasesTest {
    private static final Path RELEASES = Path.of("..", "releases");

    /** With the examples, these write every kind of table. @ begins the name of a sample. */
    private static final List<String> OTHER_RUNS = List.of(
            "phylo ancestors @alignment.fasta --method marginal --compare --impute",
            "phylo ancestors @saturated.fasta --model JC --method parsimony",
            "rearrangement distances @genomes.crex",
            "rearrangement distances @genomes.grimm",
            "rearrangement distances @genomes.grimm --common-genes",
            "rearrangement sort @genomes.grimm --genomes a,c",
            "sbh reconstruct @impossible.txt",
            "sbh assemble @repeats.fasta",
            "sbh assemble @reads.fastq --true-layout @layout.tsv",
            "sbh simulate --experiment reads",
            "mapping simulate --experiment clones --probes 2",
            "mapping simulate --experiment probed-digest");

    @TempDir
    Path scratch;

    static List<Path> releases() throws IOException {
        try (Stream<Path> entries = Files.list(RELEASES)) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    @Test
    void nothingThatWasOfferedIsGone() throws Exception {
        var offered = new TreeSet<String>();
        addCommands(new Commands(Console.silent()).root(), offered);
        Catalogue.analyses().forEach(analysis -> addAnalysis(analysis, offered));
        try (var server = InProcess.start(scratch.resolve("data"), Map.of())) {
            JsonNode api = Invocation.json(server.http().get("/openapi.json").body());
            api.get("paths")
                    .properties()
                    .forEach(path -> path.getValue()
                            .fieldNames()
                            .forEachRemaining(method -> offered.add("route " + path.getKey() + " " + method)));
            api.at("/components/schemas")
                    .properties()
                    .forEach(schema -> schema.getValue()
                            .path("properties")
                            .fieldNames()
                            .forEachRemaining(field -> offered.add("schema " + schema.getKey() + " " + field)));
            addFields(
                    "catalogue",
                    Invocation.json(server.http().get("/v1/analyses").body()),
                    offered);
        }
        Files.write(Path.of("target", "interface.txt"), offered);
        assertThat(Catalogue.analyses().stream()
                        .flatMap(analysis -> analysis.fileNames().stream())
                        .filter(file -> file.endsWith(".tsv")))
                .allMatch(
                        file -> offered.stream().anyMatch(line -> line.contains(" " + file + " column ")),
                        "has its columns recorded");
        assertThat(releases()).isNotEmpty();
        for (Path release : releases()) {
            assertThat(Files.readAllLines(release.resolve("interface.txt")))
                    .filteredOn(line -> !offered.contains(line))
                    .as("gone since " + release)
                    .isEmpty();
        }
    }

    private static void addCommands(CommandSpec command, Set<String> offered) {
        offered.add(command.qualifiedName());
        command.optionsMap().keySet().forEach(option -> offered.add(command.qualifiedName() + " " + option));
        command.subcommands().values().forEach(below -> addCommands(below.getCommandSpec(), offered));
    }

    private void addAnalysis(Analysis analysis, Set<String> offered) {
        String title = analysis.title();
        offered.add(title + " main file " + analysis.fileNames().get(0));
        analysis.fileNames().forEach(file -> offered.add(title + " file " + file));
        for (Parameter<?> parameter : analysis.parameters()) {
            String option = title + " option " + parameter.name();
            offered.add(option + " is " + parameter.type() + ", by default " + parameter.defaultValue());
            parameter.choices().forEach(choice -> offered.add(option + " takes " + choice));
            if (parameter.repeatable()) {
                offered.add(option + " repeats");
            }
        }
        Stream.concat(
                        Stream.of(Invocation.exampleOf(analysis)),
                        OTHER_RUNS.stream().filter(command -> command.startsWith(title + " ")))
                .forEach(command -> addResults(
                        title,
                        Invocation.results(scratch, command.replace("@", "src/test/resources/samples/")),
                        offered));
    }

    private static void addResults(String title, Results results, Set<String> offered) {
        results.summary().fieldNames().forEachRemaining(key -> offered.add(title + " summary " + key));
        results.all().forEach((file, text) -> {
            if (file.endsWith(".tsv")) {
                Splitter.on('\t')
                        .split(text.lines().findFirst().orElseThrow())
                        .forEach(column -> offered.add(title + " file " + file + " column " + column));
            }
        });
    }

    private static void addFields(String path, JsonNode node, Set<String> offered) {
        if (node.isArray()) {
            node.forEach(item -> addFields(path, item, offered));
        } else if (!path.endsWith("exampleValues")) {
            node.properties().forEach(field -> {
                offered.add(path + " " + field.getKey());
                addFields(path + " " + field.getKey(), field.getValue(), offered);
            });
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsStoreOpensWholeAndItsUnfinishedJobRuns(Path release) throws Exception {
        try (var in = new GZIPInputStream(Files.newInputStream(release.resolve("jobs.mv.db.gz")))) {
            Files.copy(in, scratch.resolve("jobs.mv.db"));
        }
        JsonNode recorded =
                Invocation.json(Files.readString(release.resolve("jobs.json"))).get("jobs");
        assertThat(recorded.findValuesAsText("state")).contains("SUCCEEDED", "FAILED", "CANCELLED");
        assertThat(recorded).anyMatch(job -> !job.hasNonNull("finishedAt"));
        try (var server = InProcess.start(scratch, Map.of("urtext.jobs.retention", "0"))) {
            Http http = server.http();
            for (JsonNode then : recorded) {
                String path = "/v1/jobs/" + then.get("id").asText();
                JsonNode now = Waiting.until(
                        () -> Invocation.json(http.get(path).body()), job -> job.hasNonNull("finishedAt"));
                if (!then.hasNonNull("finishedAt")) {
                    assertThat(now.get("state").asText()).isEqualTo("SUCCEEDED");
                    continue;
                }
                // A later version may have other steps.
                ((ObjectNode) then)
                        .without(List.of("steps", "expiresAt"))
                        .properties()
                        .forEach(field -> assertThat(now.get(field.getKey())).isEqualTo(field.getValue()));
                for (JsonNode file : Streams.concat(
                                then.path("inputs").valueStream(),
                                then.path("files").valueStream())
                        .toList()) {
                    assertThat(http.get(file.get("url").asText()).body().getBytes(UTF_8))
                            .hasSize(file.get("bytes").asInt());
                }
            }
        }
    }
}
