package org.urtext.gateway.analysis.mapping;

import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.analysis.Step;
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

/** The calls to the mapping service. */
final class MappingSteps {
    static final Step<BuildOpticalMapRequest, BuildOpticalMapResponse> OPTICAL_MAP = new Step<>(
            "optical-map",
            "Find the sites of a target and the direction of each molecule.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamBuildOpticalMapMethod(), BuildOpticalMapResponse.getDefaultInstance()));

    static final Step<DigestRequest, DigestResponse> DIGEST = new Step<>(
            "digest",
            "Cut sequences with enzymes or motifs.",
            () -> new StreamCall<>(MappingServiceGrpc.getStreamDigestMethod(), DigestResponse.getDefaultInstance()));

    static final Step<CompareMapsRequest, CompareMapsResponse> COMPARE = new Step<>(
            "compare",
            "Align maps, and list matched, missing and extra sites.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamCompareMapsMethod(), CompareMapsResponse.getDefaultInstance()));

    static final Step<OrderClonesRequest, OrderClonesResponse> ORDER = new Step<>(
            "order",
            "Order clones by their probes, and find islands and coordinates.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamOrderClonesMethod(), OrderClonesResponse.getDefaultInstance()));

    static final Step<RefinePlacementRequest, RefinePlacementResponse> PLACE = new Step<>(
            "place",
            "Weigh a placement of clones, and improve it within its interleaving.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamRefinePlacementMethod(), RefinePlacementResponse.getDefaultInstance()));

    static final Step<CountMapsRequest, CountMapsResponse> COUNT = new Step<>(
            "count",
            "Count the maps that some number of clones can have.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamCountMapsMethod(), CountMapsResponse.getDefaultInstance()));

    static final Step<SolveProbedDigestRequest, SolveProbedDigestResponse> PROBED_DIGEST = new Step<>(
            "probed-digest",
            "Rank the maps that fit a probed partial digest.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamSolveProbedDigestMethod(),
                    SolveProbedDigestResponse.getDefaultInstance()));

    static final Step<SimulateMoleculesRequest, SimulateMoleculesResponse> SIMULATE_MOLECULES = new Step<>(
            "simulate-molecules",
            "Make optical molecules, and keep their truth.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamSimulateMoleculesMethod(),
                    SimulateMoleculesResponse.getDefaultInstance()));

    static final Step<SimulateClonesRequest, SimulateClonesResponse> SIMULATE_CLONES = new Step<>(
            "simulate-clones",
            "Make a hybridization matrix, and keep its truth.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamSimulateClonesMethod(), SimulateClonesResponse.getDefaultInstance()));

    static final Step<SimulateProbedDigestRequest, SimulateProbedDigestResponse> SIMULATE_DIGEST = new Step<>(
            "simulate-digest",
            "Make the lengths of a probed digest, and keep their truth.",
            () -> new StreamCall<>(
                    MappingServiceGrpc.getStreamSimulateProbedDigestMethod(),
                    SimulateProbedDigestResponse.getDefaultInstance()));

    /** A digest of nothing, so that a misspelt enzyme is refused before a long assembly. */
    static final Step<DigestRequest, DigestResponse> CHECK_ENZYMES =
            new Step<>("enzymes", "Look up the enzymes.", DIGEST.call());

    private MappingSteps() {}
}
