package org.urtext.mapping.rpc;

import io.grpc.stub.StreamObserver;
import org.urtext.common.rpc.CallRunner;
import org.urtext.proto.mapping.v1.BuildOpticalMapRequest;
import org.urtext.proto.mapping.v1.BuildOpticalMapResponse;
import org.urtext.proto.mapping.v1.CompareMapsRequest;
import org.urtext.proto.mapping.v1.CompareMapsResponse;
import org.urtext.proto.mapping.v1.CountMapsRequest;
import org.urtext.proto.mapping.v1.CountMapsResponse;
import org.urtext.proto.mapping.v1.DigestRequest;
import org.urtext.proto.mapping.v1.DigestResponse;
import org.urtext.proto.mapping.v1.MappingServiceGrpc;
import org.urtext.proto.mapping.v1.OrderClonesRequest;
import org.urtext.proto.mapping.v1.OrderClonesResponse;
import org.urtext.proto.mapping.v1.RefinePlacementRequest;
import org.urtext.proto.mapping.v1.RefinePlacementResponse;
import org.urtext.proto.mapping.v1.SimulateClonesRequest;
import org.urtext.proto.mapping.v1.SimulateClonesResponse;
import org.urtext.proto.mapping.v1.SimulateMoleculesRequest;
import org.urtext.proto.mapping.v1.SimulateMoleculesResponse;
import org.urtext.proto.mapping.v1.SimulateProbedDigestRequest;
import org.urtext.proto.mapping.v1.SimulateProbedDigestResponse;
import org.urtext.proto.mapping.v1.SolveProbedDigestRequest;
import org.urtext.proto.mapping.v1.SolveProbedDigestResponse;
import org.urtext.proto.mapping.v1.StreamBuildOpticalMapRequest;
import org.urtext.proto.mapping.v1.StreamBuildOpticalMapResponse;
import org.urtext.proto.mapping.v1.StreamCompareMapsRequest;
import org.urtext.proto.mapping.v1.StreamCompareMapsResponse;
import org.urtext.proto.mapping.v1.StreamCountMapsRequest;
import org.urtext.proto.mapping.v1.StreamCountMapsResponse;
import org.urtext.proto.mapping.v1.StreamDigestRequest;
import org.urtext.proto.mapping.v1.StreamDigestResponse;
import org.urtext.proto.mapping.v1.StreamOrderClonesRequest;
import org.urtext.proto.mapping.v1.StreamOrderClonesResponse;
import org.urtext.proto.mapping.v1.StreamRefinePlacementRequest;
import org.urtext.proto.mapping.v1.StreamRefinePlacementResponse;
import org.urtext.proto.mapping.v1.StreamSimulateClonesRequest;
import org.urtext.proto.mapping.v1.StreamSimulateClonesResponse;
import org.urtext.proto.mapping.v1.StreamSimulateMoleculesRequest;
import org.urtext.proto.mapping.v1.StreamSimulateMoleculesResponse;
import org.urtext.proto.mapping.v1.StreamSimulateProbedDigestRequest;
import org.urtext.proto.mapping.v1.StreamSimulateProbedDigestResponse;
import org.urtext.proto.mapping.v1.StreamSolveProbedDigestRequest;
import org.urtext.proto.mapping.v1.StreamSolveProbedDigestResponse;

/** The mapping service: ties each call and its streamed twin to one handler. */
public final class MappingRpc extends MappingServiceGrpc.MappingServiceImplBase {
    private final CallRunner runner;

    public MappingRpc(CallRunner runner) {
        this.runner = runner;
    }

    @Override
    public void buildOpticalMap(BuildOpticalMapRequest request, StreamObserver<BuildOpticalMapResponse> out) {
        runner.unary(request, out, OpticalCall::buildOpticalMap);
    }

    @Override
    public StreamObserver<StreamBuildOpticalMapRequest> streamBuildOpticalMap(
            StreamObserver<StreamBuildOpticalMapResponse> out) {
        return runner.stream(
                out,
                BuildOpticalMapRequest.getDefaultInstance(),
                StreamBuildOpticalMapResponse.getDefaultInstance(),
                OpticalCall::buildOpticalMap);
    }

    @Override
    public void digest(DigestRequest request, StreamObserver<DigestResponse> out) {
        runner.unary(request, out, DigestCall::digest);
    }

    @Override
    public StreamObserver<StreamDigestRequest> streamDigest(StreamObserver<StreamDigestResponse> out) {
        return runner.stream(
                out, DigestRequest.getDefaultInstance(), StreamDigestResponse.getDefaultInstance(), DigestCall::digest);
    }

    @Override
    public void compareMaps(CompareMapsRequest request, StreamObserver<CompareMapsResponse> out) {
        runner.unary(request, out, CompareCall::compareMaps);
    }

    @Override
    public StreamObserver<StreamCompareMapsRequest> streamCompareMaps(StreamObserver<StreamCompareMapsResponse> out) {
        return runner.stream(
                out,
                CompareMapsRequest.getDefaultInstance(),
                StreamCompareMapsResponse.getDefaultInstance(),
                CompareCall::compareMaps);
    }

    @Override
    public void orderClones(OrderClonesRequest request, StreamObserver<OrderClonesResponse> out) {
        runner.unary(request, out, OrderCall::orderClones);
    }

    @Override
    public StreamObserver<StreamOrderClonesRequest> streamOrderClones(StreamObserver<StreamOrderClonesResponse> out) {
        return runner.stream(
                out,
                OrderClonesRequest.getDefaultInstance(),
                StreamOrderClonesResponse.getDefaultInstance(),
                OrderCall::orderClones);
    }

    @Override
    public void refinePlacement(RefinePlacementRequest request, StreamObserver<RefinePlacementResponse> out) {
        runner.unary(request, out, PlacementCall::refinePlacement);
    }

    @Override
    public StreamObserver<StreamRefinePlacementRequest> streamRefinePlacement(
            StreamObserver<StreamRefinePlacementResponse> out) {
        return runner.stream(
                out,
                RefinePlacementRequest.getDefaultInstance(),
                StreamRefinePlacementResponse.getDefaultInstance(),
                PlacementCall::refinePlacement);
    }

    @Override
    public void countMaps(CountMapsRequest request, StreamObserver<CountMapsResponse> out) {
        runner.unary(request, out, CountCall::countMaps);
    }

    @Override
    public StreamObserver<StreamCountMapsRequest> streamCountMaps(StreamObserver<StreamCountMapsResponse> out) {
        return runner.stream(
                out,
                CountMapsRequest.getDefaultInstance(),
                StreamCountMapsResponse.getDefaultInstance(),
                CountCall::countMaps);
    }

    @Override
    public void solveProbedDigest(SolveProbedDigestRequest request, StreamObserver<SolveProbedDigestResponse> out) {
        runner.unary(request, out, ProbedCall::solveProbedDigest);
    }

    @Override
    public StreamObserver<StreamSolveProbedDigestRequest> streamSolveProbedDigest(
            StreamObserver<StreamSolveProbedDigestResponse> out) {
        return runner.stream(
                out,
                SolveProbedDigestRequest.getDefaultInstance(),
                StreamSolveProbedDigestResponse.getDefaultInstance(),
                ProbedCall::solveProbedDigest);
    }

    @Override
    public void simulateMolecules(SimulateMoleculesRequest request, StreamObserver<SimulateMoleculesResponse> out) {
        runner.unary(request, out, SimulationCalls::simulateMolecules);
    }

    @Override
    public StreamObserver<StreamSimulateMoleculesRequest> streamSimulateMolecules(
            StreamObserver<StreamSimulateMoleculesResponse> out) {
        return runner.stream(
                out,
                SimulateMoleculesRequest.getDefaultInstance(),
                StreamSimulateMoleculesResponse.getDefaultInstance(),
                SimulationCalls::simulateMolecules);
    }

    @Override
    public void simulateClones(SimulateClonesRequest request, StreamObserver<SimulateClonesResponse> out) {
        runner.unary(request, out, SimulationCalls::simulateClones);
    }

    @Override
    public StreamObserver<StreamSimulateClonesRequest> streamSimulateClones(
            StreamObserver<StreamSimulateClonesResponse> out) {
        return runner.stream(
                out,
                SimulateClonesRequest.getDefaultInstance(),
                StreamSimulateClonesResponse.getDefaultInstance(),
                SimulationCalls::simulateClones);
    }

    @Override
    public void simulateProbedDigest(
            SimulateProbedDigestRequest request, StreamObserver<SimulateProbedDigestResponse> out) {
        runner.unary(request, out, SimulationCalls::simulateProbedDigest);
    }

    @Override
    public StreamObserver<StreamSimulateProbedDigestRequest> streamSimulateProbedDigest(
            StreamObserver<StreamSimulateProbedDigestResponse> out) {
        return runner.stream(
                out,
                SimulateProbedDigestRequest.getDefaultInstance(),
                StreamSimulateProbedDigestResponse.getDefaultInstance(),
                SimulationCalls::simulateProbedDigest);
    }
}
