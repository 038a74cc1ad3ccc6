package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.urtext.gateway.analysis.Analysis;

/** A finished run of the command line inside this process. */
record Invocation(int status, String out, String errors) {
    static final Path EXAMPLES = Path.of("..", "examples");
    static final Path LYSOZYME = EXAMPLES.resolve("lysozyme.fasta");
    static final Path LYSOZYME_TREE = EXAMPLES.resolve("lysozyme.nwk");

    /** A string is split at its blanks; anything else is one argument. */
    static Invocation of(Object... words) {
        return withInput("", false, words);
    }

    static Invocation withInput(String input, boolean isTerminal, Object... words) {
        return run(input, isTerminal, Map.of(), words);
    }

    static Invocation withEnvironment(Map<String, String> environment, Object... words) {
        return run("", false, environment, words);
    }

    private static Invocation run(String input, boolean isTerminal, Map<String, String> environment, Object... words) {
        String[] args = Stream.of(words)
                .flatMap(word ->
                        word instanceof String text ? Stream.of(text.split(" ", -1)) : Stream.of(word.toString()))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        var out = new ByteArrayOutputStream();
        var errors = new ByteArrayOutputStream();
        var console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(errors, true, UTF_8),
                isTerminal,
                environment);
        int status = new Commands(console).run(args);
        return new Invocation(status, out.toString(UTF_8), errors.toString(UTF_8));
    }

    /** Runs with {@code -o} and a new folder inside the given one, and requires success. */
    static Results results(Path scratch, Object... words) {
        try {
            Path folder = Files.createTempDirectory(scratch, "out");
            Invocation run =
                    of(Stream.concat(Stream.of(words), Stream.of("-o", folder)).toArray());
            assertThat(run.status).as(run.errors).isZero();
            return new Results(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same on a file of this text, in which '/' stands for a line end. */
    static Results onText(Path scratch, String analysis, String text, String options) throws IOException {
        return results(
                scratch, analysis, Files.writeString(scratch.resolve("in.txt"), text.replace('/', '\n')), options);
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An analysis's example, as it runs from this module's folder. */
    static String exampleOf(Analysis analysis) {
        return String.join(" ", analysis.exampleWords()).replace("examples/", "../examples/");
    }
}
