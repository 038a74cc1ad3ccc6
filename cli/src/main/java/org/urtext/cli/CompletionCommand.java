package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code urtext completion}. */
record CompletionCommand(Console console) implements Commands.Action {
    CommandSpec spec() {
        return Commands.command(
                this,
                "completion",
                "Prints a script that completes commands and options in bash and zsh.",
                "source <(urtext completion)");
    }

    @Override
    public int run(ParseResult parsed) throws IOException {
        console.out()
                .write(AutoComplete.bash("urtext", parsed.commandSpec().root().commandLine())
                        .getBytes(UTF_8));
        return Commands.SUCCESS;
    }
}
