package org.urtext.gateway.app;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.NameResolverRegistry;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.grpc.MetricCollectingClientInterceptor;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.urtext.common.runtime.MutualTls;
import org.urtext.common.runtime.Settings;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Services;

/** A channel to each service that the catalogue needs. gRPC deals a channel's calls out to its replicas in turn. */
@Factory
@Requires(notEnv = "all")
final class RemoteServices {
    private static final int LARGEST_MESSAGE_BYTES = 64 << 20;
    private static final int PING_SECONDS = 20;

    static {
        NameResolverRegistry.getDefaultRegistry().register(new AddressList());
    }

    private final Map<String, ManagedChannel> channels = new HashMap<>();

    @Singleton
    Services services(Settings settings, MutualTls tls, MeterRegistry registry) {
        Catalogue.analyses().stream()
                .flatMap(analysis -> analysis.steps().stream())
                .forEach(step -> channels.computeIfAbsent(
                        step.call().get().service(), service -> connect(service, settings, tls, registry)));
        return new Services(service -> requireNonNull(channels.get(service)), settings.integer("urtext.fan-out", 1));
    }

    private static ManagedChannel connect(String service, Settings settings, MutualTls tls, MeterRegistry registry) {
        String key = "grpc.channels." + Splitter.on('.').splitToList(service).get(1) + ".target";
        try {
            ManagedChannel channel = Grpc.newChannelBuilder(settings.text(key).orElse(""), tls.forClient())
                    .defaultLoadBalancingPolicy("round_robin")
                    .disableServiceConfigLookUp()
                    .maxInboundMessageSize(LARGEST_MESSAGE_BYTES)
                    .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                    .keepAliveTimeout(3 * PING_SECONDS, TimeUnit.SECONDS)
                    // A channel that must first connect gives all waiting calls to the replica that answers first.
                    .idleTimeout(Long.MAX_VALUE, TimeUnit.DAYS)
                    .intercept(new MetricCollectingClientInterceptor(registry))
                    .build();
            channel.getState(true);
            return channel;
        } catch (IllegalArgumentException e) {
            throw Settings.refusal(
                    key, "must be dns:///HOST:PORT, or ipv4:///ADDRESS:PORT,ADDRESS:PORT for a list of replicas.");
        }
    }

    @PreDestroy
    void close() {
        channels.values().forEach(ManagedChannel::shutdownNow);
    }
}
