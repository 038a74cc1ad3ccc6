package org.urtext.mapping;

import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.runtime.Deployable;
import org.urtext.mapping.rpc.MappingRpc;

/** Runs the mapping service on its own. */
@Factory
public final class MappingApplication {
    public static void main(String[] args) {
        System.exit(Deployable.serve(List.of("mapping"), Map.of(), args));
    }

    @Singleton
    MappingRpc service(@Named("solvers") CallRunner solvers) {
        return new MappingRpc(solvers);
    }
}
