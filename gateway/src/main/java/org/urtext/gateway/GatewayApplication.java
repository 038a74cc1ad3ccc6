package org.urtext.gateway;

import static java.util.Objects.requireNonNull;

import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import io.micronaut.grpc.annotation.GrpcChannel;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.runtime.Deployable;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.rpc.GatewayRpc;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.rearrangement.v1.RearrangementServiceGrpc;

/** Runs the gateway on its own, against services elsewhere. */
@Factory
public final class GatewayApplication {
    public static void main(String[] args) {
        System.exit(Deployable.serve(List.of("gateway"), Map.of(), args));
    }

    @Singleton
    @Requires(notEnv = "all")
    Services remoteServices(
            @GrpcChannel("phylo") ManagedChannel phylo, @GrpcChannel("rearrangement") ManagedChannel rearrangement) {
        Map<String, Channel> channels =
                Map.of(PhyloServiceGrpc.SERVICE_NAME, phylo, RearrangementServiceGrpc.SERVICE_NAME, rearrangement);
        return service -> requireNonNull(channels.get(service));
    }

    @Singleton
    @Named("analyses")
    @Bean(preDestroy = "close")
    CallRunner analyses() {
        return CallRunner.forWaiting();
    }

    @Singleton
    GatewayRpc service(Services services, @Named("analyses") CallRunner runner) {
        return new GatewayRpc(services, runner);
    }
}
