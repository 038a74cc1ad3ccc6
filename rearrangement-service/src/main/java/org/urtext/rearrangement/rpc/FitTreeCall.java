package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Names;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.rearrangement.v1.FitTreeRequest;
import org.urtext.proto.rearrangement.v1.FitTreeResponse;
import org.urtext.rearrangement.core.tree.LinearProgramTree;
import org.urtext.rearrangement.core.tree.TreeSearch;

/** Fits a tree to distances by linear programs. */
final class FitTreeCall {
    private FitTreeCall() {}

    static FitTreeResponse fitTree(FitTreeRequest request, RunControl control) {
        List<String> names = request.getMatrix().getRowsList().stream()
                .map(DistanceRow::getName)
                .toList();
        InputException.check(names.size() >= 3, "A linear program needs at least three genomes.");
        if (names.size() > LinearProgramTree.MOST_LEAVES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "The linear program takes up to " + LinearProgramTree.MOST_LEAVES + " genomes, and there are "
                            + names.size() + ". Use neighbour joining.");
        }
        Names.requireUnique(names, "genomes");
        double[][] distances = CommonMessages.read(request.getMatrix());
        InputException.check(
                Arrays.stream(distances).flatMapToDouble(Arrays::stream).allMatch(distance -> distance <= 1e8),
                "The distances must be at most 1e8.");
        Tree start = CommonMessages.read(request.getTree());
        start.requireLeaves(names, "genomes");
        control.progress("fitting trees", 0, 0);
        LinearProgramTree.Result result = LinearProgramTree.of(
                distances,
                names,
                start,
                new Work(CommonMessages.read(request.getBudget(), TreeSearch.DEFAULT_STEPS), control));
        return FitTreeResponse.newBuilder()
                .setTree(CommonMessages.write(result.tree()))
                .setLength(result.length())
                .setOptimal(result.isOptimal())
                .build();
    }
}
