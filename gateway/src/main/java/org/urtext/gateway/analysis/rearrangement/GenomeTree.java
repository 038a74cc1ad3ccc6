package org.urtext.gateway.analysis.rearrangement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.analysis.phylo.Joining;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.rearrangement.v1.FindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.FindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.TreeMethod;

/** {@code rearrangement tree}: distances and then ancestors from one service, with a first tree from another between. */
public final class GenomeTree {
    private static final Parameter<Source> GIVEN =
            Parameter.file("tree", "A Newick or NEXUS tree to find the ancestors on, or to start the search from.");
    private static final Parameter<String> METHOD = Parameter.choice(
            "method",
            List.of("search", "keep", "quartet"),
            "Search for the tree, the default; keep the given or neighbour-joining tree, the default with a tree; or, for four genomes under breakpoints, come within 11/8.");
    private static final Parameter<String> OUTGROUP =
            Parameter.text("outgroup", "NAME", "Writes a tree that was found from the ancestor next to this genome.");
    private static final Parameter<Boolean> WITH_SCENARIOS =
            Parameter.flag("scenarios", "Also writes a shortest scenario for each branch.");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(2_000_000, "The work of the search, in thousands of visits to a gene.");

    private static final ResultFile TREE =
            new ResultFile("tree.nwk", "The tree, with the ancestors' names and each branch's number of events.");
    private static final ResultFile ANCESTORS =
            new ResultFile("ancestors.txt", "The ancestors, in the notation of the input.");
    private static final ResultFile SCENARIOS =
            new ResultFile("scenarios.tsv", "With scenarios: the steps from each ancestor to each of its children.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "tree",
            "Finds a tree and ancestral gene orders that need as few rearrangements as it can.",
            "examples/gene-orders.txt --scenarios -o out",
            Analysis.join(
                    Genomes.PARAMETERS,
                    List.of(
                            GenomeMedian.METRIC,
                            GIVEN,
                            METHOD,
                            OUTGROUP,
                            WITH_SCENARIOS,
                            SearchOptions.SEED,
                            BUDGET,
                            SearchOptions.TIME_LIMIT)),
            List.of(RearrangementSteps.DISTANCES, Joining.START_TREE, RearrangementSteps.ANCESTORS),
            List.of(TREE, ANCESTORS, SCENARIOS, Genomes.DROPPED),
            GenomeTree::run);

    private GenomeTree() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Genomes genomes = Genomes.read(run);
        String method = arguments.find(METHOD).orElse(arguments.isGiven(GIVEN) ? "keep" : "search");
        Metric metric = genomes.metric(GenomeMedian.METRIC);
        if (method.equals("keep")) {
            arguments.refuse(List.of(OUTGROUP), "when the tree is kept");
        }
        var request = FindAncestorsRequest.newBuilder()
                .addAllGenomes(genomes.list())
                .setMethod(Choices.constant(TreeMethod.class, "TREE_METHOD_", method))
                .setMetric(metric)
                .setOutgroup(arguments.find(OUTGROUP).orElse(""))
                .setWithScenarios(arguments.get(WITH_SCENARIOS))
                .setBudget(SearchOptions.read(arguments, BUDGET))
                .setSeed(arguments.get(SearchOptions.SEED));
        if (method.equals("quartet")) {
            arguments.refuse(List.of(GIVEN), "with the method quartet");
        } else {
            request.setTree(startTree(run, genomes, metric));
        }
        FindAncestorsResponse result = genomes.call(RearrangementSteps.ANCESTORS, request.build());

        result.getWarningsList().forEach(run::warn);
        Tree tree = CommonMessages.read(result.getTree());
        run.write(TREE, out -> Newick.write(out, tree));
        run.write(ANCESTORS, out -> genomes.write(out, result.getAncestorsList()));
        if (request.getWithScenarios()) {
            run.write(
                    SCENARIOS,
                    out -> writeScenarios(
                            new ScenarioTable(
                                    out, result.getMetric(), genomes.file().names(), "parent", "node"),
                            tree,
                            result));
        }
        run.answer("A tree of " + genomes.list().size() + " genomes with "
                + genomes.describe(metric, result.getMetric(), result.getScore())
                + SearchOptions.verdict(result.getOptimal(), result.getLowerBound()));
        run.summary()
                .put("method", method)
                .put("score", result.getScore())
                .put("lowerBound", result.getLowerBound())
                .put("optimal", result.getOptimal());
    }

    private static org.urtext.proto.common.v1.Tree startTree(Run run, Genomes genomes, Metric metric) {
        Optional<Source> file = run.arguments().file(GIVEN);
        if (file.isPresent()) {
            return CommonMessages.write(
                    namedAsGenomes(PhyloFile.read(file.get(), run::warn).requireTree(), genomes));
        }
        boolean countsEvents = metric != Metric.METRIC_BREAKPOINT && metric != Metric.METRIC_UNSIGNED_BREAKPOINT;
        return Joining.join(
                run,
                Joining.START_TREE,
                GenomeDistances.compute(genomes, metric, countsEvents, false).getMatrix(),
                false);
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
