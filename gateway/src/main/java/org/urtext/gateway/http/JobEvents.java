package org.urtext.gateway.http;

import io.micronaut.http.sse.Event;
import io.micronaut.runtime.graceful.GracefulShutdownCapable;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.urtext.gateway.job.Job;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * A job's progress as server-sent events, each the whole job. They come from the store, so any gateway can follow any
 * job, and a client that connects again has missed nothing.
 */
@Singleton
final class JobEvents implements GracefulShutdownCapable {
    private static final Duration POLL = Duration.ofMillis(200);

    /** An unchanged job is sent again this often, so that proxies keep the connection and a dead one is noticed. */
    private static final int POLLS_A_REPEAT = 50;

    private record Snapshot(String json, boolean isFinal, long period) {}

    private final JobViews views;
    private final Sinks.One<Boolean> stopping = Sinks.one();

    JobEvents(JobViews views) {
        this.views = views;
    }

    /** Ends after the final state. It ends early if the job is deleted, the store fails, or this gateway stops. */
    Flux<Event<String>> follow(String owner, String id) {
        return Flux.interval(Duration.ZERO, POLL)
                .onBackpressureLatest()
                .publishOn(Schedulers.boundedElastic(), 1)
                .map(poll -> {
                    Job job = views.store().get(owner, id);
                    return new Snapshot(
                            views.describe(job).toLine(), job.state().isFinal(), poll / POLLS_A_REPEAT);
                })
                .distinctUntilChanged()
                .takeUntil(Snapshot::isFinal)
                .takeUntilOther(stopping.asMono())
                .onErrorComplete()
                .map(snapshot -> Event.of(snapshot.json));
    }

    @Override
    public CompletionStage<?> shutdownGracefully() {
        stopping.emitValue(true, Sinks.EmitFailureHandler.FAIL_FAST);
        return CompletableFuture.completedFuture(true);
    }
}
