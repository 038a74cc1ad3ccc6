package org.urtext.gateway.http;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.http.multipart.CompletedPart;
import io.micronaut.http.server.multipart.MultipartBody;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Memory;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Source;
import reactor.core.publisher.Flux;

/** Turns a request's query, form or body into the arguments of an analysis. */
final class Submission {
    /** Asks for one result file in place of the JSON reply. */
    static final String FILE = "file";

    private record Part(String field, String fileName, ByteString content) {}

    private final Arguments arguments;
    private @Nullable String wantedFile;

    Submission(Analysis analysis, HttpRequest<?> request) {
        arguments = new Arguments(analysis);
        Memory.require(3.0 * request.getContentLength(), "The upload");
        request.getParameters().forEach((name, values) -> values.forEach(value -> add(name, inQuery(name, value))));
    }

    /** People write model=LG+G4 in a URL, where + means a blank. */
    private static String inQuery(String name, String value) {
        return name.equals("model") ? value.replaceAll(" (?=[A-Za-z])", "+") : value;
    }

    Arguments arguments() {
        return arguments;
    }

    Optional<String> wantedFile() {
        return Optional.ofNullable(wantedFile);
    }

    private void add(String name, String value) {
        if (name.equals(FILE)) {
            arguments.analysis().requireFile(value);
            wantedFile = value;
        } else if (arguments.analysis().parameter(name).type() == Parameter.Type.FILE) {
            arguments.add(name, Source.of(name, ByteString.copyFromUtf8(value)));
        } else {
            arguments.add(name, value);
        }
    }

    /** A file field may also hold pasted text. One that was left empty counts as not given. */
    void addForm(MultipartBody form) {
        for (Part part : requireNonNull(
                Flux.from(form).map(Submission::read).collectList().block())) {
            if (part.field().equals(FILE)
                    || arguments.analysis().parameter(part.field()).type() != Parameter.Type.FILE) {
                add(part.field(), part.content().toStringUtf8());
            } else if (!part.content().isEmpty() || !part.fileName().isEmpty()) {
                arguments.add(
                        part.field(),
                        Source.of(part.fileName().isEmpty() ? part.field() : part.fileName(), part.content()));
            }
        }
    }

    private static Part read(CompletedPart part) {
        try {
            return new Part(
                    part.getName(),
                    part instanceof CompletedFileUpload upload ? upload.getFilename() : "",
                    UnsafeByteOperations.unsafeWrap(part.getBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The body is the input file, whatever type the client calls it. */
    void addBody(ServerHttpRequest<?> request) {
        try (InputStream in = request.byteBody().toInputStream()) {
            ByteString content = ByteString.readFrom(in);
            if (!content.isEmpty()) {
                arguments.add(Parameter.INPUT, Source.of(Parameter.INPUT, content));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
