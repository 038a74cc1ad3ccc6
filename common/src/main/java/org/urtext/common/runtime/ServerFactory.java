package org.urtext.common.runtime;

import io.grpc.BindableService;
import io.grpc.ServerInterceptor;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Caller;

/** What every deployable's gRPC server has, beside the health service that Micronaut adds. */
@Factory
final class ServerFactory {
    @Singleton
    @Named("reflection")
    BindableService reflection() {
        return ProtoReflectionServiceV1.newInstance();
    }

    @Singleton
    @Named("reflection-v1alpha")
    @SuppressWarnings("deprecation") // Python's reflection client still asks for this version.
    BindableService earlierReflection() {
        return ProtoReflectionService.newInstance();
    }

    @Singleton
    ServerInterceptor callers() {
        return new Caller.Reader();
    }

    @Singleton
    @Named("solvers")
    @Bean(preDestroy = "close")
    CallRunner solvers(Settings settings, Telemetry telemetry) {
        return CallRunner.forSolvers(
                settings.threads(), settings.integer("urtext.queue", 0), telemetry.monitor("solver"));
    }
}
