package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.proto.rearrangement.v1.FindMedianRequest;
import org.urtext.proto.rearrangement.v1.FindMedianResponse;
import org.urtext.proto.rearrangement.v1.MedianMethod;
import org.urtext.proto.rearrangement.v1.Metric;

/** {@code rearrangement median}. */
public final class GenomeMedian {
    static final Parameter<Long> BUDGET =
            SearchOptions.budget(500_000, "The work of the search, in thousands of visits to a gene.");
    private static final Parameter<String> METRIC =
            Genomes.metricOption("inversion", "breakpoint", "unsigned-breakpoint", "dcj");

    private static final String PREFIX = "MEDIAN_METHOD_";
    private static final Parameter<String> METHOD = Parameter.choice(
            "method",
            List.of("hybrid", "exact", "greedy", "swenson", "six-fifths", "seven-sixths"),
            "For inversions: hybrid, the default; exact, greedy or swenson. For breakpoints: exact, the default; or an approximation of that ratio.");
    private static final ResultFile MEDIAN = new ResultFile("median.txt", "The median, in the notation of the input.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "median",
            "Which gene order is nearest to three genomes?",
            "Finds a gene order with the least total distance to three genomes.",
            "examples/gene-orders.txt --genomes t1,t2,t3",
            Analysis.join(
                    GenomeInput.PARAMETERS,
                    List.of(METRIC, METHOD, SearchOptions.SEED, BUDGET, SearchOptions.TIME_LIMIT)),
            List.of(RearrangementSteps.MEDIAN),
            List.of(MEDIAN, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GenomeMedian::run);

    private GenomeMedian() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Genomes genomes = new GenomeInput(run).genomes();
        var request = FindMedianRequest.newBuilder()
                .addAllGenomes(genomes.list())
                .setMetric(genomes.metric(METRIC))
                .setBudget(SearchOptions.read(arguments, BUDGET))
                .setSeed(arguments.get(SearchOptions.SEED));
        arguments.find(METHOD).ifPresent(name -> request.setMethod(Choices.constant(MedianMethod.class, PREFIX, name)));
        FindMedianResponse result = genomes.call(RearrangementSteps.MEDIAN, request.build());

        run.write(MEDIAN, out -> genomes.write(out, List.of(result.getMedian())));
        genomes.draw(List.of(result.getMedian()));
        run.cite(
                switch (result.getMethod()) {
                    case MEDIAN_METHOD_SIX_FIFTHS, MEDIAN_METHOD_SEVEN_SIXTHS -> Citation.APPROXIMATE_MEDIANS;
                    case MEDIAN_METHOD_SWENSON -> Citation.SWENSON;
                    default ->
                        result.getMetric() == Metric.METRIC_INVERSION ? Citation.INVERSION_MEDIAN : Citation.MEDIANS;
                });
        run.answer("A median " + genomes.describe(request.getMetric(), result.getMetric(), result.getScore())
                + " from the genomes in all" + SearchOptions.verdict(result.getOptimal(), result.getLowerBound()));
        run.summary()
                .put("method", Choices.name(result.getMethod(), PREFIX))
                .put("score", result.getScore())
                .put("lowerBound", result.getLowerBound())
                .put("optimal", result.getOptimal())
                .put("distances", result.getDistancesList());
    }
}
