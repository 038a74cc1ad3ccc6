package org.urtext.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.InputException;
import org.urtext.common.runtime.Deployable;
import org.urtext.gateway.analysis.Parameter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code urtext serve}: the gateway and every service in one process. */
final class ServeCommand implements Commands.Action {
    static final List<String> ROLES = List.of("phylo", "rearrangement", "gateway", "all");

    private static final int HIGHEST_PORT = 65_535;

    CommandSpec spec() {
        return Commands.command(
                        this,
                        "serve",
                        "Serves every analysis over HTTP and gRPC on loopback.",
                        "urtext serve --port 8080")
                .addOption(option("--port", "N", "The HTTP port; 0 takes any free one. Default: 8080."))
                .addOption(option("--grpc-port", "N", "The gRPC port; 0 takes any free one. Default: 50051."))
                .addOption(option(
                        "--data",
                        "DIR",
                        "Where replies are kept while they are sent. Default: the system's temporary folder."))
                .addOption(option("--threads", "N", Parameter.THREADS.help()));
    }

    private static OptionSpec option(String name, String label, String help) {
        return OptionSpec.builder(name)
                .paramLabel(label)
                .type(String.class)
                .description(help)
                .build();
    }

    @Override
    public int run(ParseResult parsed) {
        var settings = new HashMap<String, Object>();
        value(parsed, "--port").ifPresent(text -> settings.put("micronaut.server.port", port("port", text)));
        value(parsed, "--grpc-port").ifPresent(text -> settings.put("grpc.server.port", port("grpc-port", text)));
        value(parsed, "--threads").ifPresent(text -> settings.put("urtext.threads", Parameter.THREADS.parse(text)));
        value(parsed, "--data").ifPresent(text -> settings.put("urtext.data", folder(text)));
        return Deployable.serve(ROLES, settings);
    }

    private static Optional<String> value(ParseResult parsed, String option) {
        return Optional.ofNullable(parsed.matchedOption(option))
                .map(matched -> matched.stringValues().get(0));
    }

    private static int port(String option, String text) {
        return Parameter.integer(option, 0, HIGHEST_PORT, "").parse(text).intValue();
    }

    private static String folder(String name) {
        try {
            return Files.createDirectories(AnalysisCommand.pathOf(name)).toString();
        } catch (IOException e) {
            throw new InputException("INVALID_PATH", "The data folder " + name + " cannot be made.");
        }
    }
}
