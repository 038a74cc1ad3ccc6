package org.urtext.gateway.http;

import io.grpc.Context;
import io.micronaut.context.annotation.Value;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.server.multipart.MultipartBody;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Services;

/** Runs an analysis while the client waits. */
@Controller("/v1/{group}/{name}")
@ExecuteOn(TaskExecutors.BLOCKING)
final class AnalysisController {
    private final Services services;
    private final Replies replies;

    AnalysisController(Services services, @Value("${urtext.data:}") String dataFolder) {
        this.services = services;
        replies = new Replies(Path.of(dataFolder.isEmpty() ? System.getProperty("java.io.tmpdir") : dataFolder));
    }

    @Post(consumes = MediaType.MULTIPART_FORM_DATA, produces = MediaType.ALL)
    HttpResponse<?> runForm(String group, String name, HttpRequest<?> request, @Body MultipartBody form) {
        return run(group, name, request, submission -> submission.addForm(form));
    }

    @Post(consumes = MediaType.ALL, produces = MediaType.ALL)
    HttpResponse<?> runBody(String group, String name, ServerHttpRequest<?> request) {
        return run(group, name, request, submission -> submission.addBody(request));
    }

    /** A client that hangs up cancels the solvers. */
    private HttpResponse<?> run(String group, String name, HttpRequest<?> request, Consumer<Submission> readBody) {
        ChannelFuture closed = ((NettyHttpRequest<?>) request)
                .getChannelHandlerContext()
                .channel()
                .closeFuture();
        try (Context.CancellableContext context = Context.ROOT.withCancellation()) {
            ChannelFutureListener hangUp = future -> context.cancel(null);
            closed.addListener(hangUp);
            Context previous = context.attach();
            try {
                var submission = new Submission(Catalogue.get(group, name), request);
                readBody.accept(submission);
                Outcome outcome = Run.execute(submission.arguments(), services, progress -> {});
                return submission.wantedFile().isPresent()
                        ? replies.file(outcome.file(submission.wantedFile().get()))
                        : replies.json(outcome);
            } finally {
                context.detach(previous);
                closed.removeListener(hangUp);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return Problems.of(e);
        }
    }
}
