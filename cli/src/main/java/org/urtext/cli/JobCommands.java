package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code urtext jobs}: the caller's jobs on a server. */
record JobCommands(Console console) {
    private static final String SERVER_VARIABLE = "URTEXT_SERVER";
    private static final String USUAL_SERVER = "http://127.0.0.1:8080";
    private static final int LARGEST_PAGE = 1000;

    CommandSpec spec() {
        CommandSpec jobs = Commands.command(
                null,
                "jobs",
                "Follows and collects jobs on a server. Any analysis becomes one with --server.",
                "urtext jobs list --server http://localhost:8080",
                "",
                "A server's API key is read from URTEXT_API_KEY, and a private CA's PEM file from URTEXT_CA_FILE.");
        List.of(
                        command(this::list, "list", "Lists your jobs as a table, newest first.", "--state running")
                                .addOption(Commands.option(
                                        "--state",
                                        "STATE",
                                        "Only those that are queued, running, succeeded, failed or cancelled."))
                                .addOption(Commands.option("--limit", "N", "The most jobs to list. Default: 50.")),
                        onJobs(this::show, "show", "Prints a job as JSON: its state, steps, progress and files.", "1"),
                        onJobs(
                                this::await,
                                "wait",
                                "Waits until jobs have ended. Fails if one did not succeed.",
                                "1..*"),
                        onJobs(this::get, "get", "Waits for a job and fetches its results.", "1")
                                .addOption(OutputFolder.option("the main file"))
                                .addOption(Commands.option("--file", "NAME", "Fetches this result file alone.")),
                        onJobs(this::cancel, "cancel", "Stops jobs. One that has ended stays as it is.", "1..*"),
                        onJobs(
                                this::delete,
                                "delete",
                                "Stops jobs, and removes them with their inputs and results.",
                                "1..*"))
                .forEach(command -> jobs.addSubcommand(command.name(), command));
        return jobs;
    }

    private static CommandSpec command(Commands.Action action, String name, String summary, String example) {
        return Commands.command(action, name, summary, "urtext jobs " + name + " " + example)
                .addOption(Commands.option(
                        "--server",
                        "URL",
                        "The server. Default: " + SERVER_VARIABLE + ", or else " + USUAL_SERVER + "."));
    }

    private static CommandSpec onJobs(Commands.Action action, String name, String summary, String arity) {
        return command(action, name, summary, "ID")
                .addPositional(PositionalParamSpec.builder()
                        .paramLabel("ID")
                        .type(arity.equals("1") ? String.class : String[].class)
                        .arity(arity)
                        .required(true)
                        .description("The id that was printed when the job was submitted.")
                        .build());
    }

    private ServerClient server(ParseResult parsed) {
        return new ServerClient(
                Commands.value(parsed, "--server")
                        .or(() -> console.variable(SERVER_VARIABLE))
                        .orElse(USUAL_SERVER),
                console);
    }

    private List<RemoteJob> jobs(ParseResult parsed) {
        ServerClient server = server(parsed);
        return parsed.matchedPositional(0).stringValues().stream()
                .map(id -> new RemoteJob(server, id))
                .toList();
    }

    private int list(ParseResult parsed) throws IOException {
        ServerClient server = server(parsed);
        long most = Parameter.integer("limit", 1, Long.MAX_VALUE, "")
                .parse(Commands.value(parsed, "--limit").orElse("50"));
        String state = URLEncoder.encode(Commands.value(parsed, "--state").orElse(""), UTF_8);
        var jobs = new ArrayList<JsonNode>();
        String token = "";
        do {
            JsonNode page = server.json(
                    "/v1/jobs?state=" + state + "&pageSize=" + Math.min(LARGEST_PAGE, most - jobs.size())
                            + "&pageToken=" + URLEncoder.encode(token, UTF_8),
                    ServerClient.Request.GET);
            page.path("jobs").forEach(jobs::add);
            token = page.path("nextPageToken").asText();
        } while (!token.isEmpty() && jobs.size() < most);
        TextOutput.write(console.out(), out -> {
            var table = new Table(out, "id", "state", "created", "analysis", "input");
            for (JsonNode job : jobs) {
                Stream.of("/id", "/state", "/createdAt", "/analysis", "/inputs/0/name")
                        .forEach(field -> table.text(job.at(field).asText()));
            }
        });
        return Commands.SUCCESS;
    }

    private int show(ParseResult parsed) throws IOException {
        console.out().write((jobs(parsed).get(0).describe().toPrettyString() + "\n").getBytes(UTF_8));
        return Commands.SUCCESS;
    }

    private int await(ParseResult parsed) {
        return forEach(
                parsed, job -> console.errors().println(job.await(console).answer()));
    }

    private int get(ParseResult parsed) throws IOException {
        RemoteJob job = jobs(parsed).get(0);
        Optional<OutputFolder> folder = OutputFolder.of(parsed, List.of(), List.of());
        Delivery delivery = job.await(console);
        Commands.value(parsed, "--file").map(delivery::only).orElse(delivery).to(folder, console);
        return Commands.SUCCESS;
    }

    private int cancel(ParseResult parsed) {
        return forEach(
                parsed,
                job -> console.errors()
                        .println(job.id() + " " + job.cancel().path("state").asText()));
    }

    private int delete(ParseResult parsed) {
        return forEach(parsed, RemoteJob::delete);
    }

    /** A job that is unknown or has failed does not keep the others from their turn. */
    private int forEach(ParseResult parsed, Consumer<RemoteJob> action) {
        int status = Commands.SUCCESS;
        for (RemoteJob job : jobs(parsed)) {
            try {
                action.accept(job);
            } catch (InputException | ServerException e) {
                console.errors().println(e.getMessage());
                status = Math.max(status, e instanceof InputException ? Commands.BAD_INPUT : Commands.FAILURE);
            }
        }
        return status;
    }
}
