package org.urtext.phylo.rpc;

import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.phylo.core.fit.Fit;
import org.urtext.phylo.core.fit.ModelFitter;
import org.urtext.phylo.core.fit.ModelSelector;
import org.urtext.phylo.core.fit.TopologySearch;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.ModelScore;

/** Chooses and fits a model, and improves the topology on request. */
final class FitCall {
    private FitCall() {}

    static FitModelResponse fitModel(FitModelRequest request, RunControl control) {
        SequenceInput input = SequenceInput.read(request.getAlignment(), request.getModel());
        Tree tree = CommonMessages.read(request.getTree());
        var data = new TreeData(tree, input.patterns());
        SearchBudget budget = CommonMessages.read(request.getBudget(), TopologySearch.DEFAULT_ROUNDS);
        if (request.getSearchTopology()) {
            InputException.check(!request.getFixedLengths(), "A topology search cannot keep the lengths fixed.");
            TopologySearch.requireBinaryUnrooted(tree);
        }

        ModelFitter fitter = request.getFixedLengths()
                ? ModelFitter.ofMissingLengths(tree, control)
                : ModelFitter.ofAllLengths(control);
        var alphabet = input.alignment().alphabet();
        List<ModelSelector.Candidate> ranking =
                new ModelSelector(fitter).rank(data, input.spec().candidates(alphabet), alphabet);
        var response = FitModelResponse.newBuilder();
        ranking.forEach(candidate -> response.addCandidates(write(candidate)));
        Fit fit = ranking.get(0).fit();
        if (request.getSearchTopology()) {
            TopologySearch.Result search = new TopologySearch(fitter, budget)
                    .improve(fit.data(), ranking.get(0).spec(), fit.model());
            fit = search.fit();
            response.setInterchanges(search.interchanges());
            if (!search.converged()) {
                input.warn(
                        CommonMessages.SEARCH_STOPPED,
                        "The tree search ran out of its budget; more rounds may find a likelier tree.");
            }
        }
        warnOfLengths(input, tree, fit.data().tree(), request.getFixedLengths());
        return response.setTree(CommonMessages.write(fit.data().tree()))
                .setModel(ModelMessages.write(fit.model()))
                .setLogLikelihood(fit.logLikelihood())
                .addAllWarnings(input.warnings())
                .build();
    }

    private static void warnOfLengths(SequenceInput input, Tree given, Tree fitted, boolean fixedLengths) {
        if (fixedLengths) {
            input.warnOfShortBranches(given);
            if (given.missingLengths() > 0) {
                input.warn(
                        "MISSING_LENGTHS",
                        "The tree lacks the length of " + Words.count(given.missingLengths(), "branch", "branches")
                                + ". Missing lengths were estimated, and the others kept.");
            }
        } else if (IntStream.range(1, fitted.size()).anyMatch(node -> fitted.length(node) >= ModelFitter.SATURATED)) {
            input.warn(
                    "SATURATED_BRANCHES",
                    "Some branches are saturated: the sequences on their two sides look unrelated.");
        }
    }

    private static ModelScore write(ModelSelector.Candidate candidate) {
        return ModelScore.newBuilder()
                .setModel(ModelMessages.write(candidate.fit().model()))
                .setLogLikelihood(candidate.fit().logLikelihood())
                .setParameters(candidate.parameters())
                .setBic(candidate.bic())
                .setFullyFitted(candidate.fullyFitted())
                .build();
    }
}
