package org.urtext.mapping.rpc;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.matrix.MaximumInterleaving;
import org.urtext.mapping.core.order.CloneOrderer;
import org.urtext.mapping.core.placement.CloneLayout;
import org.urtext.mapping.core.placement.Likelihood;
import org.urtext.mapping.core.placement.Placement;
import org.urtext.proto.mapping.v1.OrderClonesRequest;
import org.urtext.proto.mapping.v1.OrderClonesResponse;
import org.urtext.proto.mapping.v1.OrderMethod;

/** Orders clones, and lays them out. */
final class OrderCall {
    private static final int MOST_COST = 1000;

    private OrderCall() {}

    static OrderClonesResponse orderClones(OrderClonesRequest request, RunControl control) {
        Hybridizations data = CloneMessages.read(request.getClonesList());
        if (data.usedProbes() == 0) {
            throw new InputException(
                    "NO_POSITIVES", "No probe is positive in any clone, so there is nothing to order them by.");
        }
        OptionalDouble falsePositives =
                CloneMessages.errorRate(request.hasFalsePositives(), request.getFalsePositives());
        OptionalDouble falseNegatives =
                CloneMessages.errorRate(request.hasFalseNegatives(), request.getFalseNegatives());
        CloneOrderer orderer = orderer(request);
        var work = new Work(CommonMessages.read(request.getBudget(), CloneOrderer.DEFAULT_STEPS), control);
        CloneOrderer.Result result = orderer.order(data, work, control);
        Hybridizations ordered = data.inOrder(result.order());
        long unknown = data.count(Hybridizations.UNKNOWN);
        boolean isOnFilledCells = unknown > 0 && result.method() != CloneOrderer.Method.ERRORS;
        var response = OrderClonesResponse.newBuilder()
                .setMethod(OrderMethod.valueOf("ORDER_METHOD_" + result.method()))
                .setReason(orderer.method().isPresent() ? "" : reason(result.method()))
                .setScore(result.score())
                .setLowerBound(result.lowerBound())
                .setOptimal(result.score() == result.lowerBound())
                .setRuns(ordered.positiveRuns().size());
        if (isOnFilledCells) {
            response.addWarnings(
                    CommonMessages.warning(
                            "UNKNOWN_CELLS",
                            Words.count(unknown, "unknown cell was", "unknown cells were")
                                    + " filled from the most similar clones for the order and its score, and left out for the coordinates."));
        }
        if (result.method() == CloneOrderer.Method.SIMPLICITY
                && result.diagnosis().hasErrors()) {
            response.addWarnings(CommonMessages.warning(
                    "DATA_HAS_ERRORS", "The data seems to have errors, which the method simplicity does not bear."));
        }
        layOut(result, new CloneLayout(ordered, falsePositives, falseNegatives, control).fit(), response, control);
        return response.build();
    }

    private static CloneOrderer orderer(OrderClonesRequest request) {
        int positiveCost =
                request.hasPositiveCost() ? Fields.count(request.getPositiveCost(), 0, MOST_COST, "positive cost") : 1;
        int negativeCost =
                request.hasNegativeCost() ? Fields.count(request.getNegativeCost(), 0, MOST_COST, "negative cost") : 1;
        InputException.check(positiveCost + negativeCost > 0, "The positive and negative costs cannot both be 0.");
        return new CloneOrderer(
                CommonMessages.constant(CloneOrderer.Method.class, "ORDER_METHOD_", request.getMethod()),
                Fields.optional(request.hasCoverage(), request.getCoverage(), 0.1, 1000, "coverage"),
                !request.getTwoOptOnly(),
                positiveCost,
                negativeCost,
                Fields.seed(request.hasSeed(), request.getSeed()));
    }

    private static String reason(CloneOrderer.Method method) {
        return switch (method) {
            case HAMMING -> "most probes seem to mark one place";
            case WINDOW -> "the probes seem to recur, and the data to have errors";
            default -> "the probes seem to recur, and the data to be clean";
        };
    }

    private static void layOut(
            CloneOrderer.Result result,
            CloneLayout.Result layout,
            OrderClonesResponse.Builder response,
            RunControl control) {
        Placement placement = layout.placement();
        int[] islands = placement.islands();
        double[] origins = new double[islands.length];
        Arrays.setAll(
                origins,
                place -> place > 0 && islands[place] == islands[place - 1]
                        ? origins[place - 1]
                        : placement.start(place));
        var view = new CloneMessages.View(placement, result.order(), islands, origins);
        int[] reaches = MaximumInterleaving.reaches(result.filled().inOrder(result.order()));
        for (int place = 0; place < islands.length; place++) {
            response.addClones(view.placeOf(place).setReach(reaches[place]));
        }
        view.mark(layout.probes(), response::addMarks, response::addSuspects, control);
        response.setCoverage(islands.length / placement.covered())
                .setFalsePositives(layout.probes().get(0).falsePositives())
                .setFalseNegatives(layout.probes().get(0).falseNegatives())
                .setLogLikelihood(layout.probes().stream()
                        .mapToDouble(probe -> Likelihood.logOf(placement, probe))
                        .sum());
    }
}
