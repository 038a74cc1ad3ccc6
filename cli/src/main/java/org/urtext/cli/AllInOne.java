package org.urtext.cli;

import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.util.List;
import org.urtext.common.rpc.LocalServer;
import org.urtext.common.runtime.Settings;
import org.urtext.gateway.analysis.Services;
import org.urtext.mapping.rpc.MappingRpc;
import org.urtext.phylo.rpc.PhyloRpc;
import org.urtext.rearrangement.rpc.RearrangementRpc;
import org.urtext.sbh.rpc.SbhRpc;

/** In {@code urtext serve}, the gateway reaches the services inside the process. They are on the gRPC port as well. */
@Factory
@Requires(env = "all")
final class AllInOne {
    @Singleton
    @Bean(preDestroy = "close")
    LocalServer server(PhyloRpc phylo, RearrangementRpc rearrangement, SbhRpc sbh, MappingRpc mapping) {
        return new LocalServer(List.of(phylo, rearrangement, sbh, mapping));
    }

    @Singleton
    Services localServices(LocalServer server, Settings settings) {
        // More blocks than threads would only wait in the queue.
        return new Services(service -> server.channel(), settings.threads() + 1);
    }
}
