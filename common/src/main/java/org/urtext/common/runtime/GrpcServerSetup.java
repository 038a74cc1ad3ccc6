package org.urtext.common.runtime;

import io.grpc.ServerBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The connections of every deployable's gRPC server. */
@Singleton
final class GrpcServerSetup implements BeanCreatedEventListener<ServerBuilder<?>> {
    /** The shortest interval that gRPC lets a client choose. */
    private static final int PING_SECONDS = 10;

    private final MutualTls tls;
    private final Duration connectionAge;

    GrpcServerSetup(Settings settings, MutualTls tls) {
        this.tls = tls;
        connectionAge = settings.duration("urtext.connection-age");
    }

    @Override
    public ServerBuilder<?> onCreated(BeanCreatedEvent<ServerBuilder<?>> event) {
        var server = (NettyServerBuilder) event.getBean();
        tls.secure(server);
        // A client looks for new replicas only when a connection ends. Its running calls are left to finish.
        if (!connectionAge.isZero()) {
            server.maxConnectionAge(connectionAge.toMillis(), TimeUnit.MILLISECONDS);
        }
        // Pings find a peer whose machine has died, which would otherwise leave its calls open for hours.
        return server.keepAliveTime(3 * PING_SECONDS, TimeUnit.SECONDS)
                .keepAliveTimeout(6 * PING_SECONDS, TimeUnit.SECONDS)
                .permitKeepAliveTime(PING_SECONDS, TimeUnit.SECONDS);
    }
}
