package org.urtext.gateway.analysis;

import com.google.protobuf.Message;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.StreamCall;
import org.urtext.common.rpc.ThreadLimit;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.Progress;
import org.urtext.proto.common.v1.Warning;

/** One run of an analysis: what its body reads from, calls through and writes to. */
public final class Run {
    private final Arguments arguments;
    private final Services services;
    private final Consumer<Progress> listener;
    private final Set<String> stepsTaken = new HashSet<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Map<String, Outcome.File> files = new HashMap<>();
    private final Json summary = new Json();
    private String answer = "";

    private Run(Arguments arguments, Services services, Consumer<Progress> listener) {
        this.arguments = arguments;
        this.services = services;
        this.listener = listener;
    }

    /** The deadline and cancellation of the current gRPC context apply to every step. */
    public static Outcome execute(Arguments arguments, Services services, Consumer<Progress> listener) {
        var run = new Run(arguments, services, listener);
        run.summary.put("analysis", arguments.analysis().title()).put("version", Version.get());
        listener.accept(Progress.newBuilder().setStage("reading").build());
        arguments.analysis().body().accept(run);
        return run.finish();
    }

    public Arguments arguments() {
        return arguments;
    }

    public <Q extends Message, R extends Message> R call(Step<Q, R> step, Q request) {
        return call(step, 0, request);
    }

    /** Takes one block of a step that comes in several. */
    public <Q extends Message, R extends Message> R call(Step<Q, R> step, int block, Q request) {
        if (arguments.analysis().steps().stream().map(Step::key).noneMatch(step.key()::equals)
                || !stepsTaken.add(step.key() + "/" + block)) {
            throw new IllegalStateException("The step " + step.key() + " is not declared, or was taken before.");
        }
        StreamCall<Q, R> call = step.call().get();
        Channel channel = services.channel(call.service());
        Channel limited = arguments
                .find(Parameter.THREADS)
                .map(threads -> ThreadLimit.on(channel, threads.intValue()))
                .orElse(channel);
        try {
            return call.call(limited, request, listener);
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != Status.Code.UNAVAILABLE) {
                throw e;
            }
            throw e.getStatus()
                    .withDescription("The service " + call.service() + " cannot be reached. Try again later.")
                    .asRuntimeException();
        }
    }

    /** The same warning from two steps is kept once. */
    public void warn(Warning warning) {
        warnings.add(warning);
    }

    public void warn(String reason, String message) {
        warn(CommonMessages.warning(reason, message));
    }

    public Json summary() {
        return summary;
    }

    /** States the result in a sentence. */
    public void answer(String sentence) {
        answer = sentence;
        summary.put("answer", sentence);
    }

    /** Declares a result. The writer runs only if the file is wanted, straight into its destination. */
    public void write(ResultFile file, Consumer<TextOutput> writer) {
        if (!arguments.analysis().fileNames().contains(file.name())) {
            throw new IllegalStateException("The file " + file.name() + " is not declared.");
        }
        files.put(file.name(), new Outcome.File(file, writer));
    }

    private Outcome finish() {
        write(ResultFile.SUMMARY, out -> out.text(summary.toString()));
        List<Outcome.File> written = arguments.analysis().fileNames().stream()
                .map(files::get)
                .filter(Objects::nonNull)
                .toList();
        var outcome = new Outcome(answer, summary, List.copyOf(warnings), written);
        summary.put("options", arguments.echo())
                .put("files", written.stream().map(Outcome.File::name).toList())
                .put("warnings", outcome.warningsAsJson());
        return outcome;
    }
}
