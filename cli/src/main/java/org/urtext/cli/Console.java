package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Optional;

/** The standard streams and the environment. {@code isTerminal} is about the error stream, where progress goes. */
record Console(
        InputStream in, OutputStream out, PrintStream errors, boolean isTerminal, Map<String, String> environment) {
    static Console silent() {
        return new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
                false,
                Map.of());
    }

    /** Nothing if it is blank. */
    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
