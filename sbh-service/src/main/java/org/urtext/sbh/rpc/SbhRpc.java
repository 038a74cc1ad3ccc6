package org.urtext.sbh.rpc;

import io.grpc.stub.StreamObserver;
import org.urtext.common.rpc.CallRunner;
import org.urtext.proto.sbh.v1.AssembleRequest;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.CountKmersRequest;
import org.urtext.proto.sbh.v1.CountKmersResponse;
import org.urtext.proto.sbh.v1.ReconstructRequest;
import org.urtext.proto.sbh.v1.ReconstructResponse;
import org.urtext.proto.sbh.v1.ResequenceRequest;
import org.urtext.proto.sbh.v1.ResequenceResponse;
import org.urtext.proto.sbh.v1.SbhServiceGrpc;
import org.urtext.proto.sbh.v1.SimulateReadsRequest;
import org.urtext.proto.sbh.v1.SimulateReadsResponse;
import org.urtext.proto.sbh.v1.SimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.SimulateSpectrumResponse;
import org.urtext.proto.sbh.v1.StreamAssembleRequest;
import org.urtext.proto.sbh.v1.StreamAssembleResponse;
import org.urtext.proto.sbh.v1.StreamCountKmersRequest;
import org.urtext.proto.sbh.v1.StreamCountKmersResponse;
import org.urtext.proto.sbh.v1.StreamReconstructRequest;
import org.urtext.proto.sbh.v1.StreamReconstructResponse;
import org.urtext.proto.sbh.v1.StreamResequenceRequest;
import org.urtext.proto.sbh.v1.StreamResequenceResponse;
import org.urtext.proto.sbh.v1.StreamSimulateReadsRequest;
import org.urtext.proto.sbh.v1.StreamSimulateReadsResponse;
import org.urtext.proto.sbh.v1.StreamSimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.StreamSimulateSpectrumResponse;

/** The sbh service: ties each call and its streamed twin to one handler. */
public final class SbhRpc extends SbhServiceGrpc.SbhServiceImplBase {
    private final CallRunner runner;

    public SbhRpc(CallRunner runner) {
        this.runner = runner;
    }

    @Override
    public void countKmers(CountKmersRequest request, StreamObserver<CountKmersResponse> out) {
        runner.unary(request, out, CountCall::countKmers);
    }

    @Override
    public StreamObserver<StreamCountKmersRequest> streamCountKmers(StreamObserver<StreamCountKmersResponse> out) {
        return runner.stream(
                out,
                CountKmersRequest.getDefaultInstance(),
                StreamCountKmersResponse.getDefaultInstance(),
                CountCall::countKmers);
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
    public void resequence(ResequenceRequest request, StreamObserver<ResequenceResponse> out) {
        runner.unary(request, out, ResequenceCall::resequence);
    }

    @Override
    public StreamObserver<StreamResequenceRequest> streamResequence(StreamObserver<StreamResequenceResponse> out) {
        return runner.stream(
                out,
                ResequenceRequest.getDefaultInstance(),
                StreamResequenceResponse.getDefaultInstance(),
                ResequenceCall::resequence);
    }

    @Override
    public void simulateSpectrum(SimulateSpectrumRequest request, StreamObserver<SimulateSpectrumResponse> out) {
        runner.unary(request, out, SimulationCalls::simulateSpectrum);
    }

    @Override
    public StreamObserver<StreamSimulateSpectrumRequest> streamSimulateSpectrum(
            StreamObserver<StreamSimulateSpectrumResponse> out) {
        return runner.stream(
                out,
                SimulateSpectrumRequest.getDefaultInstance(),
                StreamSimulateSpectrumResponse.getDefaultInstance(),
                SimulationCalls::simulateSpectrum);
    }

    @Override
    public void assemble(AssembleRequest request, StreamObserver<AssembleResponse> out) {
        runner.unary(request, out, AssembleCall::assemble);
    }

    @Override
    public StreamObserver<StreamAssembleRequest> streamAssemble(StreamObserver<StreamAssembleResponse> out) {
        return runner.stream(
                out,
                AssembleRequest.getDefaultInstance(),
                StreamAssembleResponse.getDefaultInstance(),
                AssembleCall::assemble);
    }

    @Override
    public void simulateReads(SimulateReadsRequest request, StreamObserver<SimulateReadsResponse> out) {
        runner.unary(request, out, SimulationCalls::simulateReads);
    }

    @Override
    public StreamObserver<StreamSimulateReadsRequest> streamSimulateReads(
            StreamObserver<StreamSimulateReadsResponse> out) {
        return runner.stream(
                out,
                SimulateReadsRequest.getDefaultInstance(),
                StreamSimulateReadsResponse.getDefaultInstance(),
                SimulationCalls::simulateReads);
    }
}
