package org.urtext.common.runtime;

import io.grpc.Server;
import io.grpc.protobuf.services.HealthStatusManager;
import io.micronaut.grpc.server.GrpcEmbeddedServer;
import io.micronaut.runtime.graceful.GracefulShutdownCapable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.urtext.common.rpc.Daemons;

/** When the process is told to end, the gRPC server takes no more calls and finishes those that it has. */
@Singleton
final class GrpcDrain implements GracefulShutdownCapable {
    private final Server server;
    private final HealthStatusManager health;

    GrpcDrain(GrpcEmbeddedServer server, HealthStatusManager health) {
        this.server = server.getServer();
        this.health = health;
    }

    @Override
    public CompletionStage<?> shutdownGracefully() {
        health.enterTerminalState();
        server.shutdown();
        return CompletableFuture.runAsync(
                this::awaitCalls,
                task -> new Daemons("urtext-drain").newThread(task).start());
    }

    /** Micronaut would leave open the calls that have outlasted the drain. */
    @PreDestroy
    void cutOff() {
        server.shutdownNow();
    }

    private void awaitCalls() {
        try {
            server.awaitTermination();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
