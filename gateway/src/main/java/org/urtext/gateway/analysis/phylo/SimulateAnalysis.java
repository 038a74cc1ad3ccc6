package org.urtext.gateway.analysis.phylo;

import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.phylo.v1.Sequence;
import org.urtext.proto.phylo.v1.SimulateRequest;
import org.urtext.proto.phylo.v1.SimulateResponse;

/** {@code phylo simulate}. */
public final class SimulateAnalysis {
    private static final Parameter<Long> TAXA =
            Parameter.integer("taxa", 2, 10_000_000, "The number of sequences.").byDefault("20");
    private static final Parameter<Long> SITES =
            Parameter.integer("sites", 1, 50_000_000, "The number of columns.").byDefault("200");
    private static final Parameter<Double> MEAN_BRANCH = Parameter.number(
                    "mean-branch", 1e-6, 1000, "The mean branch length of the random tree, in substitutions per site.")
            .byDefault("0.05");
    private static final Parameter<Source> TREE =
            Parameter.file("tree", "A tree with lengths to use in place of a random one.");
    private static final ModelOptions MODEL = new ModelOptions("LG. Unless given, alpha is 1 and kappa is 2");
    private static final Parameter<Double> NOISE = Parameter.number(
            "distance-noise",
            0,
            1,
            "Also writes the tree's path lengths, each with normal noise of this relative size.");

    private static final ResultFile ALIGNMENT = new ResultFile("alignment.fasta", "The sequences at the leaves.");
    private static final ResultFile TRUE_TREE = new ResultFile("tree.nwk", "The true tree.");
    private static final ResultFile TRUE_ANCESTORS = new ResultFile("ancestors.fasta", "The true ancestors.");
    private static final ResultFile MATRIX =
            new ResultFile("distances.phy", "With distance-noise: the noisy path lengths.");

    public static final Analysis DECLARATION = new Analysis(
            "phylo",
            "simulate",
            "How would sequences evolve along a tree?",
            "Evolves sequences along a tree, and keeps the true tree and ancestors.",
            "--taxa 70 --sites 150 --model JTT+G4 --alpha 0.8 -o simulated",
            Analysis.join(
                    List.of(TAXA, SITES, MEAN_BRANCH, TREE), MODEL.parameters(), List.of(NOISE, SearchOptions.SEED)),
            List.of(PhyloSteps.SIMULATE),
            List.of(ALIGNMENT, TRUE_TREE, TRUE_ANCESTORS, MATRIX),
            SimulateAnalysis::run);

    private SimulateAnalysis() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        var request = SimulateRequest.newBuilder()
                .setTaxa(arguments.get(TAXA).intValue())
                .setSites(arguments.get(SITES).intValue())
                .setMeanBranch(arguments.get(MEAN_BRANCH))
                .setModel(MODEL.read(run))
                .setSeed(arguments.get(SearchOptions.SEED));
        arguments.find(NOISE).ifPresent(request::setDistanceNoise);
        arguments.file(TREE).ifPresent(file -> {
            arguments.refuse(List.of(TAXA, MEAN_BRANCH), "together with a tree");
            request.setTree(CommonMessages.write(PhyloFile.read(file, run::warn).requireTree()));
        });
        SimulateResponse response = run.call(PhyloSteps.SIMULATE, request.build());

        run.write(ALIGNMENT, out -> write(out, response.getAlignment().getSequencesList()));
        run.write(TRUE_TREE, out -> Newick.write(out, CommonMessages.read(response.getTree())));
        run.write(TRUE_ANCESTORS, out -> write(out, response.getAncestorsList()));
        run.draw(() -> AlignmentPicture.of(response));
        if (response.hasMatrix()) {
            run.write(MATRIX, out -> PhylipMatrix.write(out, response.getMatrix()));
        }
        int taxa = response.getAlignment().getSequencesCount();
        run.answer(taxa + " sequences of " + Words.count(request.getSites(), "site", "sites") + ", evolved under "
                + ModelNotation.name(response.getModel()) + ".");
        ModelOptions.describe(
                response.getModel(), run.summary().put("taxa", taxa).put("sites", request.getSites()));
    }

    private static void write(TextOutput out, List<Sequence> sequences) {
        sequences.forEach(sequence -> Fasta.write(out, sequence.getName(), sequence.getResidues()));
    }
}
