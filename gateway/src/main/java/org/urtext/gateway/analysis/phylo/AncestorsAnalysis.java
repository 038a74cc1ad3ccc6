package org.urtext.gateway.analysis.phylo;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.gateway.format.text.Accents;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Source;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.phylo.v1.AncestorChoice;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.FitModelRequest;
import org.urtext.proto.phylo.v1.FitModelResponse;
import org.urtext.proto.phylo.v1.GapTreatment;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ReconstructRequest;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.ReconstructionMethod;

/** {@code phylo ancestors}: distances, a tree and a model, as far as they are not given, and then the ancestors. */
public final class AncestorsAnalysis {
    private static final Parameter<Source> TREE = Parameter.file(
            "tree",
            "A Newick or NEXUS tree, whose root and node names are kept. Without one, a tree is inferred and rooted at its midpoint.");
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("joint", "marginal", "parsimony"),
                    "The likeliest ancestors together, the likeliest for each node alone with probabilities, or the fewest changes.")
            .byDefault("joint")
            .inFront();
    private static final Parameter<String> GAPS = Parameter.choice(
                    "gaps",
                    List.of("reconstruct", "unknown", "drop"),
                    "Give ancestors gaps too, give them a residue in every column, or leave out the columns that have a gap.")
            .byDefault("reconstruct");
    private static final Parameter<Boolean> FIXED_LENGTHS =
            Parameter.flag("fixed-lengths", "Keeps the tree's branch lengths, and does not fit them.");
    private static final Parameter<String> TREE_METHOD = Parameter.choice(
            "tree-method",
            List.of("nj", "bionj", "ml"),
            "How a tree is inferred. By default ml, or bionj where no lengths are fitted.");
    private static final ModelOptions MODEL = new ModelOptions("the best by BIC");
    private static final Parameter<List<String>> ANCESTOR = Parameter.names(
                    "ancestor",
                    "Reports only this ancestor: a node's name, or leaves whose last common ancestor is meant.")
            .repeated();
    private static final Parameter<List<String>> LINEAGES = Parameter.names(
            "lineages",
            "Reports only the parallel and convergent changes that the branches to two or more of these nodes share.");
    private static final Parameter<Boolean> COMPARE = Parameter.flag(
            "compare", "Lists where the joint, marginal and one-rate answers differ, and writes the posteriors.");
    private static final Parameter<Long> SAMPLES = Parameter.integer(
                    "samples", 0, 10_000, "Draws this many sequences from each ancestor's posterior.")
            .byDefault("0");
    private static final Parameter<Double> DOUBT = Parameter.number(
                    "doubt", 0, 1, "A site is doubtful if its best residue has a posterior below this.")
            .byDefault("0.8");
    private static final Parameter<Boolean> IMPUTE =
            Parameter.flag("impute", "Also estimates the unknown and ambiguous residues of the leaves.");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(10_000, "The most steps of the joint search at one site.");

    public static final Analysis DECLARATION = new Analysis(
            "phylo",
            "ancestors",
            "What were the ancestors of these sequences?",
            "Reconstructs the sequence at every ancestor of aligned proteins or DNA.",
            "examples/lysozyme.fasta --tree examples/lysozyme.nwk --lineages Langur,Cow -o out",
            Analysis.join(
                    List.of(
                            Parameter.input("ALIGNMENT", "An alignment: " + Sequences.FORMATS + "."),
                            TREE,
                            METHOD,
                            GAPS,
                            FIXED_LENGTHS,
                            TREE_METHOD),
                    RootOptions.ALL,
                    MODEL.parameters(),
                    List.of(
                            Sequences.ALPHABET,
                            ANCESTOR,
                            LINEAGES,
                            COMPARE,
                            SAMPLES,
                            SearchOptions.SEED,
                            DOUBT,
                            IMPUTE,
                            BUDGET,
                            SearchOptions.TIME_LIMIT)),
            List.of(PhyloSteps.DISTANCES, Joining.START_TREE, PhyloSteps.FIT, PhyloSteps.ROOT, PhyloSteps.ANCESTORS),
            Stream.concat(
                            AncestorFiles.ALL.stream(),
                            Stream.of(Inference.MODELS, Inference.DISTANCES, Inference.CAPPED))
                    .toList(),
            AncestorsAnalysis::run);

    private AncestorsAnalysis() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Model model = MODEL.read(run);
        PhyloFile input = PhyloFile.read(arguments.input(), run::warn);
        Sequences read = Sequences.of(input.requireAlignment(), arguments);
        Optional<Tree> given = givenTree(run, input).map(tree -> read.withNumberedLeavesNamed(tree, run));
        Sequences named = given.map(read::namedAsIn).orElse(read);
        Sequences sequences = arguments.get(GAPS).equals("drop") ? named.withoutGappedColumns() : named;
        checkNames(arguments, read.names(), given);

        ReconstructRequest.Builder request = requestOf(arguments, sequences);
        addTreeAndModel(request, new Inference(run, sequences), given, model);
        request.setWithProfiles(AlignmentPicture.wantsProfiles(sequences, request));
        ReconstructResponse response = reconstruct(run, sequences, request);
        response.getWarningsList().forEach(warning -> run.warn(withFigures(warning, response)));
        new AncestorFiles(response, sequences).declare(run, arguments.get(COMPARE));
        summarise(run, response, sequences);
        run.draw(() -> AlignmentPicture.of(response, sequences));
        cite(run, response);
    }

    private static ReconstructResponse reconstruct(Run run, Sequences sequences, ReconstructRequest.Builder request) {
        SiteBlocks.requireRoom(sequences, request);
        return SiteBlocks.join(sequences.locating(() -> run.spread(
                PhyloSteps.ANCESTORS,
                PhyloWorkloads.columns(sequences, request),
                block -> request.setFirstColumn(block.first())
                        .setColumnCount(block.count())
                        .build())));
    }

    /** A block of columns cannot know how far the whole answer is from its bound. */
    private static Warning withFigures(Warning warning, ReconstructResponse response) {
        if (!warning.getReason().equals("NOT_PROVEN") || !response.hasJointBound()) {
            return warning;
        }
        return warning.toBuilder()
                .setMessage("The joint search ran out of its budget at "
                        + Words.count(unprovenSites(response), "site", "sites")
                        + ". The best answer's log-likelihood is at most "
                        + (float) (response.getJointBound() - response.getJointLogLikelihood())
                        + " higher. Raise the budget to prove it.")
                .build();
    }

    private static long unprovenSites(ReconstructResponse response) {
        return response.getSitesList().stream()
                .filter(site -> !site.getOptimal())
                .count();
    }

    private static Optional<Tree> givenTree(Run run, PhyloFile input) {
        Optional<Source> file = run.arguments().file(TREE);
        if (file.isPresent()) {
            run.arguments().refuse(List.of(TREE_METHOD), "together with a tree");
            return Optional.of(PhyloFile.read(file.get(), run::warn).requireTree());
        }
        Optional<Tree> inside = input.tree().filter(tree -> !run.arguments().isGiven(TREE_METHOD));
        if (inside.isPresent()) {
            run.warn(
                    "TREE_FROM_INPUT",
                    "The tree in the alignment's file was used. To infer one, choose a tree-method.");
        }
        return inside;
    }

    /** Catches a misspelt name before the long steps. Generated node names cannot be checked yet. */
    private static void checkNames(Arguments arguments, List<String> taxa, Optional<Tree> given) {
        var known = new HashSet<>(taxa);
        given.ifPresent(tree -> known.addAll(tree.nodesByName().keySet()));
        RootOptions.check(arguments, known);
        for (Parameter<List<String>> option : List.of(ANCESTOR, LINEAGES)) {
            arguments
                    .all(option)
                    .forEach(names -> option.requireKnown(
                            Accents.asIn(taxa, names), name -> known.contains(name) || name.matches("n\\d+")));
        }
    }

    private static ReconstructRequest.Builder requestOf(Arguments arguments, Sequences sequences) {
        var request = ReconstructRequest.newBuilder()
                .setAlignment(sequences.alignment())
                .setMethod(
                        Choices.constant(ReconstructionMethod.class, "RECONSTRUCTION_METHOD_", arguments.get(METHOD)))
                .setGaps(
                        arguments.get(GAPS).equals("reconstruct")
                                ? GapTreatment.GAP_TREATMENT_RECONSTRUCT
                                : GapTreatment.GAP_TREATMENT_UNKNOWN)
                .setBudget(SearchOptions.read(arguments, BUDGET))
                .addAllLineages(sequences.respelt(arguments.find(LINEAGES).orElse(List.of())))
                .setCompare(arguments.get(COMPARE))
                .setSamples(arguments.get(SAMPLES).intValue())
                .setSeed(arguments.get(SearchOptions.SEED))
                .setDoubtThreshold(arguments.get(DOUBT))
                .setImpute(arguments.get(IMPUTE));
        arguments
                .all(ANCESTOR)
                .forEach(names ->
                        request.addAncestors(AncestorChoice.newBuilder().addAllNames(sequences.respelt(names))));
        return request;
    }

    /** Parsimony does without a model, unless an option calls for one. */
    private static boolean needsModel(Arguments arguments) {
        return !arguments.get(METHOD).equals("parsimony")
                || MODEL.isAnyGiven(arguments)
                || arguments.find(TREE_METHOD).equals(Optional.of("ml"))
                || arguments.get(COMPARE)
                || arguments.get(IMPUTE)
                || arguments.get(SAMPLES) > 0;
    }

    private static void addTreeAndModel(
            ReconstructRequest.Builder request, Inference inference, Optional<Tree> given, Model model) {
        Run run = inference.run();
        Arguments arguments = run.arguments();
        boolean needsModel = needsModel(arguments);
        boolean fixedLengths = arguments.get(FIXED_LENGTHS);
        String source = given.isPresent()
                ? "given"
                : arguments.find(TREE_METHOD).orElse(needsModel && !fixedLengths ? "ml" : "bionj");
        if (source.equals("ml")) {
            arguments.refuse(List.of(FIXED_LENGTHS), "with the tree-method ml");
        }
        run.summary().put("tree", source);
        if (given.isPresent()) {
            request.setTree(CommonMessages.write(given.get()));
        } else {
            ComputeDistancesResponse distances = inference.startingDistances(model);
            inference.report(distances.getMatrix());
            request.setTree(inference.startTree(distances, !source.equals("nj")));
        }
        if (needsModel
                && fixedLengths
                && ModelOptions.isComplete(model)
                && given.map(Tree::missingLengths).orElse(0) == 0) {
            request.setModel(model);
        } else if (needsModel) {
            FitModelResponse fit = inference.fit(FitModelRequest.newBuilder()
                    .setTree(request.getTree())
                    .setModel(model)
                    .setFixedLengths(fixedLengths)
                    .setSearchTopology(source.equals("ml"))
                    .setBudget(SearchOptions.timeLimit(arguments)));
            request.setTree(fit.getTree()).setModel(fit.getModel());
        }
        request.setTree(RootOptions.apply(run, request.getTree(), given.isEmpty(), inference.sequences()::respelt));
    }

    private static void summarise(Run run, ReconstructResponse response, Sequences sequences) {
        String method = run.arguments().get(METHOD);
        String ancestors = Words.count(response.getAncestorsCount(), "ancestor", "ancestors") + " of "
                + sequences.names().size() + " sequences";
        run.answer(
                switch (method) {
                    case "joint" ->
                        ancestors + " under " + ModelNotation.name(response.getModel())
                                + (response.getOptimal()
                                        ? ", proven jointly most likely on this tree."
                                        : ", not proven most likely at every site.");
                    case "marginal" ->
                        ancestors + " under " + ModelNotation.name(response.getModel())
                                + ", each the most probable on its own.";
                    default ->
                        ancestors + ", with the fewest possible changes on this tree: " + response.getParsimonyScore()
                                + ".";
                });
        Json summary = run.summary()
                .put("method", method)
                .put("optimal", response.getOptimal())
                .put("taxa", sequences.names().size())
                .put("sites", sequences.length())
                .put("ancestors", response.getAncestorsCount())
                .put("alphabet", response.getStates().length() == 4 ? "dna" : "protein");
        if (response.hasParsimonyScore()) {
            summary.put("parsimonyScore", response.getParsimonyScore());
        }
        if (response.hasModel()) {
            summary.put("logLikelihood", response.getLogLikelihood())
                    .put("jointLogLikelihood", response.getJointLogLikelihood());
            if (response.hasJointBound()) {
                summary.put("jointUpperBound", response.getJointBound()).put("unprovenSites", unprovenSites(response));
            }
            ModelOptions.describe(response.getModel(), summary);
            summary.put("categoryRates", response.getCategoryRatesList());
        }
    }

    private static void cite(Run run, ReconstructResponse response) {
        boolean hasGamma = response.getCategoryRatesCount() > 1;
        run.cite(
                switch (run.arguments().get(METHOD)) {
                    case "joint" -> hasGamma ? Citation.JOINT_GAMMA : Citation.JOINT;
                    case "marginal" -> Citation.MARGINAL;
                    default -> Citation.PARSIMONY;
                });
        if (response.getPosteriorsCount() > 0
                || !response.getAncestors(0).getProfile().isEmpty()) {
            run.cite(Citation.MARGINAL);
        }
        if (hasGamma) {
            run.cite(Citation.GAMMA);
        }
    }
}
