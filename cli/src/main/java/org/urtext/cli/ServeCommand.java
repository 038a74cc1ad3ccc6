package org.urtext.cli;

import java.util.HashMap;
import java.util.List;
import org.urtext.common.runtime.Deployable;
import org.urtext.gateway.analysis.Parameter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code urtext serve}: the gateway and every service in one process. */
final class ServeCommand implements Commands.Action {
    static final List<String> ROLES = List.of("phylo", "rearrangement", "sbh", "mapping", "gateway", "all");
    static final int HIGHEST_PORT = 65_535;

    CommandSpec spec() {
        return Commands.command(
                        this,
                        "serve",
                        "Serves every analysis over HTTP and gRPC, and keeps jobs.",
                        "urtext serve --port 8080",
                        "",
                        "PostgreSQL, TLS and limits are set by environment variables: see docs/operations.md.")
                .addOption(Commands.option("--port", "N", "The HTTP port; 0 takes any free one. Default: 8080."))
                .addOption(Commands.option("--grpc-port", "N", "The gRPC port; 0 takes any free one. Default: 50051."))
                .addOption(Commands.option(
                        "--host", "ADDRESS", "Where to listen. Beyond loopback it needs API keys. Default: 127.0.0.1."))
                .addOption(Commands.option(
                        "--keys", "FILE", "Requires an API key. The file has a line NAME:KEY for each."))
                .addOption(Commands.option("--data", "DIR", "Where jobs are kept. Default: ~/.local/share/urtext."))
                .addOption(Commands.option("--threads", "N", Parameter.THREADS.help()));
    }

    @Override
    public int run(ParseResult parsed) {
        var settings = new HashMap<String, Object>();
        Commands.value(parsed, "--port").ifPresent(text -> settings.put("micronaut.server.port", port("port", text)));
        Commands.value(parsed, "--grpc-port")
                .ifPresent(text -> settings.put("grpc.server.port", port("grpc-port", text)));
        Commands.value(parsed, "--host").ifPresent(text -> settings.put("urtext.host", text));
        Commands.value(parsed, "--keys")
                .ifPresent(text -> settings.put(
                        "urtext.api-keys-file", AnalysisCommand.pathOf(text).toString()));
        Commands.value(parsed, "--data")
                .ifPresent(text ->
                        settings.put("urtext.data", AnalysisCommand.pathOf(text).toString()));
        Commands.value(parsed, "--threads")
                .ifPresent(text -> settings.put("urtext.threads", Parameter.THREADS.parse(text)));
        return Deployable.serve(ROLES, settings);
    }

    private static int port(String option, String text) {
        return Parameter.integer(option, 0, HIGHEST_PORT, "").parse(text).intValue();
    }
}
