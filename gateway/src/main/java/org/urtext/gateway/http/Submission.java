package org.urtext.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.http.multipart.CompletedPart;
import io.micronaut.http.server.multipart.MultipartBody;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Source;
import reactor.core.publisher.Flux;

/** Turns a request's query, form or body into the arguments of an analysis. Its files last until it is closed. */
final class Submission implements Closeable {
    /** Asks for one result file in place of the JSON reply. */
    static final String FILE = "file";

    private static final int LONGEST_VALUE_BYTES = 1 << 20;

    private record Part(String field, String fileName, InputStream content) {}

    private final Arguments arguments;
    private final Uploads uploads;
    private final DataFolder folder;
    private final long mostDecompressed;
    private final Queue<Closeable> held = new ConcurrentLinkedQueue<>();
    private @Nullable String wantedFile;

    Submission(Analysis analysis, Uploads uploads, DataFolder folder, long mostDecompressed) {
        this.uploads = uploads;
        arguments = new Arguments(analysis);
        this.folder = folder;
        this.mostDecompressed = mostDecompressed;
    }

    /** Without a form, the body is the input file, whatever type the client calls it. */
    Arguments read(ServerHttpRequest<?> request) throws IOException {
        uploads.requireWithinLimit(request);
        request.getParameters().forEach((name, values) -> values.forEach(value -> add(name, inQuery(name, value))));
        Runnable stopWatching = Connections.closeIfSilent(request);
        try {
            Optional<MultipartBody> form = uploads.form(request);
            if (form.isEmpty()) {
                addFile(new Part(Parameter.INPUT, "", request.byteBody().toInputStream()));
            } else {
                addForm(form.get());
            }
        } catch (IOException | RuntimeException e) {
            uploads.explain(e, request);
            throw e;
        } finally {
            stopWatching.run();
        }
        return arguments;
    }

    /** People write model=LG+G4 in a URL, where + means a blank. */
    private static String inQuery(String name, String value) {
        return name.equals("model") ? value.replaceAll(" (?=[A-Za-z])", "+") : value;
    }

    Optional<String> wantedFile() {
        return Optional.ofNullable(wantedFile);
    }

    private boolean isFile(String name) {
        return !name.equals(FILE) && arguments.analysis().parameter(name).type() == Parameter.Type.FILE;
    }

    private void add(String name, String value) {
        if (name.equals(FILE)) {
            arguments.analysis().requireFile(value);
            wantedFile = value;
        } else if (isFile(name)) {
            arguments.add(name, Source.of(name, ByteString.copyFromUtf8(value)));
        } else {
            arguments.add(name, value);
        }
    }

    /** A file field may also hold pasted text. */
    private void addForm(MultipartBody form) throws IOException {
        for (Part part :
                requireNonNull(Flux.from(form).map(this::hold).collectList().block())) {
            if (isFile(part.field)) {
                addFile(part);
            } else {
                byte[] value = part.content.readNBytes(LONGEST_VALUE_BYTES + 1);
                if (value.length > LONGEST_VALUE_BYTES) {
                    throw new InputException(
                                    InputException.TOO_LARGE,
                                    "The option " + part.field + " is past the limit of 1 MB.")
                            .with("option", part.field);
                }
                add(part.field, new String(value, UTF_8));
            }
        }
    }

    /** This runs on a network thread, so it copies no file. */
    private Part hold(CompletedPart part) {
        try {
            Part kept = part instanceof CompletedFileUpload upload
                    ? new Part(part.getName(), upload.getFilename(), upload.getInputStream())
                    : new Part(part.getName(), "", new ByteArrayInputStream(part.getBytes()));
            held.add(kept.content);
            return kept;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One that was left empty counts as not given. */
    private void addFile(Part part) throws IOException {
        Spool spool;
        try (InputStream in = part.content) {
            held.remove(in);
            spool = Spool.of(folder, in::transferTo);
        }
        held.add(spool);
        if (spool.size() > 0) {
            arguments.add(
                    part.field,
                    new Source(part.fileName.isEmpty() ? part.field : part.fileName, spool::open, mostDecompressed));
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : held) {
            resource.close();
        }
    }
}
