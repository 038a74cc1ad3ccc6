package org.urtext.rearrangement.rpc;

import io.grpc.stub.StreamObserver;
import org.urtext.common.rpc.CallRunner;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.FindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.FindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.FindInversionSetRequest;
import org.urtext.proto.rearrangement.v1.FindInversionSetResponse;
import org.urtext.proto.rearrangement.v1.FindMedianRequest;
import org.urtext.proto.rearrangement.v1.FindMedianResponse;
import org.urtext.proto.rearrangement.v1.FindSignatureRequest;
import org.urtext.proto.rearrangement.v1.FindSignatureResponse;
import org.urtext.proto.rearrangement.v1.FitTreeRequest;
import org.urtext.proto.rearrangement.v1.FitTreeResponse;
import org.urtext.proto.rearrangement.v1.RearrangementServiceGrpc;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SimulateResponse;
import org.urtext.proto.rearrangement.v1.SortRequest;
import org.urtext.proto.rearrangement.v1.SortResponse;
import org.urtext.proto.rearrangement.v1.StreamComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.StreamComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.StreamFindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.StreamFindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.StreamFindInversionSetRequest;
import org.urtext.proto.rearrangement.v1.StreamFindInversionSetResponse;
import org.urtext.proto.rearrangement.v1.StreamFindMedianRequest;
import org.urtext.proto.rearrangement.v1.StreamFindMedianResponse;
import org.urtext.proto.rearrangement.v1.StreamFindSignatureRequest;
import org.urtext.proto.rearrangement.v1.StreamFindSignatureResponse;
import org.urtext.proto.rearrangement.v1.StreamFitTreeRequest;
import org.urtext.proto.rearrangement.v1.StreamFitTreeResponse;
import org.urtext.proto.rearrangement.v1.StreamSimulateRequest;
import org.urtext.proto.rearrangement.v1.StreamSimulateResponse;
import org.urtext.proto.rearrangement.v1.StreamSortRequest;
import org.urtext.proto.rearrangement.v1.StreamSortResponse;

/** The rearrangement service: ties each call and its streamed twin to one handler. */
public final class RearrangementRpc extends RearrangementServiceGrpc.RearrangementServiceImplBase {
    private final CallRunner runner;

    public RearrangementRpc(CallRunner runner) {
        this.runner = runner;
    }

    @Override
    public void computeDistances(ComputeDistancesRequest request, StreamObserver<ComputeDistancesResponse> out) {
        runner.unary(request, out, DistanceCall::computeDistances);
    }

    @Override
    public StreamObserver<StreamComputeDistancesRequest> streamComputeDistances(
            StreamObserver<StreamComputeDistancesResponse> out) {
        return runner.stream(
                out,
                ComputeDistancesRequest.getDefaultInstance(),
                StreamComputeDistancesResponse.getDefaultInstance(),
                DistanceCall::computeDistances);
    }

    @Override
    public void sort(SortRequest request, StreamObserver<SortResponse> out) {
        runner.unary(request, out, PairCalls::sort);
    }

    @Override
    public StreamObserver<StreamSortRequest> streamSort(StreamObserver<StreamSortResponse> out) {
        return runner.stream(
                out, SortRequest.getDefaultInstance(), StreamSortResponse.getDefaultInstance(), PairCalls::sort);
    }

    @Override
    public void findInversionSet(FindInversionSetRequest request, StreamObserver<FindInversionSetResponse> out) {
        runner.unary(request, out, PairCalls::findInversionSet);
    }

    @Override
    public StreamObserver<StreamFindInversionSetRequest> streamFindInversionSet(
            StreamObserver<StreamFindInversionSetResponse> out) {
        return runner.stream(
                out,
                FindInversionSetRequest.getDefaultInstance(),
                StreamFindInversionSetResponse.getDefaultInstance(),
                PairCalls::findInversionSet);
    }

    @Override
    public void findMedian(FindMedianRequest request, StreamObserver<FindMedianResponse> out) {
        runner.unary(request, out, MedianCall::findMedian);
    }

    @Override
    public StreamObserver<StreamFindMedianRequest> streamFindMedian(StreamObserver<StreamFindMedianResponse> out) {
        return runner.stream(
                out,
                FindMedianRequest.getDefaultInstance(),
                StreamFindMedianResponse.getDefaultInstance(),
                MedianCall::findMedian);
    }

    @Override
    public void findAncestors(FindAncestorsRequest request, StreamObserver<FindAncestorsResponse> out) {
        runner.unary(request, out, AncestorsCall::findAncestors);
    }

    @Override
    public StreamObserver<StreamFindAncestorsRequest> streamFindAncestors(
            StreamObserver<StreamFindAncestorsResponse> out) {
        return runner.stream(
                out,
                FindAncestorsRequest.getDefaultInstance(),
                StreamFindAncestorsResponse.getDefaultInstance(),
                AncestorsCall::findAncestors);
    }

    @Override
    public void findSignature(FindSignatureRequest request, StreamObserver<FindSignatureResponse> out) {
        runner.unary(request, out, SignatureCall::findSignature);
    }

    @Override
    public StreamObserver<StreamFindSignatureRequest> streamFindSignature(
            StreamObserver<StreamFindSignatureResponse> out) {
        return runner.stream(
                out,
                FindSignatureRequest.getDefaultInstance(),
                StreamFindSignatureResponse.getDefaultInstance(),
                SignatureCall::findSignature);
    }

    @Override
    public void fitTree(FitTreeRequest request, StreamObserver<FitTreeResponse> out) {
        runner.unary(request, out, FitTreeCall::fitTree);
    }

    @Override
    public StreamObserver<StreamFitTreeRequest> streamFitTree(StreamObserver<StreamFitTreeResponse> out) {
        return runner.stream(
                out,
                FitTreeRequest.getDefaultInstance(),
                StreamFitTreeResponse.getDefaultInstance(),
                FitTreeCall::fitTree);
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
