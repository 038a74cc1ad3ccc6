package org.urtext.gateway.analysis.phylo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.LocalServer;
import org.urtext.phylo.rpc.PhyloRpc;
import org.urtext.proto.common.v1.Budget;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.FrequencySource;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ModelFamily;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;
import org.urtext.proto.phylo.v1.PosteriorBlock;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.ReconstructionMethod;
import org.urtext.proto.phylo.v1.Sequence;
import org.urtext.proto.phylo.v1.SimulateRequest;
import org.urtext.proto.phylo.v1.SimulateResponse;

/** The oracle is the service's own answer for all columns at once. */
class SiteBlocksTest {
    private final CallRunner runner = CallRunner.forSolvers(2);
    private final LocalServer server = new LocalServer(List.of(new PhyloRpc(runner)));
    private final PhyloServiceGrpc.PhyloServiceBlockingStub phylo = PhyloServiceGrpc.newBlockingStub(server.channel());

    @AfterEach
    void stop() {
        server.close();
        runner.close();
    }

    @Test
    void anyBlocksOfColumnsJoinIntoTheAnswerForAllOfThemBitForBit() {
        var random = new SplittableRandom(1);
        int unproven = 0;
        for (int trial = 0; trial < 60; trial++) {
            ReconstructRequest request = randomRequest(trial, random);
            int length = request.getAlignment().getSequences(0).getResidues().length();
            var blocks = new ArrayList<ReconstructResponse>();
            for (int first = 0; first < length; ) {
                int count = 1 + random.nextInt(Math.min(length - first, length / 2));
                blocks.add(phylo.reconstruct(request.toBuilder()
                        .setFirstColumn(first)
                        .setColumnCount(count)
                        .build()));
                first += count;
            }
            ReconstructResponse whole = phylo.reconstruct(request);
            unproven += whole.getOptimal() ? 0 : 1;

            assertThat(withOnePosteriorBlockANode(SiteBlocks.join(blocks)))
                    .as("trial %d", trial)
                    .isEqualTo(whole);
        }
        assertThat(unproven).isPositive();
    }

    @Test
    void aJointProfileHoldsThePosteriorsOfItsOwnResidueAndTheLikeliestOthers() {
        ReconstructRequest request = randomRequest(9, new SplittableRandom(1)).toBuilder()
                .setMethod(ReconstructionMethod.RECONSTRUCTION_METHOD_JOINT)
                .setCompare(true)
                .setWithProfiles(true)
                .build();
        ReconstructResponse result = phylo.reconstruct(request);
        String states = result.getStates();
        Ancestor ancestor = result.getAncestors(0);
        for (int site = 0; site < ancestor.getResidues().length(); site++) {
            List<Float> chances = result.getPosteriors(0)
                    .getProbabilitiesList()
                    .subList(site * states.length(), (site + 1) * states.length());
            byte[] profile =
                    ancestor.getProfile().substring(8 * site, 8 * site + 8).toByteArray();
            assertThat(profile[0] == 0 ? '-' : (char) profile[0])
                    .isEqualTo(ancestor.getResidues().charAt(site));
            var unlisted = new ArrayList<>(chances);
            for (int at = 0; at < 8 && profile[at] != 0; at += 2) {
                Float chance = chances.get(states.indexOf(profile[at]));
                assertThat((float) profile[at + 1]).isCloseTo(100 * chance, within(0.501f));
                assertThat(at == 0 || chance.equals(Collections.max(unlisted))).isTrue();
                unlisted.remove(chance);
            }
        }
    }

    @Test
    void columnsOutsideTheAlignmentAreRefused() {
        ReconstructRequest request = randomRequest(0, new SplittableRandom(1));
        for (int[] range : new int[][] {{-1, 2}, {0, 0}, {1000, 1}, {1, Integer.MAX_VALUE}}) {
            assertThatThrownBy(() -> phylo.reconstruct(request.toBuilder()
                            .setFirstColumn(range[0])
                            .setColumnCount(range[1])
                            .build()))
                    .hasMessageStartingWith("INVALID_ARGUMENT: The columns asked for");
        }
    }

    /** With gaps, unknown residues, and frequencies that are observed in the whole alignment. */
    private ReconstructRequest randomRequest(int trial, SplittableRandom random) {
        boolean isDna = trial % 2 == 0;
        var model = Model.newBuilder()
                .setFamily(isDna ? ModelFamily.MODEL_FAMILY_F81 : ModelFamily.MODEL_FAMILY_WAG)
                .setFrequencySource(FrequencySource.FREQUENCY_SOURCE_OBSERVED)
                .setAlpha(0.5);
        SimulateResponse data = phylo.simulate(SimulateRequest.newBuilder()
                .setTaxa(random.nextInt(5, 60))
                .setSites(random.nextInt(10, 200))
                .setMeanBranch(0.3)
                .setSeed(trial)
                .setModel(model)
                .build());
        var request = ReconstructRequest.newBuilder()
                .setAlignment(data.getAlignment())
                .setTree(data.getTree())
                .setWithProfiles(trial % 4 < 2)
                .setMethod(ReconstructionMethod.forNumber(1 + trial % 3));
        for (Sequence.Builder sequence : request.getAlignmentBuilder().getSequencesBuilderList()) {
            char[] letters = sequence.getResidues().toCharArray();
            random.ints(letters.length / 4, 0, letters.length)
                    .forEach(site -> letters[site] = (isDna ? "---?NR" : "---?XB").charAt(random.nextInt(6)));
            sequence.setResidues(new String(letters));
        }
        if (trial % 12 != 2) {
            request.setModel(model)
                    .setCompare(random.nextBoolean())
                    .setImpute(random.nextBoolean())
                    .setSamples(random.nextInt(3));
        }
        if (random.nextBoolean()) {
            request.setBudget(Budget.newBuilder().setSteps(0));
            Stream.of("n3", "n1").forEach(name -> request.addAncestorsBuilder().addNames(name));
        }
        return request.build();
    }

    private static ReconstructResponse withOnePosteriorBlockANode(ReconstructResponse response) {
        var byNode = new LinkedHashMap<Integer, PosteriorBlock>();
        response.getPosteriorsList()
                .forEach(block -> byNode.merge(block.getNode(), block, (before, after) -> {
                    assertThat(after.getFirstSite()).isEqualTo(before.getBest().length() + 1);
                    return before.toBuilder()
                            .setBest(before.getBest() + after.getBest())
                            .addAllProbabilities(after.getProbabilitiesList())
                            .build();
                }));
        return response.toBuilder()
                .clearPosteriors()
                .addAllPosteriors(byNode.values())
                .build();
    }
}
