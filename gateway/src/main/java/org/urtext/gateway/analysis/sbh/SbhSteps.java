package org.urtext.gateway.analysis.sbh;

import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.analysis.Step;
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

/** The calls to the sbh service. */
public final class SbhSteps {
    static final Step<CountKmersRequest, CountKmersResponse> COUNT = new Step<>(
            "count",
            "Count the k-mers.",
            () -> new StreamCall<>(
                    SbhServiceGrpc.getStreamCountKmersMethod(), CountKmersResponse.getDefaultInstance()));

    static final Step<ReconstructRequest, ReconstructResponse> RECONSTRUCT = new Step<>(
            "reconstruct",
            "Count the sequences that fit, and list the first.",
            () -> new StreamCall<>(
                    SbhServiceGrpc.getStreamReconstructMethod(), ReconstructResponse.getDefaultInstance()));

    static final Step<ResequenceRequest, ResequenceResponse> RESEQUENCE = new Step<>(
            "resequence",
            "Find the likeliest sequence and its variants.",
            () -> new StreamCall<>(
                    SbhServiceGrpc.getStreamResequenceMethod(), ResequenceResponse.getDefaultInstance()));

    static final Step<SimulateSpectrumRequest, SimulateSpectrumResponse> SIMULATE_SPECTRUM = new Step<>(
            "simulate-spectrum",
            "Make a sequence and its spectrum.",
            () -> new StreamCall<>(
                    SbhServiceGrpc.getStreamSimulateSpectrumMethod(), SimulateSpectrumResponse.getDefaultInstance()));

    public static final Step<AssembleRequest, AssembleResponse> ASSEMBLE = new Step<>(
            "assemble",
            "Find overlaps, the heaviest layout and its consensus.",
            () -> new StreamCall<>(SbhServiceGrpc.getStreamAssembleMethod(), AssembleResponse.getDefaultInstance()));

    static final Step<SimulateReadsRequest, SimulateReadsResponse> SIMULATE_READS = new Step<>(
            "simulate-reads",
            "Make a sequence and its reads.",
            () -> new StreamCall<>(
                    SbhServiceGrpc.getStreamSimulateReadsMethod(), SimulateReadsResponse.getDefaultInstance()));

    private SbhSteps() {}
}
