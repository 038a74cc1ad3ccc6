package org.urtext.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.types.files.StreamedFile;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.format.text.Content;
import org.urtext.gateway.format.text.Json;

/** Successful replies. Each is spooled first, so that a large one takes no memory and a failure can still have its status. */
@Singleton
record Replies(DataFolder folder) {
    HttpResponse<?> json(Outcome outcome) throws IOException {
        return spooled(MediaType.APPLICATION_JSON, out -> {
            try (JsonGenerator json = Json.generator(out)) {
                json.writeStartObject();
                json.writeFieldName("summary");
                Json.write(json, outcome.summary());
                json.writeFieldName("warnings");
                Json.write(json, outcome.warningsAsJson());
                json.writeObjectFieldStart("files");
                for (Outcome.File file : outcome.files()) {
                    json.writeFieldName(file.name());
                    try (var text = new InputStreamReader(
                            Spool.of(folder, file::writeTo).drain(), UTF_8)) {
                        json.writeString(text, -1);
                    }
                }
                json.writeEndObject();
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
    }

    MutableHttpResponse<?> spooled(String mediaType, Content content) throws IOException {
        Spool spool = Spool.of(folder, content);
        return spool.isInMemory()
                ? HttpResponse.ok(spool.drain().readAllBytes()).contentType(mediaType)
                : streamed(mediaType, spool.drain(), spool.size());
    }

    static MutableHttpResponse<?> streamed(String mediaType, InputStream content, long bytes) {
        return HttpResponse.ok(new StreamedFile(content, MediaType.of(mediaType), System.currentTimeMillis(), bytes));
    }
}
