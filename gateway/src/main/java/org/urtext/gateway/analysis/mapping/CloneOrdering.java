package org.urtext.gateway.analysis.mapping;

import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.text.Table;
import org.urtext.proto.mapping.v1.OrderClonesRequest;
import org.urtext.proto.mapping.v1.OrderClonesResponse;
import org.urtext.proto.mapping.v1.OrderMethod;
import org.urtext.proto.mapping.v1.PlacedClone;

/** {@code mapping clones}. */
public final class CloneOrdering {
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("auto", "greedy", "hamming", "simplicity", "errors", "window"),
                    "What a good order is. By default hamming for markers, simplicity for clean data, and window for noisy data.")
            .byDefault("auto")
            .inFront();
    private static final Parameter<Double> COVERAGE = Parameter.number(
            "coverage", 0.1, 1000, "For errors and window: the clones over a point. By default estimated.");
    private static final Parameter<String> MOVES = Parameter.choice(
                    "moves",
                    List.of("3-opt", "2-opt"),
                    "How simplicity, errors and window search: by moving stretches too, or by reversing them alone.")
            .byDefault("3-opt");
    private static final Parameter<Long> POSITIVE_COST = Parameter.integer(
                    "positive-cost", 0, 1000, "For simplicity the cost of a mark; for errors, of a false positive.")
            .byDefault("1");
    private static final Parameter<Long> NEGATIVE_COST = Parameter.integer(
                    "negative-cost",
                    0,
                    1000,
                    "For simplicity the cost of a covering clone; for errors, of a false negative.")
            .byDefault("1");
    private static final Parameter<Double> FALSE_POSITIVES =
            CloneFiles.falsePositives(" For the coordinates; by default estimated.");
    private static final Parameter<Double> FALSE_NEGATIVES =
            CloneFiles.falseNegatives(" For the coordinates; by default estimated.");
    private static final Parameter<Double> CLONE_LENGTH = Parameter.number(
                    "clone-length", 1e-3, 1e9, "The length of a clone, in the unit wanted for coordinates.")
            .byDefault("1");
    private static final ResultFile ORDER =
            new ResultFile("order.tsv", "The clones in order, with their islands and coordinates.");
    private static final ResultFile MATRIX = new ResultFile("matrix.tsv", "The matrix with its rows in that order.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "clones",
            "In which order do these clones lie?",
            "Orders clones by the probes that stick to them, and finds their islands and coordinates.",
            "examples/clones.tsv",
            List.of(
                    CloneFiles.INPUT,
                    CloneFiles.TRANSPOSED,
                    METHOD,
                    COVERAGE,
                    MOVES,
                    POSITIVE_COST,
                    NEGATIVE_COST,
                    FALSE_POSITIVES,
                    FALSE_NEGATIVES,
                    CLONE_LENGTH,
                    SearchOptions.SEED,
                    CloneFiles.BUDGET,
                    SearchOptions.TIME_LIMIT),
            List.of(MappingSteps.ORDER),
            List.of(ORDER, MATRIX, CloneFiles.MARKS, CloneFiles.SUSPECTS),
            CloneOrdering::run);

    private CloneOrdering() {}

    private static void run(Run run) {
        OrderClonesRequest.Builder request = request(run.arguments());
        CloneMatrix matrix = CloneFiles.read(run);
        OrderClonesResponse result = run.call(
                MappingSteps.ORDER, request.addAllClones(matrix.clones()).build());
        result.getWarningsList().forEach(run::warn);
        double unit = run.arguments().get(CLONE_LENGTH);
        List<PlacedClone> order = result.getClonesList();
        run.write(ORDER, out -> {
            var table = new Table(out, "clone", "island", "start", "end", "may_overlap_to");
            order.forEach(place -> table.text(matrix.nameOf(place.getClone()))
                    .integer(place.getIsland() + 1L)
                    .number(MapInputs.rounded(unit * place.getStart(), unit))
                    .number(MapInputs.rounded(unit * place.getEnd(), unit))
                    .text(matrix.nameOf(order.get(place.getReach()).getClone())));
        });
        run.write(
                MATRIX,
                out -> matrix.write(
                        out,
                        order.stream()
                                .map(place -> matrix.clones().get(place.getClone()))
                                .toList()));
        int islands = order.get(order.size() - 1).getIsland() + 1;
        String method = Choices.name(result.getMethod(), "ORDER_METHOD_");
        run.answer(Words.count(order.size(), "clone", "clones") + " in " + Words.count(islands, "island", "islands")
                + ", ordered by the method "
                + method + (result.getReason().isEmpty() ? "" : " because " + result.getReason()) + ". The score is "
                + result.getScore()
                + (result.getOptimal()
                        ? ", proven best."
                        : ", not proven best; none is below " + result.getLowerBound() + "."));
        run.summary()
                .put("method", method)
                .put("score", result.getScore())
                .put("lowerBound", result.getLowerBound())
                .put("optimal", result.getOptimal())
                .put("runs", result.getRuns())
                .put("islands", islands)
                .put("coverage", result.getCoverage())
                .put("falsePositiveRate", result.getFalsePositives())
                .put("falseNegativeRate", result.getFalseNegatives())
                .put("logLikelihood", result.getLogLikelihood());
        CloneFiles.declare(run, matrix, result.getMarksList(), result.getSuspectsList(), unit);
        ClonePictures.draw(run, matrix, order, result.getSuspectsList(), unit);
        run.cite(Citation.CLONE_ORDER);
    }

    private static OrderClonesRequest.Builder request(Arguments arguments) {
        String method = arguments.get(METHOD);
        if (!method.equals("simplicity") && !method.equals("errors")) {
            arguments.refuse(List.of(POSITIVE_COST, NEGATIVE_COST), "without the method simplicity or errors");
        }
        if (method.equals("greedy") || method.equals("hamming")) {
            arguments.refuse(List.of(MOVES), "with the method " + method);
        }
        var request = OrderClonesRequest.newBuilder()
                .setMethod(Choices.constant(
                        OrderMethod.class, "ORDER_METHOD_", method.equals("auto") ? "unspecified" : method))
                .setTwoOptOnly(arguments.get(MOVES).equals("2-opt"))
                .setPositiveCost(arguments.get(POSITIVE_COST).intValue())
                .setNegativeCost(arguments.get(NEGATIVE_COST).intValue())
                .setSeed(arguments.get(SearchOptions.SEED))
                .setBudget(SearchOptions.read(arguments, CloneFiles.BUDGET));
        arguments.find(COVERAGE).ifPresent(request::setCoverage);
        arguments.find(FALSE_POSITIVES).ifPresent(request::setFalsePositives);
        arguments.find(FALSE_NEGATIVES).ifPresent(request::setFalseNegatives);
        return request;
    }
}
