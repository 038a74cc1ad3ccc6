package org.urtext.common.rpc;

import io.grpc.BindableService;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves gRPC services inside this process. Messages are passed by reference, and no port is opened. */
public final class LocalServer implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final Server server;
    private final ManagedChannel channel;

    public LocalServer(List<? extends BindableService> services) {
        String name = "urtext-" + COUNT.incrementAndGet();
        var builder = InProcessServerBuilder.forName(name).intercept(new Caller.Reader());
        services.forEach(builder::addService);
        try {
            server = builder.build().start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        channel = InProcessChannelBuilder.forName(name).build();
    }

    public Channel channel() {
        return channel;
    }

    @Override
    public void close() {
        channel.shutdownNow();
        server.shutdownNow();
    }
}
