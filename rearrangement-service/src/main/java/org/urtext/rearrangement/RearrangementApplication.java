package org.urtext.rearrangement;

import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.runtime.Deployable;
import org.urtext.rearrangement.rpc.RearrangementRpc;

/** Runs the rearrangement service on its own. */
@Factory
public final class RearrangementApplication {
    public static void main(String[] args) {
        System.exit(Deployable.serve(List.of("rearrangement"), Map.of(), args));
    }

    @Singleton
    RearrangementRpc service(@Named("solvers") CallRunner solvers) {
        return new RearrangementRpc(solvers);
    }
}
