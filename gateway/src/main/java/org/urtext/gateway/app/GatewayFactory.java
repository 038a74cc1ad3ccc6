package org.urtext.gateway.app;

import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import org.urtext.common.core.Memory;
import org.urtext.common.core.MemoryLedger;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Pool;
import org.urtext.common.runtime.Settings;
import org.urtext.common.runtime.Telemetry;
import org.urtext.gateway.analysis.Analyses;
import org.urtext.gateway.analysis.Services;
import org.urtext.gateway.http.DataFolder;
import org.urtext.gateway.rpc.GatewayRpc;

/** Builds what runs an analysis while its caller waits. */
@Factory
final class GatewayFactory {
    static final String MAX_DECOMPRESSED = "urtext.max-decompressed";

    @Singleton
    DataFolder dataFolder(Settings settings) {
        return DataFolder.create(settings.text("urtext.data"));
    }

    @Singleton
    MemoryLedger memory() {
        return new MemoryLedger(Memory.limit());
    }

    /** There is no queue here: calls wait in the services' queues. */
    @Singleton
    Analyses analyses(Services services, MemoryLedger memory, Telemetry telemetry, Settings settings) {
        int size = settings.integer("urtext.max-requests", 1);
        return new Analyses(
                services,
                Pool.withoutQueue(size, memory, telemetry.monitor("analysis")),
                settings.bytes(MAX_DECOMPRESSED));
    }

    @Singleton
    @Named("analyses")
    @Bean(preDestroy = "close")
    CallRunner runner() {
        return CallRunner.forWaiting();
    }

    @Singleton
    GatewayRpc service(Analyses analyses, @Named("analyses") CallRunner runner) {
        return new GatewayRpc(analyses, runner);
    }
}
