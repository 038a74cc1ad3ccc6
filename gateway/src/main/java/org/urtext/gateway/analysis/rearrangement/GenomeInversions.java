package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.proto.rearrangement.v1.FindInversionSetRequest;
import org.urtext.proto.rearrangement.v1.FindInversionSetResponse;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.Scenario;

/** {@code rearrangement inversions}. */
public final class GenomeInversions {
    private static final Parameter<String> KIND = Parameter.choice(
                    "kind",
                    List.of("noninterfering", "commuting"),
                    "Whether the inversions must together shorten every distance by their number, or need only split a cycle each.")
            .byDefault("noninterfering");
    private static final ResultFile SET = new ResultFile(
            "inversions.tsv", "The inversions, shortest first, in which order their positions stay valid.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "inversions",
            "Which inversions could have come in any order?",
            "Finds the most inversions of the first genome, towards all others, that can be made in any order.",
            "examples/human-mouse-x.txt --genomes Mouse,Human",
            Analysis.join(GenomeInput.PARAMETERS, List.of(KIND, GenomeMedian.BUDGET, SearchOptions.TIME_LIMIT)),
            List.of(RearrangementSteps.INVERSIONS),
            List.of(SET, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GenomeInversions::run);

    private GenomeInversions() {}

    private static void run(Run run) {
        Genomes genomes = new GenomeInput(run).genomes();
        String kind = run.arguments().get(KIND);
        FindInversionSetResponse result = genomes.call(
                RearrangementSteps.INVERSIONS,
                FindInversionSetRequest.newBuilder()
                        .addAllGenomes(genomes.list())
                        .setCommutingOnly(kind.equals("commuting"))
                        .setBudget(SearchOptions.read(run.arguments(), GenomeMedian.BUDGET))
                        .build());
        Scenario inversions = Scenario.newBuilder()
                .addAllInversions(result.getInversionsList())
                .build();
        run.write(
                SET,
                out -> new ScenarioTable(
                                out, Metric.METRIC_INVERSION, genomes.file().names())
                        .add(inversions));
        run.draw(() -> GenomePictures.scenario(
                genomes.list().get(0),
                genomes.list().get(1),
                inversions,
                genomes.file().names()));
        run.cite(Citation.SWENSON);
        run.answer("A " + kind + " set of " + Words.count(result.getInversionsCount(), "inversion", "inversions")
                + (result.getOptimal()
                        ? ", proven largest."
                        : ", not proven largest; none has more than " + result.getUpperBound() + "."));
        run.summary()
                .put("size", result.getInversionsCount())
                .put("upperBound", result.getUpperBound())
                .put("optimal", result.getOptimal());
    }
}
