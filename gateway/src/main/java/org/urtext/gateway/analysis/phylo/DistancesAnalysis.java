package org.urtext.gateway.analysis.phylo;

import java.util.List;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.PhyloFile;
import org.urtext.gateway.format.model.ModelNotation;
import org.urtext.proto.phylo.v1.ComputeDistancesResponse;
import org.urtext.proto.phylo.v1.Model;

/** {@code phylo distances}. */
public final class DistancesAnalysis {
    private static final ModelOptions MODEL = new ModelOptions("LG or JC");

    public static final Analysis DECLARATION = new Analysis(
            "phylo",
            "distances",
            "How different are these sequences?",
            "Estimates the evolutionary distance between each pair of aligned sequences.",
            "examples/lysozyme.fasta --model JTT",
            Analysis.join(
                    List.of(Parameter.input("ALIGNMENT", "An alignment: " + Sequences.FORMATS + ".")),
                    MODEL.parameters(),
                    List.of(Sequences.ALPHABET)),
            List.of(PhyloSteps.DISTANCES, Joining.START_TREE, PhyloSteps.FIT, PhyloSteps.FITTED_DISTANCES),
            List.of(Inference.DISTANCES, Inference.CAPPED, Inference.MODELS),
            DistancesAnalysis::run);

    private DistancesAnalysis() {}

    private static void run(Run run) {
        Model model = MODEL.read(run);
        var sequences =
                Sequences.of(PhyloFile.read(run.arguments().input(), run::warn).requireAlignment(), run.arguments());
        var inference = new Inference(run, sequences);
        ComputeDistancesResponse distances = inference.distances(model);
        inference.report(distances.getMatrix());
        run.draw(() -> Pictures.heatMap(distances.getMatrix(), AlignmentPicture.UNIT));
        int taxa = sequences.names().size();
        run.answer("Distances between " + taxa + " sequences under " + ModelNotation.name(distances.getModel()) + ".");
        ModelOptions.describe(
                distances.getModel(), run.summary().put("taxa", taxa).put("sites", sequences.length()));
    }
}
