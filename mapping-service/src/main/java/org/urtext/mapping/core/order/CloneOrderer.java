package org.urtext.mapping.core.order;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.matrix.Diagnosis;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.matrix.Imputation;
import org.urtext.mapping.core.tour.Distances;
import org.urtext.mapping.core.tour.GreedyOrder;
import org.urtext.mapping.core.tour.HammingOrder;

/**
 * Orders clones by one of several costs, or picks the one that suits the data. All costs but that of errors see unknown
 * cells as {@link Imputation} fills them.
 *
 * @param coverage estimated if not given
 * @param positiveCost what a mark, or a false positive, costs; {@code negativeCost} is for a covering clone or a false
 *     negative
 */
public record CloneOrderer(
        Optional<Method> method,
        OptionalDouble coverage,
        boolean isThreeOpt,
        int positiveCost,
        int negativeCost,
        long seed) {
    public static final long DEFAULT_STEPS = 2_000_000;

    private static final int MOST_ENUMERATED = 8;
    private static final int MOST_ENUMERATED_CELLS = 20_000;
    /** Of the coverage. A wider window folds a long map onto stretches that look alike. */
    private static final double WINDOW_SHARE = 0.35;

    public enum Method {
        GREEDY,
        HAMMING,
        SIMPLICITY,
        ERRORS,
        WINDOW
    }

    /** The score is the method's cost, which for the first two is the runs of positives. */
    public record Result(
            Method method, int[] order, long score, long lowerBound, Diagnosis diagnosis, Hybridizations filled) {}

    public Result order(Hybridizations data, Work work, RunControl control) {
        Hybridizations filled = Imputation.fill(data, control);
        var distances = new Distances(filled);
        Method asked = method.orElse(null);
        HammingOrder tour = asked == Method.GREEDY
                ? new HammingOrder(GreedyOrder.of(distances, control), filled.usedProbes())
                : HammingOrder.of(
                        filled,
                        asked == Method.HAMMING,
                        seed,
                        asked == Method.HAMMING ? work : work.share(0.1),
                        control);
        Diagnosis diagnosis = Diagnosis.of(filled.inOrder(tour.order()), control);
        Method chosen = method.orElse(choose(diagnosis));
        if (chosen == Method.GREEDY || chosen == Method.HAMMING) {
            HammingOrder best = method.isEmpty() ? HammingOrder.of(filled, true, seed, work, control) : tour;
            return new Result(
                    chosen,
                    best.order(),
                    filled.inOrder(best.order()).positiveRuns().size(),
                    best.leastRuns(),
                    diagnosis,
                    filled);
        }
        double depth = Math.min(data.clones(), coverage.orElse(diagnosis.coverage()));
        OrderCost cost = switch (chosen) {
            case SIMPLICITY -> new SimplicityCost(filled, positiveCost, negativeCost);
            case ERRORS -> new ErrorCost(data, (int) Math.max(1, Math.round(depth)), positiveCost, negativeCost);
            default -> new WindowCost(filled, (int) Math.max(2, Math.round(WINDOW_SHARE * depth)));
        };
        if (data.clones() <= MOST_ENUMERATED && (long) data.clones() * data.probes() <= MOST_ENUMERATED_CELLS) {
            Scored best = cheapestOfAll(cost, tour.order().clone(), 0, control);
            return new Result(chosen, best.order(), best.cost(), best.cost(), diagnosis, filled);
        }
        int[] order = LocalSearch.improve(cost, tour.order(), distances, isThreeOpt, work, control);
        long bound = chosen == Method.SIMPLICITY ? (long) positiveCost * tour.leastRuns() : 0;
        return new Result(chosen, order, cost.of(order), bound, diagnosis, filled);
    }

    /** Scores any order, such as the true one, with both costs 1. There are no unknown cells. */
    public static long simplicity(Hybridizations data, int[] order) {
        return new SimplicityCost(data, 1, 1).of(order);
    }

    private static Method choose(Diagnosis diagnosis) {
        if (diagnosis.areProbesUnique()) {
            return Method.HAMMING;
        }
        return diagnosis.hasErrors() ? Method.WINDOW : Method.SIMPLICITY;
    }

    private record Scored(int[] order, long cost) {}

    /** Of the orders that begin as this one does, up to a place. */
    private static Scored cheapestOfAll(OrderCost cost, int[] order, int place, RunControl control) {
        if (place + 1 >= order.length) {
            control.checkpoint();
            return new Scored(order.clone(), cost.of(order));
        }
        Scored best = cheapestOfAll(cost, order, place + 1, control);
        for (int other = place + 1; other < order.length; other++) {
            IntArrays.swap(order, place, other);
            Scored found = cheapestOfAll(cost, order, place + 1, control);
            IntArrays.swap(order, place, other);
            best = found.cost() < best.cost() ? found : best;
        }
        return best;
    }
}
