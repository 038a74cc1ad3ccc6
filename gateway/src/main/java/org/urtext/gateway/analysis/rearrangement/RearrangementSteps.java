package org.urtext.gateway.analysis.rearrangement;

import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.analysis.Step;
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

/** The calls to the rearrangement service. */
final class RearrangementSteps {
    static final Step<ComputeDistancesRequest, ComputeDistancesResponse> DISTANCES = new Step<>(
            "distances",
            "Compute the distance between each pair of genomes, in blocks of rows.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamComputeDistancesMethod(),
                    ComputeDistancesResponse.getDefaultInstance()));
    static final Step<SortRequest, SortResponse> SORT = new Step<>(
            "sort",
            "Find a shortest scenario.",
            () -> new StreamCall<>(RearrangementServiceGrpc.getStreamSortMethod(), SortResponse.getDefaultInstance()));
    static final Step<FindInversionSetRequest, FindInversionSetResponse> INVERSIONS = new Step<>(
            "inversions",
            "Find a largest set of inversions.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamFindInversionSetMethod(),
                    FindInversionSetResponse.getDefaultInstance()));
    static final Step<FindMedianRequest, FindMedianResponse> MEDIAN = new Step<>(
            "median",
            "Find a median.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamFindMedianMethod(), FindMedianResponse.getDefaultInstance()));
    static final Step<FindAncestorsRequest, FindAncestorsResponse> ANCESTORS = new Step<>(
            "ancestors",
            "Improve the tree, unless it is given, and find its ancestors.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamFindAncestorsMethod(),
                    FindAncestorsResponse.getDefaultInstance()));
    static final Step<FindSignatureRequest, FindSignatureResponse> SIGNATURE = new Step<>(
            "signature",
            "Find the inversions that the genomes share.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamFindSignatureMethod(),
                    FindSignatureResponse.getDefaultInstance()));
    static final Step<FitTreeRequest, FitTreeResponse> FIT_TREE = new Step<>(
            "fit-tree",
            "With the method lp: find the shortest tree that fits the distances.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamFitTreeMethod(), FitTreeResponse.getDefaultInstance()));
    static final Step<SimulateRequest, SimulateResponse> SIMULATE = new Step<>(
            "simulate",
            "Evolve genomes along a tree.",
            () -> new StreamCall<>(
                    RearrangementServiceGrpc.getStreamSimulateMethod(), SimulateResponse.getDefaultInstance()));

    private RearrangementSteps() {}
}
