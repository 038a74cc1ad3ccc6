package org.urtext.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Optional;

/** The standard streams and the environment. {@code isTerminal} is about the error stream, where progress goes. */
record Console(
        InputStream in, OutputStream out, PrintStream errors, boolean isTerminal, Map<String, String> environment) {
    /** Nothing if it is blank. */
    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
