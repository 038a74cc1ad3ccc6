package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.proto.common.v1.Progress;

/** A job on a server. */
record RemoteJob(ServerClient server, String id) {
    private static final String EVENT_DATA = "data:";

    RemoteJob {
        InputException.check(id.matches("[\\w-]+"), Words.quote(id) + " is not the id of a job. See: urtext jobs list");
    }

    static RemoteJob submit(ServerClient server, Arguments arguments) throws IOException {
        // A wrong address or key shows here, before a long upload.
        server.json(server.request("/v1/jobs?pageSize=1"));
        Analysis analysis = arguments.analysis();
        HttpRequest.Builder request = server.request("/v1/jobs/" + analysis.group() + "/" + analysis.name())
                .header("Idempotency-Key", UUID.randomUUID().toString());
        if (arguments.values().isEmpty() && arguments.files().isEmpty()) {
            return accepted(server, request.POST(HttpRequest.BodyPublishers.noBody()));
        }
        var form = new JobForm(arguments, UUID.randomUUID().toString());
        Path body = Files.createTempFile("urtext-", ".form");
        body.toFile().deleteOnExit();
        try {
            form.writeTo(body);
            return accepted(
                    server,
                    request.header("Content-Type", form.mediaType()).POST(HttpRequest.BodyPublishers.ofFile(body)));
        } finally {
            Files.deleteIfExists(body);
        }
    }

    private static RemoteJob accepted(ServerClient server, HttpRequest.Builder request) {
        return new RemoteJob(server, server.json(request).path("id").asText());
    }

    private HttpRequest.Builder request(String path) {
        return server.request("/v1/jobs/" + id + path);
    }

    JsonNode describe() {
        return server.json(request(""));
    }

    JsonNode cancel() {
        return server.json(request("/cancel").POST(HttpRequest.BodyPublishers.noBody()));
    }

    void delete() {
        server.json(request("").DELETE());
    }

    /** Shows the job's progress until it ends, and throws the reason if it did not succeed. */
    Delivery await(Console console) {
        JsonNode job;
        try (var bar = new ProgressBar(console)) {
            for (job = lastEvent(bar); !hasEnded(job); job = lastEvent(bar)) {
                ServerClient.pause(2);
            }
        }
        if (job.has("error")) {
            throw ServerClient.failureOf(job.get("error"));
        }
        if (!job.has("files")) {
            throw new ServerException("The job was cancelled.");
        }
        return new Delivery(
                job.path("answer").asText(),
                job.path("warnings").findValuesAsText("message"),
                job.get("files").findValuesAsText("name").stream()
                        .map(this::file)
                        .toList());
    }

    private static boolean hasEnded(JsonNode job) {
        return job.hasNonNull("finishedAt");
    }

    private JsonNode lastEvent(ProgressBar bar) {
        JsonNode job = MissingNode.getInstance();
        try (var events = new BufferedReader(new InputStreamReader(server.stream(request("/events")), UTF_8))) {
            for (String line = events.readLine(); line != null; line = events.readLine()) {
                if (line.startsWith(EVENT_DATA)) {
                    job = ServerClient.parse(line.substring(EVENT_DATA.length()));
                    bar.accept(progressOf(job));
                }
            }
        } catch (IOException e) {
            // The gateway has gone. The job has not, and the caller connects again.
        }
        return job;
    }

    private static Progress progressOf(JsonNode job) {
        JsonNode progress = job.path("progress");
        String idle = job.has("retry")
                ? "waiting to try again: " + job.at("/retry/cause/reason").asText()
                : job.path("state").asText().toLowerCase(Locale.ROOT);
        return Progress.newBuilder()
                .setStage(progress.path("stage").asText(idle))
                .setDone(progress.path("done").asLong())
                .setTotal(progress.path("total").asLong())
                .build();
    }

    private Delivery.File file(String name) {
        if (!name.matches("\\w[\\w.-]*")) {
            throw new ServerException(
                    "The server names a result " + Words.quote(name) + ", which is not a plain file name.");
        }
        return new Delivery.File(name, out -> {
            try (InputStream in = server.stream(request("/files/" + name))) {
                in.transferTo(out);
            }
        });
    }
}
