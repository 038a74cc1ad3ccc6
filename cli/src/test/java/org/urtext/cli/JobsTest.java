package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.urtext.cli.Invocation.LYSOZYME;
import static org.urtext.cli.Invocation.LYSOZYME_TREE;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;

/** Jobs over HTTP and from the command line, on each database. */
@ParameterizedClass
@EnumSource(Store.class)
@Timeout(120)
class JobsTest {
    private static InProcess server;
    private static Http http;

    private final Store kind;

    @TempDir
    Path scratch;

    JobsTest(Store kind) {
        this.kind = kind;
    }

    @BeforeParameterizedClassInvocation
    static void start(Store kind, @TempDir Path data) {
        server = InProcess.start(data, Map.of("urtext.database", kind.create()));
        http = server.http();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        Optional.ofNullable(server).ifPresent(InProcess::close);
    }

    private static String reasonOf(HttpResponse<String> reply) {
        return reply.statusCode() + " "
                + Invocation.json(reply.body()).path("reason").asText();
    }

    private static Invocation jobs(Object... words) {
        return Invocation.withEnvironment(Map.of("URTEXT_SERVER", http.address()), words);
    }

    @Test
    void theExampleOfEveryAnalysisGivesTheSameFilesAsAJob() {
        for (Analysis analysis : Catalogue.analyses()) {
            String command = Invocation.exampleOf(analysis);

            assertThat(Invocation.results(scratch, command, "--server", http.address())
                            .all())
                    .as(command)
                    .isEqualTo(Invocation.results(scratch, command).all());
        }
    }

    @Test
    void manyInputFilesKeepTheirOrder() throws IOException {
        var words = new ArrayList<Object>(List.of("sbh assemble"));
        for (List<String> lines :
                Lists.partition(Files.readAllLines(Invocation.EXAMPLES.resolve("plasmid-reads.fasta")), 4)) {
            words.add(Files.write(scratch.resolve(words.size() + ".fa"), lines));
        }
        Results local = Invocation.results(scratch, words.toArray());
        words.addAll(List.of("--server", http.address()));

        assertThat(local.table("layout.tsv")).hasSize(30);
        assertThat(Invocation.results(scratch, words.toArray()).all()).isEqualTo(local.all());
    }

    @Test
    void aJobShowsItsStepsAndGivesItsFilesSinglyAndZipped() throws Exception {
        Results expected =
                Invocation.results(scratch, "phylo ancestors", LYSOZYME, "--model JTT --tree", LYSOZYME_TREE);
        HttpResponse<String> accepted = http.postForm(
                "/v1/jobs/phylo/ancestors", Map.of("input", LYSOZYME, "tree", LYSOZYME_TREE, "model", "JTT"));
        String path = "/v1/jobs/" + Invocation.json(accepted.body()).get("id").asText();

        JsonNode job = http.await(path);

        assertThat(accepted.statusCode()).isEqualTo(202);
        assertThat(job.get("steps").findValuesAsText("state"))
                .containsExactly("SKIPPED", "SKIPPED", "DONE", "SKIPPED", "DONE");
        assertThat(Instant.parse(job.get("expiresAt").asText()))
                .isEqualTo(Instant.parse(job.get("finishedAt").asText()).plus(Duration.ofDays(30)));
        assertThat(http.get(job.at("/files/0/url").asText()).body()).isEqualTo(expected.text("ancestors.fasta"));
        assertThat(reasonOf(http.get(path + "/files/posteriors.tsv"))).isEqualTo("404 UNKNOWN_FILE");
        var zipped = new HashMap<String, String>();
        try (var zip = new ZipInputStream(http.open(path + "/files.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                zipped.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        assertThat(zipped).isEqualTo(expected.all());
        assertThat(http.json("/openapi.json")
                        .at("/components/schemas/Job/properties")
                        .fieldNames())
                .toIterable()
                .containsAll(job::fieldNames);
    }

    @Test
    void badOptionsAreRefusedAndBadFilesFailInTheWordsOfALocalRun() throws Exception {
        Path bad =
                Files.writeString(scratch.resolve("ñ bad, \"1=2\";.fasta"), ">a\nACGTACGTACGT\n>b\nACGTAC\nGTALGT\n");
        Path empty = Files.createFile(scratch.resolve("empty"));

        assertThat(reasonOf(http.post("/v1/jobs/phylo/tree?method=guess", "text/plain", "x")))
                .isEqualTo("400 INVALID_OPTION");
        assertThat(reasonOf(http.post("/v1/jobs/phylo/tree", "text/plain", ""))).isEqualTo("400 MISSING_INPUT");
        assertThat(reasonOf(http.post("/v1/jobs/phylo/guess", "text/plain", "")))
                .isEqualTo("404 UNKNOWN_ANALYSIS");
        for (Path input : List.of(bad, empty, scratch.resolve("absent"))) {
            Invocation remote = Invocation.of("phylo ancestors", input, "--server", http.address());
            assertThat(remote.status()).isEqualTo(2);
            assertThat(remote.errors())
                    .endsWith(Invocation.of("phylo ancestors", input).errors());
        }
    }

    @Test
    void anIdempotencyKeyBelongsToOneRequestUntilItsJobIsDeleted() throws Exception {
        Http keyed = http.with("Idempotency-Key", "run 7");
        String input = Files.readString(LYSOZYME);
        String first = keyed.submit("phylo/tree?method=bionj&model=JTT", input);

        assertThat(keyed.submit("phylo/tree?model=JTT&method=bionj", input)).isEqualTo(first);
        assertThat(reasonOf(keyed.post("/v1/jobs/phylo/tree?method=bionj", "text/plain", input)))
                .isEqualTo("422 IDEMPOTENCY_KEY_REUSED");
        assertThat(reasonOf(keyed.post("/v1/jobs/phylo/tree?method=bionj&model=JTT", "text/plain", input + "\n")))
                .startsWith("422");

        assertThat(http.delete(first).statusCode()).isEqualTo(204);
        assertThat(reasonOf(http.get(first))).isEqualTo("404 UNKNOWN_JOB");
        assertThat(keyed.submit("phylo/tree", input)).isNotEqualTo(first);
    }

    @Test
    void pagesListEachJobOnceNewestFirstWhileMoreArrive() throws Exception {
        var submitted = new ArrayList<String>();
        for (int job = 0; job < 5; job++) {
            submitted.add(0, http.submit("phylo/simulate?taxa=3&sites=3", ""));
        }
        var listed = new ArrayList<String>();
        String token = "";
        do {
            JsonNode page = http.json("/v1/jobs?pageSize=2&pageToken=" + token);
            assertThat(page.get("jobs").size()).isBetween(1, 2);
            page.get("jobs")
                    .forEach(job -> listed.add("/v1/jobs/" + job.get("id").asText()));
            token = page.path("nextPageToken").asText();
            http.await(http.submit("phylo/simulate?taxa=3&sites=3", ""));
        } while (!token.isEmpty());

        assertThat(listed).startsWith(submitted.toArray(String[]::new)).doesNotHaveDuplicates();
        assertThat(reasonOf(http.get("/v1/jobs?pageToken=x"))).startsWith("400");
    }

    @Test
    void eventsShowProgressAndEndWhenACancelStopsTheSolver() throws Exception {
        String job = http.submit(InProcess.ENDLESS, InProcess.endlessInput());
        try (var events = new BufferedReader(new InputStreamReader(http.open(job + "/events"), UTF_8))) {
            Iterator<JsonNode> seen = events.lines()
                    .filter(line -> line.startsWith("data:"))
                    .map(line -> Invocation.json(line.substring(5)))
                    .iterator();
            JsonNode running = Waiting.until(
                    seen::next, event -> event.at("/progress/step").asText().equals("bootstrap"));
            Waiting.until(InProcess::isBootstrapping);
            assertThat(running.at("/progress/total").asInt()).isEqualTo(256);
            assertThat(reasonOf(http.get(job + "/files/tree.nwk"))).isEqualTo("409 NO_RESULT");

            assertThat(http.post(job + "/cancel", "text/plain", "").body()).contains("CANCELLED");

            assertThat(Iterators.getLast(seen).get("state").asText()).isEqualTo("CANCELLED");
        }
        Waiting.until(() -> http.metric("urtext_solver_running") + http.metric("urtext_solver_queued") == 0);
        assertThat(InProcess.isBootstrapping()).isFalse();
    }

    @Test
    void theCommandLineDetachesListsFetchesCancelsAndDeletes() throws Exception {
        String input = InProcess.endlessInput();
        String done = Invocation.withInput(input, false, "phylo tree - --detach --server", http.address())
                .out()
                .strip();
        String endless = http.submit(InProcess.ENDLESS, input).substring("/v1/jobs/".length());

        assertThat(jobs("jobs get", done).out())
                .isEqualTo(Invocation.withInput(input, false, "phylo tree -").out());
        assertThat(jobs("jobs get", done, "--file distances.phy").out()).startsWith("60\n");
        assertThat(jobs("jobs show", done).out()).contains("SUCCEEDED", "standard input");
        assertThat(jobs("jobs cancel", done, endless).errors()).contains(done + " SUCCEEDED", endless + " CANCELLED");
        assertThat(jobs("jobs wait", endless))
                .extracting(Invocation::status, Invocation::errors)
                .containsExactly(1, "The job was cancelled.\n");
        assertThat(jobs("jobs list --state cancelled").out()).contains(endless).doesNotContain(done);
        assertThat(jobs("jobs list --limit 1").out()).hasLineCount(2);
        assertThat(jobs("jobs delete", endless).status()).isZero();
        assertThat(jobs("jobs delete", endless, done).status()).isEqualTo(2);
        assertThat(jobs("jobs get", done)).extracting(Invocation::status).isEqualTo(2);
    }

    @Test
    void aServerThatStopsHandsItsJobToTheNext() throws Exception {
        Map<String, Object> settings = Map.of("urtext.database", kind.create());
        String job;
        try (InProcess first = InProcess.start(scratch, settings)) {
            job = first.http().submit(InProcess.ENDLESS, InProcess.endlessInput());
            Waiting.until(InProcess::isBootstrapping);
        }
        Waiting.until(() -> !InProcess.isBootstrapping());

        try (InProcess second = InProcess.start(scratch, settings)) {
            Waiting.until(InProcess::isBootstrapping);

            assertThat(second.http().json(job).get("attempts").asInt()).isEqualTo(2);
            assertThat(second.http().get("/prometheus").body())
                    .contains("phylo.Bootstrap")
                    .doesNotContain("phylo.FitModel");
            second.http().delete(job);
            Waiting.until(() -> !InProcess.isBootstrapping());
        }
    }
}
