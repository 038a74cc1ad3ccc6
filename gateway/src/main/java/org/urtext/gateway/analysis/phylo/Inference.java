package org.urtext.gateway.analysis.phylo;

import java.util.List;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Step;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.phylo.v1.ComputeDistancesRequest;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ModelScore;

/** The steps from sequences to distances, a tree and a fitted model, which the phylo analyses share. */
record Inference(Run run, Sequences sequences) {
    static final ResultFile DISTANCES = new ResultFile(
            "distances.phy", "The distances as a square PHYLIP matrix, if they are the result or its basis.");
    static final ResultFile CAPPED =
            new ResultFile("capped.tsv", "The pairs that are saturated or share no site, if there are any.");
    static final ResultFile MODELS =
            new ResultFile("models.tsv", "The models compared by BIC, best first, if one was chosen.");

    /** For a tree that likelihood will go on from. One rate gives less variance, and so a better start, than Gamma rates. */
    ComputeDistancesResponse startingDistances(Model model) {
        return distances(
                PhyloSteps.DISTANCES,
                model.toBuilder().setCategories(1).clearAlpha().build());
    }

    /** Whatever a named model leaves open is first estimated on a provisional tree. */
    ComputeDistancesResponse distances(Model model) {
        ComputeDistancesResponse provisional = distances(PhyloSteps.DISTANCES, model);
        if (!provisional.getProvisional()) {
            return provisional;
        }
        Model named =
                model.toBuilder().setFamily(provisional.getModel().getFamily()).build();
        FitModelResponse fit = fit(FitModelRequest.newBuilder()
                .setTree(startTree(provisional, true))
                .setModel(named));
        return distances(PhyloSteps.FITTED_DISTANCES, fit.getModel());
    }

    private ComputeDistancesResponse distances(
            Step<ComputeDistancesRequest, ComputeDistancesResponse> step, Model model) {
        var request = ComputeDistancesRequest.newBuilder()
                .setAlignment(sequences.alignment())
                .setModel(model);
        int taxa = sequences.names().size();
        Memory.require(10.0 * taxa * taxa, "A matrix of " + taxa + " sequences");
        List<ComputeDistancesResponse> blocks = sequences.locating(() -> run.spread(
                step,
                PhyloWorkloads.matrixRows(sequences),
                block -> request.setFirstRow(block.first())
                        .setRowCount(block.count())
                        .build()));
        ComputeDistancesResponse.Builder whole = blocks.get(0).toBuilder();
        blocks.stream().skip(1).forEach(block -> whole.mergeMatrix(block.getMatrix()));
        whole.getWarningsList().forEach(run::warn);
        return whole.build();
    }

    org.urtext.proto.common.v1.Tree startTree(ComputeDistancesResponse distances, boolean bionj) {
        return Joining.join(run, Joining.START_TREE, distances.getMatrix(), bionj);
    }

    FitModelResponse fit(FitModelRequest.Builder request) {
        if (request.getSearchTopology()) {
            run.cite(Citation.INTERCHANGES);
        }
        FitModelResponse response = sequences.locating(() -> run.call(
                PhyloSteps.FIT, request.setAlignment(sequences.alignment()).build()));
        response.getWarningsList().forEach(run::warn);
        if (response.getCandidatesCount() > 1) {
            run.write(MODELS, out -> writeModels(out, response));
        }
        return response;
    }

    private static void writeModels(TextOutput out, FitModelResponse fit) {
        var table = new Table(out, "model", "log_likelihood", "parameters", "bic", "alpha", "fully_fitted");
        for (ModelScore score : fit.getCandidatesList()) {
            Model model = score.getModel();
            table.text(ModelNotation.name(model))
                    .number(score.getLogLikelihood())
                    .integer(score.getParameters());
            table.number(score.getBic())
                    .number(model.hasAlpha() ? model.getAlpha() : Double.NaN)
                    .truth(score.getFullyFitted());
        }
    }

    /** Declares the matrix as a result, and flags its capped pairs. */
    void report(DistanceMatrix matrix) {
        run.write(DISTANCES, out -> PhylipMatrix.write(out, matrix));
        long capped = matrix.getRowsList().stream()
                .mapToLong(DistanceRow::getCappedCount)
                .sum();
        if (capped > 0) {
            DistanceRow first = matrix.getRowsList().stream()
                    .filter(row -> row.getCappedCount() > 0)
                    .findFirst()
                    .orElseThrow();
            run.warn(
                    "CAPPED_DISTANCES",
                    "A distance of 10 stands for a pair that is saturated or shares no site, such as "
                            + Words.quote(matrix.getRows(first.getCapped(0)).getName()) + " and "
                            + Words.quote(first.getName()) + ". "
                            + CAPPED.name() + " lists " + Words.count(capped, "such pair", "such pairs") + ".");
            run.write(CAPPED, out -> writeCapped(out, matrix));
        }
    }

    private static void writeCapped(TextOutput out, DistanceMatrix matrix) {
        var table = new Table(out, "first", "second");
        for (DistanceRow row : matrix.getRowsList()) {
            row.getCappedList()
                    .forEach(column ->
                            table.text(matrix.getRows(column).getName()).text(row.getName()));
        }
    }
}
