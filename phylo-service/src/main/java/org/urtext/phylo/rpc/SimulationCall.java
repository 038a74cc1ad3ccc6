package org.urtext.phylo.rpc;

import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.model.ModelSpec;
import org.urtext.phylo.core.simulate.Simulator;
import org.urtext.proto.phylo.v1.Sequence;
import org.urtext.proto.phylo.v1.SimulateRequest;
import org.urtext.proto.phylo.v1.SimulateResponse;

/** Simulates a tree, sequences along it, and its distances. */
final class SimulationCall {
    private SimulationCall() {}

    static SimulateResponse simulate(SimulateRequest request, RunControl control) {
        ModelSpec spec = ModelMessages.read(request.getModel());
        ModelFamily family = spec.family();
        Model model = spec.start(family == null ? Alphabet.PROTEIN : family.alphabet(), null);
        InputException.check(request.getSites() >= 1, "The number of sites must be at least 1.");
        InputException.check(
                request.getDistanceNoise() >= 0 && request.getDistanceNoise() <= 1, "The noise must be from 0 to 1.");
        double taxa = request.hasTree() ? request.getTree().getNodesCount() / 2.0 : request.getTaxa();
        Memory.require(
                taxa * (1000 + 6.0 * request.getSites() + (request.hasDistanceNoise() ? 10 * taxa : 0)),
                "A simulation of " + (long) taxa + " sequences of " + request.getSites() + " sites");

        var simulator = new Simulator(Fields.seed(request.hasSeed(), request.getSeed()));
        Tree tree = treeOf(request, simulator).withAllNodesNamed();
        var response = SimulateResponse.newBuilder()
                .setTree(CommonMessages.write(tree))
                .setModel(ModelMessages.write(model));
        byte[][] states = simulator.states(tree, model, request.getSites(), control);
        String letters = model.family().alphabet().letters();
        int[] leaves = RandomTrees.leavesByName(tree);
        for (int leaf : leaves) {
            response.getAlignmentBuilder().addSequences(sequence(tree.name(leaf), states[leaf], letters));
        }
        for (int node : tree.innerNodes()) {
            response.addAncestors(sequence(tree.name(node), states[node], letters));
        }
        if (request.hasDistanceNoise()) {
            double[][] rows = simulator.distances(tree, leaves, request.getDistanceNoise(), control);
            for (int row = 0; row < rows.length; row++) {
                response.getMatrixBuilder().addRows(AlignmentMessages.write(tree.name(leaves[row]), rows[row]));
            }
        }
        return response.build();
    }

    private static Tree treeOf(SimulateRequest request, Simulator simulator) {
        if (request.hasTree()) {
            return AlignmentMessages.readMeasured(request.getTree());
        }
        InputException.check(request.getTaxa() >= 2, "The number of taxa must be at least 2.");
        InputException.check(
                request.getMeanBranch() > 0 && request.getMeanBranch() <= 1000,
                "The mean branch length must be above 0, and at most 1000.");
        return simulator.tree(request.getTaxa(), request.getMeanBranch());
    }

    private static Sequence sequence(String name, byte[] states, String letters) {
        var residues = new StringBuilder(states.length);
        for (byte state : states) {
            residues.append(letters.charAt(state));
        }
        return Sequence.newBuilder()
                .setName(name)
                .setResidues(residues.toString())
                .build();
    }
}
