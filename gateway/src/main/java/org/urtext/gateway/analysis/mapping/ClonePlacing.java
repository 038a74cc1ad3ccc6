package org.urtext.gateway.analysis.mapping;

import java.util.List;
import java.util.Locale;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.clones.ClonePlaces;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.RefinePlacementRequest;
import org.urtext.proto.mapping.v1.RefinePlacementResponse;

/** {@code mapping place}. */
public final class ClonePlacing {
    private static final Parameter<Source> POSITIONS = Parameter.file(
            "positions", "Required. A table of clone, start and end, in any unit, such as an order.tsv.");
    private static final Parameter<Double> RATE = Parameter.number(
            "rate",
            1e-15,
            1e6,
            "The occurrences of a probe in a length of 1. By default each probe's own is estimated.");
    private static final Parameter<Double> FALSE_POSITIVES =
            CloneFiles.falsePositives("").byDefault("0.01");
    private static final Parameter<Double> FALSE_NEGATIVES =
            CloneFiles.falseNegatives("").byDefault("0.01");
    private static final Parameter<Double> DNA_LENGTH = Parameter.number(
            "dna-length",
            1e-9,
            1e12,
            "The DNA runs from 0 to here. By default it ends a little beyond the outer clones.");
    private static final Parameter<Boolean> FREE =
            Parameter.flag("free-lengths", "Lets the clones' lengths change too.");
    private static final ResultFile PLACEMENT =
            new ResultFile("placement.tsv", "The likeliest places found, with the ends in the same order.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "place",
            "How likely is this placement of clones?",
            "Gives the likelihood of a placement of clones and of its interleaving, and refines it.",
            "examples/clones.tsv --positions examples/clone-places.tsv",
            List.of(
                    CloneFiles.INPUT,
                    POSITIONS,
                    CloneFiles.TRANSPOSED,
                    RATE,
                    FALSE_POSITIVES,
                    FALSE_NEGATIVES,
                    DNA_LENGTH,
                    FREE,
                    CloneFiles.BUDGET,
                    SearchOptions.TIME_LIMIT),
            List.of(MappingSteps.PLACE),
            List.of(PLACEMENT, CloneFiles.MARKS, CloneFiles.SUSPECTS),
            ClonePlacing::run);

    private ClonePlacing() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Source positions = arguments.required(POSITIONS);
        CloneMatrix matrix = CloneFiles.read(run);
        var request = RefinePlacementRequest.newBuilder()
                .addAllClones(matrix.clones())
                .addAllPlaces(TextReader.read(positions, run::warn, reader -> ClonePlaces.read(reader, matrix)))
                .setFalsePositives(arguments.get(FALSE_POSITIVES))
                .setFalseNegatives(arguments.get(FALSE_NEGATIVES))
                .setFreeLengths(arguments.get(FREE))
                .setBudget(SearchOptions.read(arguments, CloneFiles.BUDGET));
        arguments.find(RATE).ifPresent(request::setRate);
        arguments.find(DNA_LENGTH).ifPresent(request::setDnaLength);
        RefinePlacementResponse result = run.call(MappingSteps.PLACE, request.build());
        result.getWarningsList().forEach(run::warn);
        run.write(PLACEMENT, out -> ClonePlaces.write(out, matrix, result.getClonesList()));
        run.answer(String.format(
                Locale.ROOT,
                "The log-likelihood is %.4f as given, and %.4f at a local optimum with the ends in the same order. %s",
                result.getGivenLogLikelihood(),
                result.getLogLikelihood(),
                interleaving(result)));
        boolean holds = result.hasLogInterleaving();
        run.summary()
                .put("optimal", false)
                .put("givenLogLikelihood", result.getGivenLogLikelihood())
                .put("logLikelihood", result.getLogLikelihood())
                .put("converged", result.getConverged())
                .put(
                        "approximation",
                        request.getFreeLengths() ? null : Choices.name(result.getApproximation(), "APPROXIMATION_"))
                .put("logInterleaving", holds ? result.getLogInterleaving() : null)
                .put("logAnyIslandOrder", holds ? result.getLogAnyIslandOrder() : null)
                .put("logAnyIslandDirection", holds ? result.getLogAnyIslandDirection() : null);
        CloneFiles.declare(run, matrix, result.getMarksList(), result.getSuspectsList(), 1);
        ClonePictures.draw(run, matrix, result.getClonesList(), result.getSuspectsList(), 1);
        run.cite(Citation.NEWBERG);
    }

    private static String interleaving(RefinePlacementResponse result) {
        String unknown = "That of the interleaving cannot be approximated, as ";
        return switch (result.getApproximation()) {
            case APPROXIMATION_HOLDS ->
                String.format(Locale.ROOT, "That of the interleaving is about %.4f.", result.getLogInterleaving());
            case APPROXIMATION_ON_BOUNDARY -> unknown + "the optimum lies where two ends meet.";
            case APPROXIMATION_NOT_PEAKED -> unknown + "the likelihood is flat there in some direction.";
            case APPROXIMATION_TOO_MANY_CLONES -> unknown + "there are over 300 clones.";
            default -> unknown + "the lengths are free.";
        };
    }
}
