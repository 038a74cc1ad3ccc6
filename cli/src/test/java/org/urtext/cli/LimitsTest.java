package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server with small limits, pushed past each. */
@Timeout(120)
class LimitsTest {
    private static InProcess server;
    private static Http http;

    @BeforeAll
    static void start(@TempDir Path data) {
        server = InProcess.start(
                data, Map.of("urtext.queue", 0, "urtext.max-upload", "2MB", "urtext.max-decompressed", "3MB"));
        http = server.http();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void theNextRequestSucceeds() throws Exception {
        Waiting.until(() -> http.metric("urtext_solver_running") == 0);
        assertThat(http.post("/v1/phylo/simulate", "text/plain", "").statusCode())
                .isEqualTo(200);
    }

    @Test
    void withThePoolFullRequestsGet429WhileHealthAnswersAndJobsWait() throws Exception {
        String input = InProcess.endlessInput();
        List<String> endless = List.of(http.submit(InProcess.ENDLESS, input), http.submit(InProcess.ENDLESS, input));
        Waiting.until(() -> http.metric("urtext_solver_running{solver=\"phylo.Bootstrap\"}") == 2);

        HttpResponse<String> refusal = http.post("/v1/phylo/simulate", "text/plain", "");
        String patient = http.submit("phylo/simulate", "");

        assertThat(refusal.statusCode()).isEqualTo(429);
        assertThat(refusal.headers().firstValue("Retry-After")).contains("2");
        assertThat(http.get("/health").statusCode()).isEqualTo(200);
        Waiting.until(
                () -> http.json(patient).at("/retry/cause/reason").asText().equals("BUSY"));
        for (String job : endless) {
            http.delete(job);
        }
        assertThat(http.await(patient).get("state").asText()).isEqualTo("SUCCEEDED");
    }

    @Test
    void aTimeOutReachesTheSolvers() throws Exception {
        assertThat(http.with("Request-Timeout", "1.5")
                        .post("/v1/" + InProcess.ENDLESS, "text/plain", InProcess.endlessInput())
                        .statusCode())
                .isEqualTo(504);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/phylo/tree", "/v1/jobs/phylo/tree"})
    void anUploadPastTheLimitIsRefusedInEitherForm(String path) throws Exception {
        String large = ">a\n" + "A".repeat(2 << 20);

        for (HttpResponse<String> reply :
                List.of(http.post(path, "text/plain", large), http.postForm(path, Map.of("input", large)))) {
            assertThat(reply.statusCode()).isEqualTo(413);
            assertThat(reply.body()).contains("TOO_LARGE", "URTEXT_MAX_UPLOAD");
        }
    }

    /** The body is larger than the sockets' buffers, and this client reads no reply until it has sent it all. */
    @Test
    void aRefusalBeforeTheFormIsReadLeavesNoClientWaiting() throws Exception {
        assertThat(http.postForm("/v1/phylo/guess", Map.of("input", "A".repeat(30 << 20)))
                        .statusCode())
                .isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--B/Content-Disposition: form-data; name=taxa//5/--B/Content-Disposition: form-data; name=sites//1",
                "--B/Content-Disposition: form-data; name=taxa//5/--B",
                "--B/Content-Type: text//5/--B--",
                "--B/Content-Disposition: form-data; name*=UTF-8''%//5/--B--",
                "--C/Content-Disposition: form-data; name=taxa//5/--C--"
            })
    void aDamagedFormIsRefusedAndNotReadInPart(String form) throws Exception {
        assertThat(http.post("/v1/jobs/phylo/simulate", "multipart/form-data; boundary=B", form.replace("/", "\r\n"))
                        .body())
                .contains("INVALID_FORM");
    }

    @Test
    void optionsPastTheirLimitAreRefused() throws Exception {
        assertThat(http.postForm("/v1/phylo/tree", Map.of("outgroup", "A".repeat(1 << 20)))
                        .body())
                .contains("TOO_LARGE", "1 MB");
        assertThat(http.get("/v1/jobs?" + "a".repeat(40_000)).body()).contains("TOO_LARGE", "32 KB");
    }

    @Test
    void aSilentClientIsCutOffButNotOneThatWaitsForItsAnalysis(@TempDir Path data) throws Exception {
        try (InProcess hasty = InProcess.start(data, Map.of("micronaut.server.idle-timeout", "1s"));
                var stalled = new Socket(
                        InetAddress.getLoopbackAddress(), hasty.http().port())) {
            stalled.setSoTimeout(60_000);
            stalled.getOutputStream()
                    .write("POST /v1/phylo/tree HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n>a"
                            .getBytes(UTF_8));

            assertThat(stalled.getInputStream().read()).isEqualTo(-1);
            assertThat(hasty.http()
                            .with("Request-Timeout", "3")
                            .post("/v1/" + InProcess.ENDLESS, "text/plain", InProcess.endlessInput())
                            .statusCode())
                    .isEqualTo(504);
        }
    }

    @Test
    void aFileThatDecompressesPastTheLimitIsRefusedAndFailsAJob() throws Exception {
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write((">a\n" + "ACGT\n".repeat(1 << 20)).getBytes(UTF_8));
        }

        HttpResponse<String> reply = http.post("/v1/phylo/tree", "application/gzip", zipped.toByteArray());
        JsonNode job = http.await(http.post("/v1/jobs/phylo/tree", "application/gzip", zipped.toByteArray())
                .headers()
                .firstValue("Location")
                .orElseThrow());

        assertThat(reply.statusCode()).isEqualTo(413);
        assertThat(reply.body()).contains("limit of 3 MB", "URTEXT_MAX_DECOMPRESSED");
        assertThat(job.get("error")).isEqualTo(Invocation.json(reply.body()));
    }

    @Test
    void aMatrixWhoseBlocksWouldEachFitIsRefusedAsAWhole() throws Exception {
        String input = IntStream.range(0, 100_000)
                .mapToObj(taxon -> ">" + taxon + "\nACGT\n")
                .collect(Collectors.joining());

        assertThat(http.post("/v1/phylo/distances", "text/plain", input).body())
                .contains("TOO_LARGE", "A matrix of 100000 sequences");
    }
}
