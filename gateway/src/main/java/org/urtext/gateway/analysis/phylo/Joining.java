package org.urtext.gateway.analysis.phylo;

import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Step;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.phylo.v1.BuildTreeRequest;
import org.urtext.proto.phylo.v1.BuildTreeResponse;
import org.urtext.proto.phylo.v1.JoiningMethod;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;

/** The phylo service's step from distances of any kind to a tree. */
public final class Joining {
    public static final Step<BuildTreeRequest, BuildTreeResponse> START_TREE =
            new Step<>("start-tree", "Make a first tree from the distances.", Joining::buildTree);
    static final Step<BuildTreeRequest, BuildTreeResponse> TREE =
            new Step<>("tree", "Join the taxa into a tree.", Joining::buildTree);

    private Joining() {}

    private static StreamCall<BuildTreeRequest, BuildTreeResponse> buildTree() {
        return new StreamCall<>(PhyloServiceGrpc.getStreamBuildTreeMethod(), BuildTreeResponse.getDefaultInstance());
    }

    public static org.urtext.proto.common.v1.Tree join(
            Run run, Step<BuildTreeRequest, BuildTreeResponse> step, DistanceMatrix matrix, boolean bionj) {
        run.cite(bionj ? Citation.BIONJ : Citation.NEIGHBOUR_JOINING);
        JoiningMethod method = bionj ? JoiningMethod.JOINING_METHOD_BIONJ : JoiningMethod.JOINING_METHOD_NJ;
        return run.call(
                        step,
                        BuildTreeRequest.newBuilder()
                                .setMatrix(matrix)
                                .setMethod(method)
                                .build())
                .getTree();
    }
}
