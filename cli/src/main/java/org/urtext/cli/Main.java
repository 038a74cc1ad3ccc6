package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** The {@code urtext} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Picocli would load these packages for converters that no option uses.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        // Java cannot tell whether standard error alone is a terminal, so the launcher says.
        boolean isTerminal = Boolean.getBoolean("urtext.terminal");
        var errors = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.exit(new Commands(new Console(
                        System.in, new FileOutputStream(FileDescriptor.out), errors, isTerminal, System.getenv()))
                .run(args));
    }
}
