package org.urtext.gateway.analysis.phylo;

import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.analysis.Step;
import org.urtext.proto.phylo.v1.BootstrapRequest;
import org.urtext.proto.phylo.v1.BootstrapResponse;
import org.urtext.proto.phylo.v1.ComputeDistancesRequest;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.RootTreeRequest;
import org.urtext.proto.phylo.v1.RootTreeResponse;
import org.urtext.proto.phylo.v1.SimulateRequest;
import org.urtext.proto.phylo.v1.SimulateResponse;

/** The calls to the phylo service. Their classes load when a step is taken, so that help starts quickly. */
final class PhyloSteps {
    static final Step<ComputeDistancesRequest, ComputeDistancesResponse> DISTANCES = new Step<>(
            "distances", "Estimate the distance between each pair of sequences.", PhyloSteps::computeDistances);
    static final Step<FitModelRequest, FitModelResponse> FIT = new Step<>(
            "fit",
            "Choose and fit the model and the branch lengths, and improve the tree if asked to.",
            () -> new StreamCall<>(PhyloServiceGrpc.getStreamFitModelMethod(), FitModelResponse.getDefaultInstance()));
    static final Step<ComputeDistancesRequest, ComputeDistancesResponse> FITTED_DISTANCES = new Step<>(
            "fitted-distances", "Estimate the distances again under the fitted model.", PhyloSteps::computeDistances);
    static final Step<BootstrapRequest, BootstrapResponse> BOOTSTRAP = new Step<>(
            "bootstrap",
            "Test the branches on resampled columns.",
            () -> new StreamCall<>(
                    PhyloServiceGrpc.getStreamBootstrapMethod(), BootstrapResponse.getDefaultInstance()));
    static final Step<RootTreeRequest, RootTreeResponse> ROOT = new Step<>(
            "root",
            "Root the tree.",
            () -> new StreamCall<>(PhyloServiceGrpc.getStreamRootTreeMethod(), RootTreeResponse.getDefaultInstance()));
    static final Step<ReconstructRequest, ReconstructResponse> ANCESTORS = new Step<>(
            "ancestors",
            "Reconstruct the sequence at every ancestor.",
            () -> new StreamCall<>(
                    PhyloServiceGrpc.getStreamReconstructMethod(), ReconstructResponse.getDefaultInstance()));
    static final Step<SimulateRequest, SimulateResponse> SIMULATE = new Step<>(
            "simulate",
            "Evolve sequences along a tree.",
            () -> new StreamCall<>(PhyloServiceGrpc.getStreamSimulateMethod(), SimulateResponse.getDefaultInstance()));

    private PhyloSteps() {}

    private static StreamCall<ComputeDistancesRequest, ComputeDistancesResponse> computeDistances() {
        return new StreamCall<>(
                PhyloServiceGrpc.getStreamComputeDistancesMethod(), ComputeDistancesResponse.getDefaultInstance());
    }
}
