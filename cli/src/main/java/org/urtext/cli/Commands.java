package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.Errors;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Builds the commands from the catalogue, runs the one asked for, and turns its ending into an exit status. */
final class Commands {
    static final int SUCCESS = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final int HELP_WIDTH = 110;

    /** What a command does with its parsed arguments. */
    interface Action {
        int run(ParseResult parsed) throws IOException;
    }

    private final Console console;

    Commands(Console console) {
        this.console = console;
    }

    int run(String... args) {
        CommandLine commands = new CommandLine(root())
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setSeparator("=")
                .setOut(new PrintWriter(console.out(), true, UTF_8));
        try {
            return dispatch(commands.parseArgs(args));
        } catch (ParameterException e) {
            console.errors().println(e.getMessage());
            UnmatchedArgumentException.printSuggestions(e, console.errors());
            console.errors()
                    .println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        } catch (InputException e) {
            console.errors().println(e.getMessage());
            return BAD_INPUT;
        } catch (ServerException e) {
            console.errors().println(e.getMessage());
            return FAILURE;
        } catch (IOException e) {
            if (!"Broken pipe".equals(e.getMessage())) { // A reader such as head has seen enough.
                console.errors().println("The result could not be written: " + e.getMessage());
            }
            return FAILURE;
        } catch (RuntimeException | OutOfMemoryError e) {
            console.errors().println(Errors.message(Errors.toStatus(e)));
            return FAILURE;
        }
    }

    private int dispatch(ParseResult parsed) throws IOException {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return SUCCESS;
        }
        ParseResult last = parsed;
        while (last.hasSubcommand()) {
            last = last.subcommand();
        }
        if (last.commandSpec().userObject() instanceof Action action) {
            return action.run(last);
        }
        last.commandSpec().commandLine().usage(console.errors());
        return BAD_INPUT;
    }

    CommandSpec root() {
        CommandSpec root = command(
                null,
                "urtext",
                "Reconstructs what biologists cannot observe, and says whether the answer is proven.",
                "urtext phylo ancestors examples/lysozyme.fasta -o out");
        root.versionProvider(() -> new String[] {"urtext " + Version.get()})
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Shows the version.")
                        .build());
        for (Catalogue.Group group : Catalogue.groups()) {
            CommandSpec groupCommand = command(
                    null, group.name(), group.summary(), group.analyses().get(0).exampleCommand());
            group.analyses()
                    .forEach(analysis ->
                            groupCommand.addSubcommand(analysis.name(), new AnalysisCommand(analysis, console).spec()));
            root.addSubcommand(group.name(), groupCommand);
        }
        return root.addSubcommand("jobs", new JobCommands(console).spec())
                .addSubcommand("serve", new ServeCommand().spec())
                .addSubcommand("completion", new CompletionCommand(console).spec());
    }

    static OptionSpec option(String name, String label, String help) {
        return OptionSpec.builder(name)
                .paramLabel(label)
                .type(String.class)
                .description(help)
                .build();
    }

    static Optional<String> value(ParseResult parsed, String option) {
        return Optional.ofNullable(parsed.matchedOption(option))
                .map(matched -> matched.stringValues().get(0));
    }

    /** A command with help that ends in an example. One without an action only holds others. */
    static CommandSpec command(
            @Nullable Action action, String name, String summary, String example, String... beforeExample) {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(action).name(name).interpolateVariables(false);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
        spec.usageMessage()
                .description(plain(summary))
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .parameterListHeading("%n")
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n")
                .footer(Stream.concat(Stream.of(beforeExample), Stream.of("", "Example:", "  " + example))
                        .map(Commands::plain)
                        .toArray(String[]::new));
        return spec;
    }

    /** Picocli takes each line of a summary or footer for a format. */
    private static String plain(String help) {
        return help.replace("%", "%%");
    }
}
