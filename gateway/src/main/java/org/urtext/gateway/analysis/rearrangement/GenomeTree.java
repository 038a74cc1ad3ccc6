package org.urtext.gateway.analysis.rearrangement;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.analysis.phylo.Joining;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.FindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.FindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.FitTreeRequest;
import org.urtext.proto.rearrangement.v1.FitTreeResponse;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.TreeMethod;

/** {@code rearrangement tree}: distances and then ancestors from one service, with a first tree from another between. */
public final class GenomeTree {
    private static final Parameter<Source> GIVEN = Parameter.file(
                    "tree", "A Newick or NEXUS tree to find the ancestors on, or to start the search from.")
            .inFront();
    private static final Parameter<String> METRIC = Genomes.metricOption(
            "inversion", "breakpoint", "unsigned-breakpoint", "dcj", "inversion-indel", "dcj-indel");
    private static final Parameter<String> METHOD = Parameter.choice(
            "method",
            List.of("search", "keep", "nj", "lp", "signature", "quartet"),
            "Search for the fewest events, the default; keep the given tree, the default with one; neighbour joining, the default with indels;"
                    + " a linear program; shared inversions as seen from the outgroup; or, for four genomes under breakpoints, come within 11/8.");
    private static final Parameter<String> OUTGROUP =
            Parameter.text("outgroup", "NAME", "Writes a tree that was found from the ancestor next to this genome.");
    private static final Parameter<Boolean> WITH_SCENARIOS =
            Parameter.flag("scenarios", "Also writes a shortest scenario for each branch.");
    static final Parameter<Long> BUDGET =
            SearchOptions.budget(2_000_000, "The work of the search, in thousands of visits to a gene.");

    private static final ResultFile TREE =
            new ResultFile("tree.nwk", "The tree, with the ancestors' names and each branch's number of events.");
    private static final ResultFile ANCESTORS =
            new ResultFile("ancestors.txt", "The ancestors, in the notation of the input.");
    private static final ResultFile SCENARIOS =
            new ResultFile("scenarios.tsv", "With scenarios: the steps from each ancestor to each of its children.");

    private static final ResultFile DISTANCE_TREE =
            new ResultFile("distance-tree.nwk", "With nj or lp: the same tree, with lengths fitted to the distances.");
    private static final ResultFile GENOMES =
            new ResultFile("genomes.txt", "The genomes at the leaves, as they were used.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "tree",
            "How are these genomes related, and what were their ancestors?",
            "Finds a tree and ancestral gene orders that need as few rearrangements as it can.",
            "examples/gene-orders.txt --scenarios -o out",
            Analysis.join(
                    GenomeInput.PARAMETERS,
                    List.of(
                            METRIC,
                            GIVEN,
                            METHOD,
                            OUTGROUP,
                            WITH_SCENARIOS,
                            SearchOptions.SEED,
                            BUDGET,
                            SearchOptions.TIME_LIMIT),
                    CopyParameters.PARAMETERS),
            List.of(
                    RearrangementSteps.DISTANCES,
                    Joining.START_TREE,
                    RearrangementSteps.FIT_TREE,
                    RearrangementSteps.ANCESTORS),
            List.of(
                    TREE,
                    ANCESTORS,
                    GENOMES,
                    SCENARIOS,
                    DISTANCE_TREE,
                    GenomeDistances.MATRIX,
                    GenomeInput.RENAMED,
                    GenomeInput.DROPPED),
            GenomeTree::run);

    private GenomeTree() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Genomes genomes = new GenomeInput(run)
                .screened(arguments.isGiven(GIVEN) ? OddGenomes.Policy.KEEP : OddGenomes.Policy.LEAVE_OUT)
                .genomes();
        Metric metric = genomes.metric(METRIC);
        boolean hasIndels =
                metric == Metric.METRIC_UNSPECIFIED ? !genomes.hasEqualContent() : Genomes.hasIndels(metric);
        String method = arguments.find(METHOD).orElse(arguments.isGiven(GIVEN) ? "keep" : hasIndels ? "nj" : "search");
        boolean isByDistances = method.equals("nj") || method.equals("lp");
        arguments.refuse(
                method.equals("keep") ? List.of(OUTGROUP) : method.equals("search") ? List.of() : List.of(GIVEN),
                "with the method " + method);
        if (arguments.isGiven(GIVEN) || method.equals("quartet") || method.equals("signature")) {
            arguments.refuse(CopyParameters.PARAMETERS, "unless the tree is made from distances");
        }

        var request = FindAncestorsRequest.newBuilder()
                .addAllGenomes(genomes.list())
                .setMethod(Choices.constant(TreeMethod.class, "TREE_METHOD_", isByDistances ? "keep" : method))
                .setMetric(metric)
                .setOutgroup(genomes.named(OUTGROUP).orElse(""))
                .setWithScenarios(arguments.get(WITH_SCENARIOS))
                .setBudget(SearchOptions.read(arguments, BUDGET))
                .setSeed(arguments.get(SearchOptions.SEED));
        if (arguments.isGiven(GIVEN)) {
            request.setTree(CommonMessages.write(namedAsGenomes(
                    PhyloFile.read(arguments.required(GIVEN), run::warn).requireTree(), genomes)));
        } else if (!method.equals("quartet") && !method.equals("signature")) {
            request.setTree(treeOfDistances(genomes, metric, hasIndels, method));
        }
        FindAncestorsResponse result = genomes.call(RearrangementSteps.ANCESTORS, request.build());

        result.getWarningsList().forEach(run::warn);
        Tree tree = CommonMessages.read(result.getTree());
        run.write(TREE, out -> Newick.write(out, tree));
        run.write(ANCESTORS, out -> genomes.write(out, result.getAncestorsList()));
        run.write(GENOMES, out -> genomes.write(out, genomes.list()));
        if (request.getWithScenarios()) {
            run.write(
                    SCENARIOS,
                    out -> writeScenarios(
                            new ScenarioTable(
                                    out, result.getMetric(), genomes.file().names(), "parent", "node"),
                            tree,
                            result));
        }
        run.drawFirst(() -> GenomePictures.onTree(
                tree,
                Genomes.unit(result.getMetric()) + "s",
                genomes.list(),
                result.getAncestorsList(),
                result.getScenariosList(),
                genomes.file().names()));
        run.cite(
                method.equals("signature")
                        ? Citation.SWENSON
                        : method.equals("quartet") ? Citation.APPROXIMATE_MEDIANS : Citation.MEDIANS);
        run.answer("A tree of " + genomes.list().size() + " genomes with "
                + genomes.describe(metric, result.getMetric(), result.getScore())
                + (hasIndels && !result.getOptimal()
                        ? ", not proven best."
                        : SearchOptions.verdict(result.getOptimal(), result.getLowerBound())));
        run.summary()
                .put("method", method)
                .put("score", result.getScore())
                .put("lowerBound", result.getLowerBound())
                .put("optimal", result.getOptimal());
    }

    /** Distances with indels are scaled. Others are corrected where that is possible, but not for the linear program. */
    private static org.urtext.proto.common.v1.Tree treeOfDistances(
            Genomes genomes, Metric metric, boolean hasIndels, String method) {
        Run run = genomes.run();
        boolean isCorrected = !hasIndels
                && !method.equals("lp")
                && metric != Metric.METRIC_BREAKPOINT
                && metric != Metric.METRIC_UNSIGNED_BREAKPOINT;
        ComputeDistancesResponse distances = GenomeDistances.compute(
                genomes,
                ComputeDistancesRequest.newBuilder()
                        .setMetric(metric)
                        .setCorrected(isCorrected)
                        .setScaled(hasIndels));
        DistanceMatrix matrix = distances.getMatrix();
        org.urtext.proto.common.v1.Tree found = Joining.join(run, Joining.START_TREE, matrix, false);
        if (method.equals("search") || method.equals("keep")) {
            return found;
        }
        if (method.equals("lp")) {
            FitTreeResponse fit = run.call(
                    RearrangementSteps.FIT_TREE,
                    FitTreeRequest.newBuilder()
                            .setMatrix(matrix)
                            .setTree(found)
                            .setBudget(SearchOptions.read(run.arguments(), BUDGET))
                            .build());
            run.summary().put("programLength", fit.getLength()).put("allTreesTried", fit.getOptimal());
            run.cite(Citation.LINEAR_PROGRAM);
            found = fit.getTree();
        }
        Tree tree = writtenFrom(
                CommonMessages.read(found),
                run.arguments().find(OUTGROUP).orElse(genomes.names().get(0)));
        run.draw(() -> Pictures.heatMap(
                matrix,
                Genomes.unit(distances.getMetric()) + (hasIndels ? "s, scaled" : isCorrected ? "s, estimated" : "s")));
        run.write(DISTANCE_TREE, out -> Newick.write(out, tree));
        run.write(GenomeDistances.MATRIX, out -> PhylipMatrix.write(out, matrix, isCorrected || hasIndels));
        return CommonMessages.write(tree);
    }

    /** An unrooted tree, from the node next to a leaf. */
    private static Tree writtenFrom(Tree tree, String leaf) {
        TreeBuilder turned = TreeBuilder.copyOf(tree);
        int root = tree.parent(requireNonNull(tree.nodesByName().get(leaf)));
        turned.attach(root, Tree.NO_NODE, Double.NaN);
        for (int node = root; node != Tree.ROOT; node = tree.parent(node)) {
            int formerParent = tree.parent(node);
            turned.attach(/* node= */ formerParent, /* parent= */ node, tree.length(node));
        }
        return turned.build(root);
    }

    /** A leaf may have underscores where its genome's name has blanks, or the other way round. */
    private static Tree namedAsGenomes(Tree tree, Genomes genomes) {
        var unmatched = new HashMap<String, String>();
        Map<String, Integer> nodes = tree.nodesByName();
        genomes.list().stream()
                .map(Genome::getName)
                .filter(name -> !nodes.containsKey(name))
                .forEach(name -> unmatched.put(Newick.matchingKey(name), name));
        TreeBuilder renamed = TreeBuilder.copyOf(tree);
        for (int leaf : tree.leaves()) {
            renamed.setName(leaf, unmatched.getOrDefault(Newick.matchingKey(tree.name(leaf)), tree.name(leaf)));
        }
        return renamed.build(Tree.ROOT);
    }

    private static void writeScenarios(ScenarioTable table, Tree tree, FindAncestorsResponse result) {
        for (int node = 1; node < tree.size(); node++) {
            table.add(result.getScenarios(node - 1), tree.name(tree.parent(node)), tree.name(node));
        }
    }
}
