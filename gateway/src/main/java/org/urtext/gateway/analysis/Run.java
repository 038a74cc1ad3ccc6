package org.urtext.gateway.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.Progress;
import org.urtext.proto.common.v1.Warning;

/** One run of an analysis: what its body reads from, calls through and writes to. */
public final class Run {
    private static final int REPORT_FORMAT = 1;

    private final Arguments arguments;
    private final StepCaller steps;
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Map<String, Outcome.File> files = new HashMap<>();
    private final Json summary = new Json();
    private final List<Supplier<Json>> pictures = new ArrayList<>();
    private final Set<Citation> citations = EnumSet.noneOf(Citation.class);
    private String answer = "";

    private Run(Arguments arguments, Services services, Journal journal) {
        this.arguments = arguments;
        steps = new StepCaller(arguments, services, journal);
    }

    /** The deadline and cancellation of the current gRPC context apply to every step. */
    public static Outcome execute(Arguments arguments, Services services, Journal journal) {
        var run = new Run(arguments, services, journal);
        run.summary.put("analysis", arguments.analysis().title()).put("version", Version.get());
        journal.progress(Progress.newBuilder().setStage("reading").build());
        arguments.analysis().body().accept(run);
        return run.finish();
    }

    public Arguments arguments() {
        return arguments;
    }

    public <Q extends Message, R extends Message> R call(Step<Q, R> step, Q request) {
        return steps.call(step, List.of(request)).get(0);
    }

    /**
     * Takes a step in blocks, which replicas work on side by side, and returns their responses in order. The joined
     * result must not depend on the blocks: where there are no replicas, the whole work is one block.
     */
    public <Q extends Message, R extends Message> List<R> spread(
            Step<Q, R> step, Workload work, Function<Workload.Block, Q> requestOf) {
        List<Workload.Block> blocks = steps.canSpread() ? work.blocks() : List.of(work.whole());
        return steps.call(step, blocks.stream().map(requestOf).toList());
    }

    /** The responses of two steps. */
    public record Both<A, B>(A first, B second) {}

    /** Takes two steps side by side. If one fails, the other is cancelled. */
    public <P extends Message, A extends Message, Q extends Message, B extends Message> Both<A, B> callBoth(
            Step<P, A> first, P firstRequest, Step<Q, B> second, Q secondRequest) {
        var one = new AtomicReference<A>();
        var other = new AtomicReference<B>();
        List<Runnable> calls =
                List.of(() -> one.set(call(first, firstRequest)), () -> other.set(call(second, secondRequest)));
        FanOut.run(
                2,
                2,
                index -> {
                    calls.get(index).run();
                    return index;
                },
                done -> {});
        return new Both<>(requireNonNull(one.get()), requireNonNull(other.get()));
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
        answer = Words.onOneLine(sentence);
        summary.put("answer", answer);
    }

    /** Declares a result. The writer runs only if the file is wanted, straight into its destination. */
    public void write(ResultFile file, Consumer<TextOutput> writer) {
        if (!arguments.analysis().fileNames().contains(file.name())) {
            throw new IllegalStateException("The file " + file.name() + " is not declared.");
        }
        files.put(file.name(), new Outcome.File(file, writer));
    }

    /** Declares a picture of the result, which is made only if the report is wanted. */
    public void draw(Supplier<Json> picture) {
        pictures.add(picture);
    }

    /** The same for the main picture, where others were declared on the way to it. */
    public void drawFirst(Supplier<Json> picture) {
        pictures.add(0, picture);
    }

    public void cite(Citation method) {
        citations.add(method);
    }

    private Json report() {
        return new Json()
                .put("format", REPORT_FORMAT)
                .put("question", arguments.analysis().question())
                .put("summary", summary)
                .put("pictures", pictures.stream().map(Supplier::get).toList());
    }

    private Outcome finish() {
        Supplier<String> report = Suppliers.memoize(() -> report().toLine());
        write(ResultFile.REPORT, out -> out.text(report.get()).character('\n'));
        write(ResultFile.SUMMARY, out -> out.text(summary.toString()));
        List<Outcome.File> written = arguments.analysis().fileNames().stream()
                .map(files::get)
                .filter(Objects::nonNull)
                .toList();
        var outcome = new Outcome(answer, summary, List.copyOf(warnings), written);
        summary.put("citations", citations.stream().map(Citation::text).toList())
                .put("options", arguments.echo())
                .put("files", written.stream().map(Outcome.File::name).toList())
                .put("warnings", outcome.warningsAsJson());
        return outcome;
    }
}
