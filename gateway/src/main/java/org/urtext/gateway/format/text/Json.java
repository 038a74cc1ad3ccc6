package org.urtext.gateway.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object that keeps its keys in the order in which they were put. */
public final class Json {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** The value is null, a string, a boolean, a number, another object, or a collection of those. */
    public Json put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** An indenting generator of UTF-8 that leaves the stream open. */
    public static JsonGenerator generator(OutputStream out) throws IOException {
        var separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        var indenter = new DefaultIndenter("  ", "\n");
        return JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(out)
                .setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter));
    }

    public static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
                out.writeFieldName(member.getKey());
                write(out, member.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value);
        }
    }

    /** The JSON text, with a final line end. */
    @Override
    public String toString() {
        return toText(true) + "\n";
    }

    /** The JSON text on one line. */
    public String toLine() {
        return toText(false);
    }

    private String toText(boolean isIndented) {
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = generator(bytes)) {
            write(isIndented ? out : out.setPrettyPrinter(null), this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(UTF_8);
    }
}
