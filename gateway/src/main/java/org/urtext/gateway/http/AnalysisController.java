package org.urtext.gateway.http;

import io.grpc.Context;
import io.grpc.Status;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.urtext.common.rpc.Daemons;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analyses;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;

/** Runs an analysis while the client waits. */
@Controller("/v1/{group}/{name}")
@ExecuteOn(TaskExecutors.BLOCKING)
final class AnalysisController {
    /** A header with the seconds after which the client no longer wants the answer. */
    static final String TIMEOUT = "Request-Timeout";

    private static final ScheduledExecutorService DEADLINES = deadlines();

    private final Analyses analyses;
    private final Uploads uploads;
    private final Replies replies;

    AnalysisController(Analyses analyses, Uploads uploads, Replies replies) {
        this.uploads = uploads;
        this.analyses = analyses;
        this.replies = replies;
    }

    private static ScheduledExecutorService deadlines() {
        var timer = new ScheduledThreadPoolExecutor(1, new Daemons("urtext-deadlines"));
        timer.setRemoveOnCancelPolicy(true);
        return timer;
    }

    @Post(consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<?> runAnalysis(String group, String name, ServerHttpRequest<?> request) {
        return RequestFilters.serve(request, () -> whileWanted(Catalogue.get(group, name), request));
    }

    /** A client that hangs up cancels the solvers, and so does its deadline. */
    private HttpResponse<?> whileWanted(Analysis analysis, ServerHttpRequest<?> request) throws Exception {
        try (Context.CancellableContext context = contextOf(request)) {
            Runnable stopWatching = Connections.whenClosed(request, context::close);
            try {
                return context.call(() -> analyses.pool().run(analysis.title(), () -> run(analysis, request)));
            } catch (RuntimeException e) {
                if (context.getDeadline() != null && context.getDeadline().isExpired()) {
                    throw Status.DEADLINE_EXCEEDED
                            .withDescription(
                                    "The analysis did not end within the request's time-out. Submit it as a job.")
                            .asRuntimeException();
                }
                throw e;
            } finally {
                stopWatching.run();
            }
        }
    }

    private static Context.CancellableContext contextOf(HttpRequest<?> request) {
        String timeout = request.getHeaders().get(TIMEOUT);
        if (timeout == null) {
            return Context.current().withCancellation();
        }
        double seconds = Parameter.number(TIMEOUT, 0, 1e6, "").parse(timeout);
        return Context.current().withDeadlineAfter((long) (1000 * seconds), TimeUnit.MILLISECONDS, DEADLINES);
    }

    private HttpResponse<?> run(Analysis analysis, ServerHttpRequest<?> request) {
        try (var submission = new Submission(analysis, uploads, analyses.mostDecompressed())) {
            Outcome outcome = Run.execute(submission.read(request), analyses.services(), progress -> {});
            if (submission.wantedFile().isEmpty()) {
                return replies.json(outcome);
            }
            Outcome.File file = outcome.file(submission.wantedFile().get());
            return replies.spooled(ResultFile.mediaType(file.name()), file::writeTo);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
