package org.urtext.phylo.rpc;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Names;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.phylo.core.distance.DistanceEstimator;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.tree.Bootstrap;
import org.urtext.phylo.core.tree.NeighbourJoining;
import org.urtext.phylo.core.tree.Rooting;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.phylo.v1.BootstrapRequest;
import org.urtext.proto.phylo.v1.BootstrapResponse;
import org.urtext.proto.phylo.v1.BuildTreeRequest;
import org.urtext.proto.phylo.v1.BuildTreeResponse;
import org.urtext.proto.phylo.v1.ComputeDistancesRequest;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.RootTreeRequest;
import org.urtext.proto.phylo.v1.RootTreeResponse;

/** The calls that make distances and trees, and root and test them. */
final class TreeCalls {
    private static final int MOST_REPLICATES = 100_000;

    private TreeCalls() {}

    static ComputeDistancesResponse computeDistances(ComputeDistancesRequest request, RunControl control) {
        SequenceInput input = SequenceInput.read(request.getAlignment(), request.getModel());
        List<String> names = input.alignment().names();
        int first = request.getFirstRow();
        int count = CommonMessages.rowCount(
                first, request.hasRowCount() ? request.getRowCount() : names.size() - first, names.size());
        Memory.require(20.0 * count * (first + count / 2.0), "A matrix of " + names.size() + " sequences");
        Model model = input.model();
        double[][] rows = new DistanceEstimator(model).rows(input.patterns(), first, first + count, control);

        var response = ComputeDistancesResponse.newBuilder()
                .setModel(ModelMessages.write(model))
                .setProvisional(input.spec().alphaIsOpen() || input.spec().openRates() > 0)
                .addAllWarnings(input.warnings());
        for (int i = 0; i < count; i++) {
            double[] distances = rows[i];
            DistanceRow.Builder row = AlignmentMessages.write(names.get(first + i), distances);
            IntStream.range(0, distances.length)
                    .filter(column -> distances[column] == DistanceEstimator.CAP)
                    .forEach(row::addCapped);
            response.getMatrixBuilder().addRows(row);
        }
        return response.build();
    }

    static BuildTreeResponse buildTree(BuildTreeRequest request, RunControl control) {
        List<String> names = request.getMatrix().getRowsList().stream()
                .map(DistanceRow::getName)
                .toList();
        InputException.check(names.size() >= 2, "A tree needs at least two taxa.");
        Names.requireUnique(names, "taxa");
        boolean bionj = AlignmentMessages.isBionj(request.getMethod());
        Memory.require((bionj ? 13.0 : 9.0) * names.size() * names.size(), "A tree of " + names.size() + " taxa");
        Tree tree = NeighbourJoining.join(names, CommonMessages.read(request.getMatrix()), bionj, control);
        return BuildTreeResponse.newBuilder()
                .setTree(CommonMessages.write(tree))
                .build();
    }

    static RootTreeResponse rootTree(RootTreeRequest request, RunControl control) {
        Tree tree = CommonMessages.read(request.getTree());
        control.checkpoint();
        Tree rooted = request.getOutgroupCount() == 0
                ? Rooting.atMidpoint(tree)
                : Rooting.byOutgroup(tree, new LinkedHashSet<>(request.getOutgroupList()));
        var response = RootTreeResponse.newBuilder().setTree(CommonMessages.write(rooted));
        var lost = new TreeSet<>(tree.nodesByName().keySet());
        lost.removeAll(rooted.nodesByName().keySet());
        if (!lost.isEmpty()) {
            response.addWarnings(CommonMessages.warning(
                    "ROOT_REMOVED", "The old root, " + Words.list(lost) + ", is not a node of the newly rooted tree."));
        }
        return response.build();
    }

    static BootstrapResponse bootstrap(BootstrapRequest request, RunControl control) {
        InputException.check(
                request.getReplicates() >= 1 && request.getReplicates() <= MOST_REPLICATES,
                "The number of replicates must be from 1 to " + MOST_REPLICATES + ".");
        InputException.check(request.getFirstReplicate() >= 0, "The first replicate cannot be negative.");
        SequenceInput input = SequenceInput.read(request.getAlignment(), request.getModel());
        var data = new TreeData(CommonMessages.read(request.getTree()), input.patterns());
        var bootstrap = new Bootstrap(
                input.model(),
                AlignmentMessages.isBionj(request.getMethod()),
                request.getSearchTopology(),
                Fields.seed(request.hasSeed(), request.getSeed()));
        var response = BootstrapResponse.newBuilder().setTree(CommonMessages.write(data.tree()));
        Arrays.stream(bootstrap.count(data, request.getFirstReplicate(), request.getReplicates(), control))
                .forEach(response::addCounts);
        return response.build();
    }
}
