package org.urtext.gateway.analysis.phylo;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.text.Accents;
import org.urtext.proto.phylo.v1.RootTreeRequest;
import org.urtext.proto.phylo.v1.RootTreeResponse;

/** The options that root a tree. */
final class RootOptions {
    static final Parameter<List<String>> OUTGROUP =
            Parameter.names("outgroup", "Roots the tree on the branch to this leaf, or to these leaves.");
    static final Parameter<Boolean> MIDPOINT =
            Parameter.flag("midpoint", "Roots the tree halfway along its longest path.");
    static final List<Parameter<?>> ALL = List.of(OUTGROUP, MIDPOINT);

    private RootOptions() {}

    /** Refuses, before the long steps, what the last one would. */
    static void check(Arguments arguments, Collection<String> taxa) {
        if (arguments.isGiven(OUTGROUP)) {
            arguments.refuse(List.of(MIDPOINT), "together with an outgroup");
            OUTGROUP.requireKnown(Accents.asIn(taxa, arguments.get(OUTGROUP)), new HashSet<>(taxa)::contains);
        }
    }

    /** Roots the tree as the options say, and notes how in the summary. */
    static org.urtext.proto.common.v1.Tree apply(
            Run run,
            org.urtext.proto.common.v1.Tree tree,
            boolean midpointByDefault,
            UnaryOperator<List<String>> spelling) {
        List<String> outgroup = run.arguments().find(OUTGROUP).map(spelling).orElse(List.of());
        if (outgroup.isEmpty() && !run.arguments().get(MIDPOINT) && !midpointByDefault) {
            run.summary().put("rooting", "unchanged");
            return tree;
        }
        run.summary().put("rooting", outgroup.isEmpty() ? "midpoint" : "outgroup");
        RootTreeResponse response = run.call(
                PhyloSteps.ROOT,
                RootTreeRequest.newBuilder()
                        .setTree(tree)
                        .addAllOutgroup(outgroup)
                        .build());
        response.getWarningsList().forEach(run::warn);
        return response.getTree();
    }
}
