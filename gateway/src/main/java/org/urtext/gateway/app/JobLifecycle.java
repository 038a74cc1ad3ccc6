package org.urtext.gateway.app;

import io.micronaut.runtime.event.annotation.EventListener;
import io.micronaut.runtime.graceful.GracefulShutdownCapable;
import io.micronaut.runtime.server.event.ServerStartupEvent;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import org.urtext.gateway.job.JobScheduler;

/** Jobs start once the server has its ports, and are waited for when it is told to end. */
@Singleton
class JobLifecycle implements GracefulShutdownCapable {
    private final JobScheduler scheduler;
    private final AtomicBoolean hasStarted = new AtomicBoolean();

    JobLifecycle(JobScheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** The HTTP and the gRPC server each send this event. */
    @EventListener
    void start(ServerStartupEvent event) {
        if (!hasStarted.getAndSet(true)) {
            scheduler.start();
        }
    }

    @Override
    public CompletionStage<?> shutdownGracefully() {
        return scheduler.drain();
    }
}
