package org.urtext.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.server.types.files.StreamedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.format.text.Json;

/**
 * Successful replies. Each is written to a temporary file first, so that a large one takes no memory and a failure can
 * still have its status.
 */
record Replies(Path folder) {
    @FunctionalInterface
    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    HttpResponse<?> file(Outcome.File file) throws IOException {
        return reply(file.declaration().mediaType(), file::writeTo);
    }

    HttpResponse<?> json(Outcome outcome) throws IOException {
        return reply(MediaType.APPLICATION_JSON, out -> {
            try (JsonGenerator json = Json.generator(out)) {
                json.writeStartObject();
                json.writeFieldName("summary");
                Json.write(json, outcome.summary());
                json.writeFieldName("warnings");
                Json.write(json, outcome.warningsAsJson());
                json.writeObjectFieldStart("files");
                for (Outcome.File file : outcome.files()) {
                    json.writeFieldName(file.name());
                    try (var text = Channels.newReader(spool(file::writeTo), UTF_8)) {
                        json.writeString(text, -1);
                    }
                }
                json.writeEndObject();
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
    }

    private HttpResponse<?> reply(String mediaType, Content content) throws IOException {
        FileChannel spooled = spool(content);
        var body = new StreamedFile(
                Channels.newInputStream(spooled), MediaType.of(mediaType), System.currentTimeMillis(), spooled.size());
        return HttpResponse.ok(body).header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
    }

    /** The file goes when the channel is closed. */
    private FileChannel spool(Content content) throws IOException {
        Path path = Files.createTempFile(folder, "urtext-", ".tmp");
        FileChannel channel = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            content.writeTo(Channels.newOutputStream(channel));
            return channel.position(0);
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
    }
}
