package org.urtext.phylo.rpc;

import io.grpc.stub.StreamObserver;
import org.urtext.common.rpc.CallRunner;
import org.urtext.proto.phylo.v1.BootstrapRequest;
import org.urtext.proto.phylo.v1.BootstrapResponse;
import org.urtext.proto.phylo.v1.BuildTreeRequest;
import org.urtext.proto.phylo.v1.BuildTreeResponse;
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
import org.urtext.proto.phylo.v1.StreamBootstrapRequest;
import org.urtext.proto.phylo.v1.StreamBootstrapResponse;
import org.urtext.proto.phylo.v1.StreamBuildTreeRequest;
import org.urtext.proto.phylo.v1.StreamBuildTreeResponse;
import org.urtext.proto.phylo.v1.StreamComputeDistancesRequest;
import org.urtext.proto.phylo.v1.StreamComputeDistancesResponse;
import org.urtext.proto.phylo.v1.StreamFitModelRequest;
import org.urtext.proto.phylo.v1.StreamFitModelResponse;
import org.urtext.proto.phylo.v1.StreamReconstructRequest;
import org.urtext.proto.phylo.v1.StreamReconstructResponse;
import org.urtext.proto.phylo.v1.StreamRootTreeRequest;
import org.urtext.proto.phylo.v1.StreamRootTreeResponse;
import org.urtext.proto.phylo.v1.StreamSimulateRequest;
import org.urtext.proto.phylo.v1.StreamSimulateResponse;

/** The phylo service: ties each call and its streamed twin to one handler. */
public final class PhyloRpc extends PhyloServiceGrpc.PhyloServiceImplBase {
    private final CallRunner runner;

    public PhyloRpc(CallRunner runner) {
        this.runner = runner;
    }

    @Override
    public void computeDistances(ComputeDistancesRequest request, StreamObserver<ComputeDistancesResponse> out) {
        runner.unary(request, out, TreeCalls::computeDistances);
    }

    @Override
    public StreamObserver<StreamComputeDistancesRequest> streamComputeDistances(
            StreamObserver<StreamComputeDistancesResponse> out) {
        return runner.stream(
                out,
                ComputeDistancesRequest.getDefaultInstance(),
                StreamComputeDistancesResponse.getDefaultInstance(),
                TreeCalls::computeDistances);
    }

    @Override
    public void buildTree(BuildTreeRequest request, StreamObserver<BuildTreeResponse> out) {
        runner.unary(request, out, TreeCalls::buildTree);
    }

    @Override
    public StreamObserver<StreamBuildTreeRequest> streamBuildTree(StreamObserver<StreamBuildTreeResponse> out) {
        return runner.stream(
                out,
                BuildTreeRequest.getDefaultInstance(),
                StreamBuildTreeResponse.getDefaultInstance(),
                TreeCalls::buildTree);
    }

    @Override
    public void fitModel(FitModelRequest request, StreamObserver<FitModelResponse> out) {
        runner.unary(request, out, FitCall::fitModel);
    }

    @Override
    public StreamObserver<StreamFitModelRequest> streamFitModel(StreamObserver<StreamFitModelResponse> out) {
        return runner.stream(
                out,
                FitModelRequest.getDefaultInstance(),
                StreamFitModelResponse.getDefaultInstance(),
                FitCall::fitModel);
    }

    @Override
    public void rootTree(RootTreeRequest request, StreamObserver<RootTreeResponse> out) {
        runner.unary(request, out, TreeCalls::rootTree);
    }

    @Override
    public StreamObserver<StreamRootTreeRequest> streamRootTree(StreamObserver<StreamRootTreeResponse> out) {
        return runner.stream(
                out,
                RootTreeRequest.getDefaultInstance(),
                StreamRootTreeResponse.getDefaultInstance(),
                TreeCalls::rootTree);
    }

    @Override
    public void bootstrap(BootstrapRequest request, StreamObserver<BootstrapResponse> out) {
        runner.unary(request, out, TreeCalls::bootstrap);
    }

    @Override
    public StreamObserver<StreamBootstrapRequest> streamBootstrap(StreamObserver<StreamBootstrapResponse> out) {
        return runner.stream(
                out,
                BootstrapRequest.getDefaultInstance(),
                StreamBootstrapResponse.getDefaultInstance(),
                TreeCalls::bootstrap);
    }

    @Override
    public void reconstruct(ReconstructRequest request, StreamObserver<ReconstructResponse> out) {
        runner.unary(request, out, ReconstructCall::reconstruct);
    }

    @Override
    public StreamObserver<StreamReconstructRequest> streamReconstruct(StreamObserver<StreamReconstructResponse> out) {
        return runner.stream(
                out,
                ReconstructRequest.getDefaultInstance(),
                StreamReconstructResponse.getDefaultInstance(),
                ReconstructCall::reconstruct);
    }

    @Override
    public void simulate(SimulateRequest request, StreamObserver<SimulateResponse> out) {
        runner.unary(request, out, SimulationCall::simulate);
    }

    @Override
    public StreamObserver<StreamSimulateRequest> streamSimulate(StreamObserver<StreamSimulateResponse> out) {
        return runner.stream(
                out,
                SimulateRequest.getDefaultInstance(),
                StreamSimulateResponse.getDefaultInstance(),
                SimulationCall::simulate);
    }
}
