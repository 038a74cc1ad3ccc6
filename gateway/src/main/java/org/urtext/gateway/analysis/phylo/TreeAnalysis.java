package org.urtext.gateway.analysis.phylo;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.common.v1.Tree;
import org.urtext.proto.phylo.v1.BootstrapRequest;
import org.urtext.proto.phylo.v1.BootstrapResponse;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.JoiningMethod;
import org.urtext.proto.phylo.v1.Model;

/** {@code phylo tree}. */
public final class TreeAnalysis {
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("nj", "bionj", "ml"),
                    "Neighbour joining, BIONJ, or BIONJ improved by likelihood.")
            .byDefault("nj");
    private static final ModelOptions MODEL = new ModelOptions("the best by BIC for ml, and otherwise LG or JC");
    private static final Parameter<Long> BOOTSTRAP = Parameter.integer(
                    "bootstrap", 0, 100_000, "Labels each branch with its support, in percent of this many replicates.")
            .byDefault("0");
    private static final Parameter<Long> BUDGET = SearchOptions.budget(100, "For ml: the most rounds of interchanges.");
    private static final ResultFile TREE = new ResultFile("tree.nwk", "The tree, unrooted unless a root is asked for.");

    public static final Analysis DECLARATION = new Analysis(
            "phylo",
            "tree",
            "How are these sequences related?",
            "Builds a tree from an alignment or from a distance matrix.",
            "examples/lysozyme.fasta --method ml --bootstrap 100 --outgroup Horse",
            Analysis.join(
                    List.of(
                            Parameter.input(
                                    "ALIGNMENT_OR_MATRIX",
                                    "An alignment (" + Sequences.FORMATS
                                            + ") or a distance matrix (PHYLIP or a table)."),
                            METHOD,
                            BOOTSTRAP),
                    RootOptions.ALL,
                    MODEL.parameters(),
                    List.of(Sequences.ALPHABET, SearchOptions.SEED, BUDGET, SearchOptions.TIME_LIMIT)),
            List.of(
                    PhyloSteps.DISTANCES,
                    Joining.START_TREE,
                    PhyloSteps.FIT,
                    PhyloSteps.FITTED_DISTANCES,
                    Joining.TREE,
                    PhyloSteps.BOOTSTRAP,
                    PhyloSteps.ROOT),
            List.of(TREE, Inference.DISTANCES, Inference.CAPPED, Inference.MODELS),
            TreeAnalysis::run);

    private TreeAnalysis() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        PhyloFile input = PhyloFile.read(arguments.input(), run::warn);
        String method = arguments.get(METHOD);
        if (!method.equals("ml")) {
            arguments.refuse(List.of(BUDGET), "with the method " + method);
        }
        Tree unrooted = input.matrix().isPresent()
                ? fromMatrix(run, input.matrix().get(), method)
                : fromAlignment(run, input, method);
        var tree = CommonMessages.read(RootOptions.apply(
                run,
                unrooted,
                false,
                names ->
                        Accents.asIn(CommonMessages.read(unrooted).nodesByName().keySet(), names)));
        run.write(TREE, out -> Newick.write(out, tree));
        run.draw(() ->
                Pictures.tree(tree, input.matrix().isPresent() ? "the unit of the matrix" : AlignmentPicture.UNIT));

        long negative =
                Arrays.stream(tree.lengths()).filter(length -> length < 0).count();
        if (negative > 0) {
            run.warn(
                    "NEGATIVE_LENGTHS",
                    "The method gave a negative length to " + Words.count(negative, "branch", "branches")
                            + ". Such a length is written as computed; read it as 0.");
        }
        int taxa = tree.leaves().length;
        run.answer("A tree of " + taxa + " taxa by "
                + switch (method) {
                    case "nj" -> "neighbour joining.";
                    case "bionj" -> "BIONJ.";
                    default -> "likelihood, not proven to be the likeliest.";
                });
        run.summary().put("taxa", taxa).put("method", method);
    }

    private static Tree fromMatrix(Run run, DistanceMatrix matrix, String method) {
        Arguments arguments = run.arguments();
        InputException.check(!method.equals("ml"), "The method ml needs an alignment, not a distance matrix.");
        InputException.check(arguments.get(BOOTSTRAP) == 0, "The bootstrap needs an alignment, not a distance matrix.");
        if (MODEL.isAnyGiven(arguments)) {
            run.warn("UNUSED_OPTION", "The input is a distance matrix, so the model has no effect.");
        }
        RootOptions.check(
                arguments,
                matrix.getRowsList().stream().map(DistanceRow::getName).toList());
        return Joining.join(run, Joining.TREE, matrix, method.equals("bionj"));
    }

    private static Tree fromAlignment(Run run, PhyloFile input, String method) {
        Arguments arguments = run.arguments();
        var sequences = Sequences.of(
                input.alignment().orElseThrow(() -> input.wrongKind("an alignment or a distance matrix")), arguments);
        RootOptions.check(arguments, sequences.names());
        var inference = new Inference(run, sequences);
        Model model = MODEL.read(run);
        boolean isMl = method.equals("ml");
        ComputeDistancesResponse distances = isMl ? inference.startingDistances(model) : inference.distances(model);
        Tree tree;
        if (isMl) {
            FitModelResponse fit = inference.fit(FitModelRequest.newBuilder()
                    .setTree(inference.startTree(distances, true))
                    .setModel(model)
                    .setSearchTopology(true)
                    .setBudget(SearchOptions.read(arguments, BUDGET)));
            tree = fit.getTree();
            model = fit.getModel();
            run.summary()
                    .put("logLikelihood", fit.getLogLikelihood())
                    .put("interchanges", fit.getInterchanges())
                    .put("optimal", false);
        } else {
            inference.report(distances.getMatrix());
            tree = Joining.join(run, Joining.TREE, distances.getMatrix(), method.equals("bionj"));
            model = distances.getModel();
        }
        ModelOptions.describe(model, run.summary().put("sites", sequences.length()));
        return arguments.get(BOOTSTRAP) == 0 ? tree : withSupports(run, sequences, tree, model, method);
    }

    private static Tree withSupports(Run run, Sequences sequences, Tree tree, Model model, String method) {
        run.cite(Citation.BOOTSTRAP);
        int replicates = run.arguments().get(BOOTSTRAP).intValue();
        var request = BootstrapRequest.newBuilder()
                .setAlignment(sequences.alignment())
                .setTree(tree)
                .setModel(model)
                .setMethod(method.equals("nj") ? JoiningMethod.JOINING_METHOD_NJ : JoiningMethod.JOINING_METHOD_BIONJ)
                .setSearchTopology(method.equals("ml"))
                .setSeed(run.arguments().get(SearchOptions.SEED));
        List<BootstrapResponse> blocks = run.spread(
                PhyloSteps.BOOTSTRAP,
                PhyloWorkloads.replicates(sequences, model, replicates, request.getSearchTopology()),
                block -> request.setFirstReplicate(block.first())
                        .setReplicates(block.count())
                        .build());
        var tested = CommonMessages.read(blocks.get(0).getTree());
        IntUnaryOperator found =
                node -> blocks.stream().mapToInt(block -> block.getCounts(node)).sum();
        return CommonMessages.write(tested.withSupports(node -> tested.isLeaf(node) || tested.parent(node) < 0
                ? ""
                : Long.toString(Math.round(100.0 * found.applyAsInt(node) / replicates))));
    }
}
