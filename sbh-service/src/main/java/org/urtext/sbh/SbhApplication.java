package org.urtext.sbh;

import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.runtime.Deployable;
import org.urtext.sbh.rpc.SbhRpc;

/** Runs the sbh service on its own. */
@Factory
public final class SbhApplication {
    public static void main(String[] args) {
        System.exit(Deployable.serve(List.of("sbh"), Map.of(), args));
    }

    @Singleton
    SbhRpc service(@Named("solvers") CallRunner solvers) {
        return new SbhRpc(solvers);
    }
}
