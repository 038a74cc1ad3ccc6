package org.urtext.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.micronaut.http.ServerHttpRequest;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Source;

/** Turns a request's query, form or body into the arguments of an analysis. Its files last until it is closed. */
final class Submission implements Closeable {
    /** Asks for one result file in place of the JSON reply. */
    static final String FILE = "file";

    private static final int MOST_OPTION_BYTES = 1 << 20;

    private final Arguments arguments;
    private final Uploads uploads;

    private final long mostDecompressed;
    private final List<Spool> files = new ArrayList<>();
    private long optionBytes;
    private @Nullable String wantedFile;

    Submission(Analysis analysis, Uploads uploads, long mostDecompressed) {
        this.uploads = uploads;
        arguments = new Arguments(analysis);

        this.mostDecompressed = mostDecompressed;
    }

    Arguments read(ServerHttpRequest<?> request) throws IOException {
        request.getParameters().forEach((name, values) -> values.forEach(value -> add(name, inQuery(name, value))));
        uploads.receive(request, this::addPart);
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

    /** A file field may also hold pasted text. One that was left empty counts as not given. */
    private void addPart(Form.Part part) throws IOException {
        Spool spool = Spool.of(uploads.folder(), part.content());
        files.add(spool);
        if (spool.size() == 0
                && part.fileName().isEmpty()
                && (part.field().equals(Parameter.INPUT) || isFile(part.field()))) {
            files.remove(spool);
        } else if (isFile(part.field())) {
            String name = part.fileName().isEmpty() ? part.field() : part.fileName();
            arguments.add(part.field(), new Source(name, spool::open, mostDecompressed));
        } else {
            add(part.field(), valueIn(spool, part.field()));
        }
    }

    private String valueIn(Spool spool, String option) throws IOException {
        optionBytes += option.length() + spool.size();
        if (optionBytes > MOST_OPTION_BYTES) {
            throw new InputException(
                            InputException.TOO_LARGE, "With " + option + ", the options are past the limit of 1 MB.")
                    .with("option", option);
        }
        return new String(spool.open().readAllBytes(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        for (Spool file : files) {
            file.close();
        }
    }
}
