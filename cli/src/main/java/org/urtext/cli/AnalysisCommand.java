package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.LocalServer;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.mapping.rpc.MappingRpc;
import org.urtext.phylo.rpc.PhyloRpc;
import org.urtext.rearrangement.rpc.RearrangementRpc;
import org.urtext.sbh.rpc.SbhRpc;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The command of one analysis. Unless it is given a server, it runs the services in this process, without Micronaut or a port. */
record AnalysisCommand(Analysis analysis, Console console) implements Commands.Action {
    private static final String STANDARD_INPUT = "-";
    private static final String SERVER = "--server";
    private static final String DETACH = "--detach";

    CommandSpec spec() {
        var files = new ArrayList<>(List.of("", "Files:"));
        analysis.files()
                .forEach(file -> files.add("  " + file.name()
                        + " ".repeat(Math.max(1, 19 - file.name().length())) + file.help()));
        CommandSpec spec = Commands.command(
                this, analysis.name(), analysis.summary(), analysis.exampleCommand(), files.toArray(String[]::new));
        spec.addOption(OutputFolder.option(analysis.files().get(0).name()));
        analysis.parameters().forEach(parameter -> spec.add(specOf(parameter)));
        spec.addOption(Commands.option(
                SERVER, "URL", "Runs as a job on this server, and waits for it. See: urtext jobs --help"));
        spec.addOption(OptionSpec.builder(DETACH)
                .type(boolean.class)
                .description("With a server: prints the job's id, and does not wait.")
                .build());
        return spec;
    }

    /** Values stay text here, so that they are checked in the same words as over HTTP. */
    private static ArgSpec specOf(Parameter<?> parameter) {
        if (parameter.isRequired()) {
            return PositionalParamSpec.builder()
                    .paramLabel(parameter.label())
                    .type(parameter.repeatable() ? String[].class : String.class)
                    .index(parameter.repeatable() ? "0..*" : "0")
                    .arity(parameter.repeatable() ? "1..*" : "1")
                    .required(true)
                    .description(parameter.help() + (parameter.repeatable() ? " A folder stands for its files." : "")
                            + " Give - for standard input.")
                    .build();
        }
        OptionSpec.Builder option = OptionSpec.builder("--" + parameter.name());
        if (parameter.type() == Parameter.Type.BOOLEAN) {
            return option.type(boolean.class).description(parameter.help()).build();
        }
        String help = parameter.help()
                + (parameter.defaultValue() == null ? "" : " Default: " + parameter.defaultValue() + ".")
                + (parameter.repeatable() ? " May be repeated." : "");
        return option.paramLabel(parameter.label())
                .completionCandidates(parameter.choices().isEmpty() ? null : parameter.choices())
                .type(parameter.repeatable() ? String[].class : String.class)
                .description(help)
                .build();
    }

    @Override
    public int run(ParseResult parsed) throws IOException {
        var inputs = new ArrayList<String>();
        Arguments arguments = argumentsOf(parsed, inputs);
        InputException.check(
                Collections.frequency(inputs, STANDARD_INPUT) <= 1, "Only one file can come from standard input.");
        Optional<OutputFolder> folder = OutputFolder.of(
                parsed,
                analysis.fileNames(),
                inputs.stream().map(AnalysisCommand::pathOf).toList());
        Optional<String> server = Commands.value(parsed, SERVER);
        boolean isDetached = parsed.matchedOptionValue(DETACH, false);
        InputException.check(
                !isDetached || (server.isPresent() && folder.isEmpty()),
                "The option detach needs a server, and writes no folder. Fetch the results with: urtext jobs get");
        if (server.isEmpty()) {
            Delivery.of(runHere(arguments)).to(folder, console);
            return Commands.SUCCESS;
        }
        RemoteJob job = RemoteJob.submit(new ServerClient(server.get(), console), arguments);
        if (isDetached) {
            console.out().write((job.id() + "\n").getBytes(UTF_8));
        } else {
            console.errors()
                    .println("The job goes on if you stop waiting. To come back: urtext jobs get " + job.id()
                            + " --server " + job.server().address());
            job.await(console).to(folder, console);
        }
        return Commands.SUCCESS;
    }

    private Outcome runHere(Arguments arguments) {
        int threads = arguments
                .find(Parameter.THREADS)
                .map(Long::intValue)
                .orElse(Runtime.getRuntime().availableProcessors());
        try (var solvers = CallRunner.forSolvers(threads);
                var server = new LocalServer(List.of(
                        new PhyloRpc(solvers),
                        new RearrangementRpc(solvers),
                        new SbhRpc(solvers),
                        new MappingRpc(solvers)));
                var bar = new ProgressBar(console)) {
            return Run.execute(arguments, new Services(service -> server.channel(), 0), bar::accept);
        }
    }

    private Arguments argumentsOf(ParseResult parsed, List<String> inputs) throws IOException {
        var arguments = new Arguments(analysis);
        for (Parameter<?> parameter : analysis.parameters()) {
            ArgSpec matched = parameter.isRequired()
                    ? parsed.matchedPositional(0)
                    : parsed.matchedOption("--" + parameter.name());
            if (matched == null) {
                continue;
            }
            if (parameter.type() == Parameter.Type.BOOLEAN) {
                arguments.add(parameter.name(), matched.<Boolean>getValue().toString());
                continue;
            }
            for (String value : matched.stringValues()) {
                if (parameter.type() == Parameter.Type.FILE) {
                    for (String file : parameter.repeatable() ? filesIn(value) : List.of(value)) {
                        inputs.add(file);
                        arguments.add(parameter.name(), sourceOf(file));
                    }
                } else {
                    arguments.add(parameter.name(), value);
                }
            }
        }
        return arguments;
    }

    /** Of a folder, those that are not hidden, by name. Anything else stands for itself. */
    private static List<String> filesIn(String name) {
        if (name.equals(STANDARD_INPUT) || !Files.isDirectory(pathOf(name))) {
            return List.of(name);
        }
        try (Stream<Path> entries = Files.list(pathOf(name))) {
            List<String> files = entries.filter(path -> Files.isRegularFile(path)
                            && !path.getFileName().toString().startsWith("."))
                    .map(Path::toString)
                    .sorted()
                    .toList();
            InputException.check(!files.isEmpty(), "The folder " + name + " holds no file.");
            return files;
        } catch (IOException e) {
            throw TextReader.unreadable(new Source(name, InputStream::nullInputStream), e);
        }
    }

    private Source sourceOf(String name) {
        if (name.equals(STANDARD_INPUT)) {
            return new Source("standard input", console::in);
        }
        Path path = pathOf(name);
        // Unlike Files.newInputStream, this can ask a pipe what is ready, as the shell's <(...) needs.
        return new Source(
                name,
                () -> Files.isRegularFile(path) || !Files.exists(path)
                        ? Files.newInputStream(path)
                        : openSpecial(path));
    }

    private static InputStream openSpecial(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        return new FileInputStream(path.toFile());
    }

    static Path pathOf(String name) {
        InputException.check(!name.isEmpty(), "A path is empty.");
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "INVALID_PATH", Words.quote(name) + " is not a valid path here. Is the locale set to UTF-8?");
        }
    }
}
