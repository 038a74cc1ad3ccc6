package org.urtext.phylo;

import io.micronaut.context.annotation.Factory;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.runtime.Deployable;
import org.urtext.phylo.rpc.PhyloRpc;

/** Runs the phylo service on its own. */
@Factory
public final class PhyloApplication {
    public static void main(String[] args) {
        System.exit(Deployable.serve(List.of("phylo"), Map.of(), args));
    }

    @Singleton
    PhyloRpc service(@Named("solvers") CallRunner solvers) {
        return new PhyloRpc(solvers);
    }
}
