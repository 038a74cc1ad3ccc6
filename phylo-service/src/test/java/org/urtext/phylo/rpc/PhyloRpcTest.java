package org.urtext.phylo.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Caller;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.LocalServer;
import org.urtext.common.rpc.Parts;
import org.urtext.common.rpc.StreamCall;
import org.urtext.proto.common.v1.Budget;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.Progress;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.phylo.v1.Alignment;
import org.urtext.proto.phylo.v1.BootstrapRequest;
import org.urtext.proto.phylo.v1.BootstrapResponse;
import org.urtext.proto.phylo.v1.BranchChanges;
import org.urtext.proto.phylo.v1.BuildTreeRequest;
import org.urtext.proto.phylo.v1.ComputeDistancesRequest;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ModelFamily;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.RootTreeRequest;
import org.urtext.proto.phylo.v1.Sequence;
import org.urtext.proto.phylo.v1.SimulateRequest;
import org.urtext.proto.phylo.v1.SimulateResponse;
import org.urtext.proto.phylo.v1.StreamSimulateRequest;
import org.urtext.proto.phylo.v1.StreamSimulateResponse;

@Timeout(60)
class PhyloRpcTest {
    private static final Model JTT_G4 = Model.newBuilder()
            .setFamily(ModelFamily.MODEL_FAMILY_JTT)
            .setAlpha(0.8)
            .build();

    @RegisterExtension
    final GrpcCleanup cleanup = new GrpcCleanup();

    private final CallRunner runner = CallRunner.forSolvers(2);
    private ManagedChannel channel;
    private PhyloServiceGrpc.PhyloServiceBlockingStub phylo;

    @BeforeEach
    void start() throws IOException {
        channel = cleanup.serve(new PhyloRpc(runner));
        phylo = PhyloServiceGrpc.newBlockingStub(channel);
    }

    @AfterEach
    void stop() {
        runner.close();
    }

    private SimulateResponse simulate(int taxa, int sites) {
        return phylo.simulate(SimulateRequest.newBuilder()
                .setTaxa(taxa)
                .setSites(sites)
                .setMeanBranch(0.05)
                .setModel(JTT_G4)
                .build());
    }

    private static ReconstructRequest.Builder reconstruction(SimulateResponse data) {
        return ReconstructRequest.newBuilder()
                .setAlignment(data.getAlignment())
                .setTree(data.getTree())
                .setModel(JTT_G4);
    }

    private static InputException refusal(ThrowingCallable call) {
        return (InputException) Errors.fromStatus(catchThrowableOfType(StatusRuntimeException.class, call));
    }

    @Test
    void aCallThatOutlastsItsServerDoesNotEndAsAFaultOfOurs() {
        SimulateResponse data = simulate(20, 600);
        var fit = new StreamCall<FitModelRequest, FitModelResponse>(
                PhyloServiceGrpc.getStreamFitModelMethod(), FitModelResponse.getDefaultInstance());
        var request = FitModelRequest.newBuilder()
                .setAlignment(data.getAlignment())
                .setTree(data.getTree())
                .build();

        for (int stage = 1; stage <= 3; stage++) {
            var closing = CallRunner.forSolvers(2);
            var events = new AtomicInteger(stage);
            try (var server = new LocalServer(List.of(new PhyloRpc(closing)))) {
                assertThat(fit.call(server.channel(), request, progress -> {
                                    if (events.decrementAndGet() == 0) {
                                        closing.close();
                                    }
                                })
                                .hasModel())
                        .isTrue();
            } catch (StatusRuntimeException e) {
                assertThat(e.getStatus().getCode()).isEqualTo(Status.Code.CANCELLED);
            }
        }
    }

    @Test
    void theCallsChainFromAnAlignmentToProvenAncestors() {
        Alignment alignment = simulate(12, 200).getAlignment();
        var matrix = phylo.computeDistances(ComputeDistancesRequest.newBuilder()
                        .setAlignment(alignment)
                        .build())
                .getMatrix();
        var tree = phylo.buildTree(
                        BuildTreeRequest.newBuilder().setMatrix(matrix).build())
                .getTree();
        var fit = phylo.fitModel(FitModelRequest.newBuilder()
                .setAlignment(alignment)
                .setTree(tree)
                .build());
        var rooted = phylo.rootTree(
                        RootTreeRequest.newBuilder().setTree(fit.getTree()).build())
                .getTree();
        var result = phylo.reconstruct(ReconstructRequest.newBuilder()
                .setAlignment(alignment)
                .setTree(rooted)
                .setModel(fit.getModel())
                .build());

        assertThat(fit.getModel().getFamily()).isEqualTo(ModelFamily.MODEL_FAMILY_JTT);
        assertThat(result.getModel()).isEqualTo(fit.getModel());
        assertThat(result.getLogLikelihood()).isCloseTo(fit.getLogLikelihood(), within(1e-5));
        assertThat(result.getOptimal()).isTrue();
        assertThat(result.getAncestorsList()).hasSize(11);
    }

    @Test
    void replayingTheChangesFromTheRootGivesEveryLeaf() {
        SimulateResponse data = simulate(20, 100);
        ReconstructResponse result = phylo.reconstruct(reconstruction(data).build());
        Tree tree = CommonMessages.read(result.getTree());
        char[][] sequences = new char[tree.size()][];
        sequences[0] = result.getAncestors(0).getResidues().toCharArray();
        var changes =
                result.getChangesList().stream().collect(Collectors.toMap(BranchChanges::getNode, Function.identity()));
        for (int node = 1; node < tree.size(); node++) {
            sequences[node] = sequences[tree.parent(node)].clone();
            BranchChanges branch = changes.getOrDefault(node, BranchChanges.getDefaultInstance());
            for (int i = 0; i < branch.getSitesCount(); i++) {
                assertThat(sequences[node][branch.getSites(i) - 1])
                        .isEqualTo(branch.getBefore().charAt(i));
                sequences[node][branch.getSites(i) - 1] = branch.getAfter().charAt(i);
            }
        }
        for (Sequence leaf : data.getAlignment().getSequencesList()) {
            assertThat(new String(sequences[tree.nodesByName().get(leaf.getName())]))
                    .isEqualTo(leaf.getResidues());
        }
    }

    @Test
    void blocksOfRowsMergeIntoTheWholeMatrix() {
        var whole = ComputeDistancesRequest.newBuilder()
                .setAlignment(simulate(9, 50).getAlignment())
                .build();
        DistanceMatrix.Builder merged =
                phylo.computeDistances(whole.toBuilder().setRowCount(4).build()).getMatrix().toBuilder();
        merged.mergeFrom(
                phylo.computeDistances(whole.toBuilder().setFirstRow(4).build()).getMatrix());
        assertThat(merged.build()).isEqualTo(phylo.computeDistances(whole).getMatrix());
    }

    @Test
    void aStreamReportsProgressAndGivesThePlainCallsAnswerOnAnyNumberOfThreads() {
        SimulateResponse data = simulate(60, 600);
        ReconstructRequest request =
                reconstruction(data).setCompare(true).setSamples(2).build();
        var stream = new StreamCall<ReconstructRequest, ReconstructResponse>(
                PhyloServiceGrpc.getStreamReconstructMethod(), ReconstructResponse.getDefaultInstance());
        var progress = new ArrayList<Progress>();

        ReconstructResponse streamed =
                stream.call(Caller.current().withThreadsUpTo(1).on(channel), request, progress::add);
        assertThat(streamed.getSerializedSize()).isGreaterThan(2 * Parts.PART_BYTES);
        assertThat(streamed.toByteString()).isEqualTo(phylo.reconstruct(request).toByteString());
        assertThat(progress).extracting(Progress::getStage).contains("joint reconstruction");

        var fit = FitModelRequest.newBuilder()
                .setAlignment(data.getAlignment())
                .setTree(data.getTree())
                .setModel(JTT_G4.toBuilder().clearAlpha().setCategories(4))
                .build();
        assertThat(PhyloServiceGrpc.newBlockingStub(
                                Caller.current().withThreadsUpTo(1).on(channel))
                        .fitModel(fit))
                .isEqualTo(phylo.fitModel(fit));
    }

    @Test
    void anExhaustedBudgetIsNotCalledOptimal() {
        var request =
                reconstruction(simulate(40, 400)).setBudget(Budget.newBuilder().setSteps(0));
        ReconstructResponse hasty = phylo.reconstruct(request.build());
        ReconstructResponse proven = phylo.reconstruct(request.clearBudget().build());
        assertThat(hasty.getOptimal()).isFalse();
        assertThat(hasty.getWarningsList()).extracting(Warning::getReason).containsExactly("NOT_PROVEN");
        assertThat(proven.getJointLogLikelihood()).isBetween(hasty.getJointLogLikelihood(), hasty.getJointBound());
    }

    /** Each bootstrap would run for hours, and together they fill the pool: the last call ends only if they stopped. */
    @Test
    void cancelledCallsAndThosePastTheirDeadlineGiveUpTheirThreads() {
        SimulateResponse data = simulate(100, 300);
        var endless = BootstrapRequest.newBuilder()
                .setAlignment(data.getAlignment())
                .setTree(data.getTree())
                .setSearchTopology(true)
                .setReplicates(100_000)
                .build();
        var stream = new StreamCall<BootstrapRequest, BootstrapResponse>(
                PhyloServiceGrpc.getStreamBootstrapMethod(), BootstrapResponse.getDefaultInstance());
        for (int call = 0; call < 4; call++) {
            assertThatThrownBy(() ->
                            phylo.withDeadlineAfter(200, TimeUnit.MILLISECONDS).bootstrap(endless))
                    .hasMessageStartingWith("DEADLINE_EXCEEDED");
            try (Context.CancellableContext context = Context.current().withCancellation()) {
                assertThatThrownBy(() ->
                                context.run(() -> stream.call(channel, endless, progress -> context.cancel(null))))
                        .hasMessageStartingWith("CANCELLED");
            }
        }
        assertThat(simulate(2, 1).getAncestorsList()).hasSize(1);
    }

    @Test
    void callersWhoStopReadingHoldUpNobodyElse() throws Exception {
        var large = SimulateRequest.newBuilder().setTaxa(100).setSites(30_000).setMeanBranch(0.05);
        var stalled = new ArrayList<BlockingClientCall<StreamSimulateRequest, StreamSimulateResponse>>();
        for (int i = 0; i < 4; i++) {
            var call = PhyloServiceGrpc.newBlockingV2Stub(channel).streamSimulate();
            call.write(StreamSimulateRequest.newBuilder().setPart(large).build());
            call.halfClose();
            call.read();
            stalled.add(call);
        }
        assertThat(simulate(2, 1).getAncestorsList()).hasSize(1);
        stalled.forEach(call -> call.cancel("The test is over.", null));
    }

    @Test
    void badInputIsRefusedWithItsReasonAndPlace() {
        SimulateResponse data = simulate(4, 5);
        var request = reconstruction(data);
        request.getAlignmentBuilder().getSequencesBuilder(2).setResidues("AC!DE");
        InputException letter = refusal(() -> phylo.reconstruct(request.build()));
        assertThat(letter.reason()).isEqualTo("INVALID_RESIDUE");
        assertThat(letter.details())
                .containsEntry("sequence", "t3")
                .containsEntry("site", "3")
                .containsEntry("found", "!");

        request.getAlignmentBuilder().getSequencesBuilder(2).setResidues("ACD");
        assertThat(refusal(() -> phylo.reconstruct(request.build())).reason()).isEqualTo("UNEQUAL_LENGTHS");

        request.getAlignmentBuilder()
                .getSequencesBuilder(2)
                .setResidues("ACDEF")
                .setName("stranger");
        assertThat(refusal(() -> phylo.reconstruct(request.build())))
                .hasMessageEndingWith("Only in the tree: \"t3\". Only among the sequences: \"stranger\".");

        assertThat(refusal(() -> phylo.reconstruct(reconstruction(data)
                        .setModel(JTT_G4.toBuilder().setAlpha(Double.NaN))
                        .build())))
                .hasMessageContaining("Alpha");
        assertThat(refusal(() -> phylo.reconstruct(ReconstructRequest.getDefaultInstance()))
                        .reason())
                .isEqualTo("TOO_FEW_SEQUENCES");
        assertThat(refusal(() -> simulate(1_000_000, 10_000_000)).reason()).isEqualTo(InputException.TOO_LARGE);
    }
}
