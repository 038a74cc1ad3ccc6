package org.urtext.phylo.rpc;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.history.History;
import org.urtext.phylo.core.joint.JointReconstructor;
import org.urtext.phylo.core.joint.JointScore;
import org.urtext.phylo.core.likelihood.BlockRunner;
import org.urtext.phylo.core.likelihood.SiteLikelihoods;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.marginal.MarginalReconstructor;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.parsimony.GapReconstructor;
import org.urtext.phylo.core.parsimony.Sankoff;
import org.urtext.proto.phylo.v1.GapTreatment;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.ReconstructionMethod;
import org.urtext.proto.phylo.v1.SiteResult;

/** Runs the solvers that one reconstruction request needs, and gathers their answers. */
final class ReconstructCall {
    private static final int MOST_SAMPLES = 10_000;

    private final ReconstructRequest request;
    private final SequenceInput input;
    private final Alignment columns;
    private final TreeData data;
    private final int[] reported;
    private final BitSet lineages;
    private final SearchBudget budget;
    private final BlockRunner runner;
    private final ReconstructResponse.Builder response =
            ReconstructResponse.newBuilder().setOptimal(true);

    /** By pattern. */
    private final SiteResult.Builder[] sites;

    private ReconstructCall(ReconstructRequest request, RunControl control) {
        this.request = request;
        check(request);
        input = SequenceInput.read(request.getAlignment(), request.getModel());
        Tree tree = needsModel(request)
                ? AlignmentMessages.readMeasured(request.getTree())
                : CommonMessages.read(request.getTree());
        columns = wantedColumns(request, input.alignment());
        data = new TreeData(
                tree.withAllNodesNamed(),
                columns.length() == input.alignment().length() ? input.patterns() : SitePatterns.of(columns));
        warnOfRenaming(tree, data.tree(), input);
        var choices = new NodeChoices(data.tree());
        reported = choices.ancestors(request.getAncestorsList());
        lineages = choices.lineages(request.getLineagesList());
        budget = CommonMessages.read(request.getBudget(), JointReconstructor.DEFAULT_STEPS);
        runner = new BlockRunner(control);
        int length = columns.length();
        Memory.require(
                length
                        * (200
                                + 4.0 * tree.size()
                                + reported.length
                                        * (2.0 * request.getSamples() + (request.getWithProfiles() ? 16 : 0))),
                "A result of " + reported.length + " ancestors of " + length + " sites");
        sites = new SiteResult.Builder[data.patterns().count()];
        Arrays.setAll(sites, pattern -> SiteResult.newBuilder().setOptimal(true));
    }

    static ReconstructResponse reconstruct(ReconstructRequest request, RunControl control) {
        return new ReconstructCall(request, control).run();
    }

    private static void check(ReconstructRequest request) {
        if (request.getMethod() == ReconstructionMethod.UNRECOGNIZED
                || request.getGaps() == GapTreatment.UNRECOGNIZED) {
            throw CommonMessages.unknown("method or gap treatment");
        }
        Fields.count(request.getSamples(), 0, MOST_SAMPLES, "number of samples");
        Fields.between(request.getDoubtThreshold(), 0, 1, "threshold of doubt");
    }

    private static Alignment wantedColumns(ReconstructRequest request, Alignment whole) {
        int first = request.getFirstColumn();
        int count = request.hasColumnCount() ? request.getColumnCount() : whole.length() - first;
        InputException.check(
                first >= 0 && count >= 1 && count <= whole.length() - first,
                "The columns asked for must be one or more of the " + whole.length() + " in the alignment.");
        return count == whole.length() ? whole : whole.columns(first, count);
    }

    private static boolean needsPosteriors(ReconstructRequest request) {
        return request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_MARGINAL
                || request.getCompare()
                || request.getSamples() > 0
                || request.getImpute();
    }

    private static boolean needsModel(ReconstructRequest request) {
        return request.getMethod() != ReconstructionMethod.RECONSTRUCTION_METHOD_PARSIMONY
                || request.hasModel()
                || needsPosteriors(request);
    }

    private static void warnOfRenaming(Tree given, Tree named, SequenceInput input) {
        var renamed = new LinkedHashSet<String>();
        for (int node : given.innerNodes()) {
            if (!given.name(node).isEmpty() && !given.name(node).equals(named.name(node))) {
                renamed.add(given.name(node));
            }
        }
        if (!renamed.isEmpty()) {
            input.warn(
                    "NODES_RENAMED",
                    "Inner nodes whose names are not unique got new ones: " + Words.list(renamed) + ".");
        }
    }

    private ReconstructResponse run() {
        BitSet[] gaps = request.getGaps() == GapTreatment.GAP_TREATMENT_UNKNOWN
                ? GapReconstructor.none(data.tree())
                : GapReconstructor.gaps(data.tree(), columns, runner);
        var report = new HistoryReport(
                data, gaps, columns.stateLetters(), reported, request.getFirstColumn() + 1, response, runner.control());
        byte[][] parsimonious =
                request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_PARSIMONY ? parsimony(report) : null;
        if (needsModel(request)) {
            runWithModel(input.model(), parsimonious, report);
        } else {
            report.addAnswer(requireNonNull(parsimonious), lineages);
        }
        SiteResult[] built = Arrays.stream(sites).map(SiteResult.Builder::build).toArray(SiteResult[]::new);
        for (int site = 0; site < data.patterns().sites(); site++) {
            response.addSites(built[data.patterns().patternOf(site)]);
        }
        addTotals();
        return response.setTree(CommonMessages.write(data.tree()))
                .setStates(input.alignment().stateLetters())
                .addAllWarnings(input.warnings())
                .build();
    }

    /** In the order of the sites, so that a caller who adds up blocks of columns gets the same bits. */
    private void addTotals() {
        if (response.hasModel()) {
            response.setLogLikelihood(total(SiteResult::getLogLikelihood))
                    .setJointLogLikelihood(total(SiteResult::getJointLogLikelihood));
        }
        if (request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_JOINT
                || request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_UNSPECIFIED) {
            response.setJointBound(total(SiteResult::getJointBound));
        }
    }

    private double total(ToDoubleFunction<SiteResult> score) {
        return response.getSitesList().stream().mapToDouble(score).reduce(0, Double::sum);
    }

    private byte[][] parsimony(HistoryReport report) {
        Sankoff.Result result = Sankoff.fewestChanges(data, runner);
        for (int pattern = 0; pattern < sites.length; pattern++) {
            sites[pattern].setParsimonyScore((int) result.costs()[pattern]);
        }
        response.setParsimonyScore((long) data.patterns().total(result.costs()));
        report.addTies(result.tiedSets());
        return result.states();
    }

    private void runWithModel(Model model, byte @Nullable [][] parsimonious, HistoryReport report) {
        input.warnOfShortBranches(data.tree());
        MarginalReconstructor.Result marginal = needsPosteriors(request) || request.getWithProfiles()
                ? MarginalReconstructor.reconstruct(data, model, nodesWithPosteriors(), runner)
                : null;
        recordLikelihoods(model, marginal == null ? SiteLikelihoods.of(data, model, runner) : marginal.likelihoods());

        boolean isMarginal = request.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_MARGINAL;
        byte[][] answer = isMarginal ? requireNonNull(marginal).states() : parsimonious;
        JointReconstructor.Result joint = answer == null || request.getCompare() ? joint(model) : null;
        if (answer == null) {
            answer = recordProof(requireNonNull(joint));
        } else {
            recordJointScores(JointScore.of(data, model, answer, runner));
        }
        History history = report.addAnswer(answer, lineages);
        if (marginal != null && request.getWithProfiles()) {
            ProfileReport.addAll(history, marginal, response, runner.control());
        }
        if (marginal != null && needsPosteriors(request)) {
            new PosteriorReport(request, history, marginal, response).addAll(reported, runner.control());
            if (request.getCompare()) {
                report.addDisagreements(
                        requireNonNull(joint).states(),
                        marginal.states(),
                        joint(model.withOneRate()).states());
            }
        }
    }

    private Set<Integer> nodesWithPosteriors() {
        Set<Integer> nodes = Arrays.stream(reported).boxed().collect(Collectors.toCollection(HashSet::new));
        if (request.getImpute()) {
            Arrays.stream(data.tree().leaves()).forEach(nodes::add);
        }
        return nodes;
    }

    private JointReconstructor.Result joint(Model model) {
        JointReconstructor.Result joint = JointReconstructor.reconstruct(data, model, budget, runner);
        if (!IntStream.range(0, sites.length).allMatch(joint::isProven)) {
            input.warn(
                    "NOT_PROVEN",
                    "The joint search ran out of its budget at some sites. Raise the budget to prove its answer.");
        }
        return joint;
    }

    private void recordLikelihoods(Model model, SiteLikelihoods likelihoods) {
        for (int pattern = 0; pattern < sites.length; pattern++) {
            sites[pattern]
                    .setLogLikelihood(likelihoods.logLikelihoods()[pattern])
                    .setRate(likelihoods.meanRates()[pattern]);
        }
        response.setModel(ModelMessages.write(model));
        Arrays.stream(model.gamma().rates()).forEach(response::addCategoryRates);
    }

    private void recordJointScores(double[] scores) {
        for (int pattern = 0; pattern < sites.length; pattern++) {
            sites[pattern].setJointLogLikelihood(scores[pattern]);
        }
    }

    private byte[][] recordProof(JointReconstructor.Result joint) {
        recordJointScores(joint.scores());
        for (int pattern = 0; pattern < sites.length; pattern++) {
            sites[pattern].setJointBound(joint.bounds()[pattern]).setOptimal(joint.isProven(pattern));
        }
        response.setOptimal(IntStream.range(0, sites.length).allMatch(joint::isProven));
        return joint.states();
    }
}
