package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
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

    /** How long a server may take to store or remove large files. */
    private static final int STORING_MILLIS = 600_000;

    RemoteJob {
        InputException.check(id.matches("[\\w-]+"), Words.quote(id) + " is not the id of a job. See: urtext jobs list");
    }

    static RemoteJob submit(ServerClient server, Arguments arguments) throws IOException {
        // A wrong address or key shows here, before a long upload.
        server.json("/v1/jobs?pageSize=1", ServerClient.Request.GET);
        var form = new JobForm(arguments, UUID.randomUUID().toString());
        String key = UUID.randomUUID().toString();
        Path body = Files.createTempFile("urtext-", ".form");
        body.toFile().deleteOnExit();
        try {
            form.writeTo(body);
            Analysis analysis = arguments.analysis();
            JsonNode job = server.json("/v1/jobs/" + analysis.group() + "/" + analysis.name(), connection -> {
                connection.setRequestProperty("Idempotency-Key", key);
                connection.setRequestProperty("Content-Type", form.mediaType());
                connection.setReadTimeout(STORING_MILLIS);
                connection.setDoOutput(true);
                connection.setFixedLengthStreamingMode(Files.size(body));
                try (OutputStream out = connection.getOutputStream()) {
                    Files.copy(body, out);
                }
            });
            return new RemoteJob(server, job.path("id").asText());
        } finally {
            Files.deleteIfExists(body);
        }
    }

    private String path() {
        return "/v1/jobs/" + id;
    }

    JsonNode describe() {
        return server.json(path(), ServerClient.Request.GET);
    }

    JsonNode cancel() {
        return server.json(path() + "/cancel", connection -> connection.setRequestMethod("POST"));
    }

    void delete() {
        server.json(path(), connection -> {
            connection.setRequestMethod("DELETE");
            connection.setReadTimeout(STORING_MILLIS);
        });
    }

    /** Shows the job's progress until it ends, and throws the reason if it did not succeed. */
    Delivery await(Console console) {
        JsonNode job;
        try (var bar = new ProgressBar(console)) {
            for (job = follow(bar); !hasEnded(job); job = follow(bar)) {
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
                job.get("files").valueStream().map(this::file).toList());
    }

    private static boolean hasEnded(JsonNode job) {
        return job.hasNonNull("finishedAt");
    }

    private JsonNode follow(ProgressBar bar) {
        return server.send(path() + "/events", ServerClient.Request.GET, body -> lastEvent(body, bar));
    }

    private static JsonNode lastEvent(InputStream body, ProgressBar bar) {
        JsonNode job = MissingNode.getInstance();
        try (var events = new BufferedReader(new InputStreamReader(body, UTF_8))) {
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

    private Delivery.File file(JsonNode file) {
        String name = file.path("name").asText();
        if (!name.matches("\\w[\\w.-]*")) {
            throw new ServerException(
                    "The server names a result " + Words.quote(name) + ", which is not a plain file name.");
        }
        return new Delivery.File(
                name,
                out -> Download.copy(
                        server, path() + "/files/" + name, file.path("bytes").asLong(), out));
    }
}
