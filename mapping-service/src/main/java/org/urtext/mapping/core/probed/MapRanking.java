package org.urtext.mapping.core.probed;

import com.google.common.math.DoubleMath;
import java.util.ArrayDeque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Work;

/**
 * Ranks the maps that fit a probed partial digest, by branch and bound (Newberg 1993, thesis, chapter 6). Lengths are
 * labelled in ascending order, in up to 3^(N-2) steps. The trivial map, with one site on one side, is never ranked. If the
 * work runs out, a beam search fills the list.
 */
public final class MapRanking {
    public static final long DEFAULT_STEPS = 3_000_000;

    private static final int MOST_QUEUED = 2_000_000;
    private static final int BYTES_A_LABELLING = 60;
    private static final double SEARCH_SHARE = 0.7;
    private static final int WIDEST_BEAM = 4096;

    /**
     * The maps, cheapest first.
     *
     * @param bound no map that is not listed costs less, so those listed at or below it have their true ranks
     * @param steps the labellings that were taken up
     */
    public record Result(List<ProbedMap> maps, double bound, long steps) {}

    private final double[] lengths;
    private final PairCost pairCost;
    private final int wanted;
    private final Work work;
    private final Work searchWork;
    private final Labeller labeller;
    private final TreeSet<ProbedMap> found = new TreeSet<>(ProbedMap.CHEAPEST_FIRST);
    private long steps;

    /** There are at least three lengths, ascending. */
    public MapRanking(double[] lengths, PairCost pairCost, int wanted, Work work) {
        this.lengths = lengths;
        this.pairCost = pairCost;
        this.wanted = wanted;
        this.work = work;
        searchWork = work.share(SEARCH_SHARE);
        labeller = new Labeller(lengths, pairCost, searchWork);
    }

    /** Always takes up the cheapest labelling, so that maps come in the order of their cost. */
    public Result bestFirst() {
        var queue = new PriorityQueue<>(Labelling.CHEAPEST_FIRST);
        queue.add(Labelling.FIRST);
        while (!queue.isEmpty() && isHopeful(queue.peek())) {
            if (!searchWork.remains() || queue.size() > MOST_QUEUED) {
                return cutShort(queue.peek().cost());
            }
            if (++steps % 100_000 == 0) {
                Memory.require(2.0 * BYTES_A_LABELLING * queue.size(), "The queue of a best-first search");
            }
            Labelling cheapest = queue.poll();
            if (labeller.isComplete(cheapest)) {
                keep(cheapest);
            } else {
                queue.addAll(labeller.children(cheapest));
            }
        }
        return result(Double.POSITIVE_INFINITY);
    }

    /** Takes little memory. Each pass has a bound on the cost, chosen to double the work of the one before. */
    public Result depthFirst() {
        double bound = pairCost.ofShare(lengths[lengths.length - 1], lengths.length);
        double lastBound = 0;
        double lastSteps = 0;
        double proven = 0;
        while (true) {
            long before = steps;
            double leastCut = pass(bound);
            if (Double.isNaN(leastCut)) {
                return cutShort(proven);
            }
            if (leastCut == Double.POSITIVE_INFINITY
                    || (found.size() == wanted && found.last().cost() < leastCut)) {
                return result(Double.POSITIVE_INFINITY);
            }
            proven = leastCut;
            double doublings = lastSteps == 0 ? 1 : Math.max(0.25, DoubleMath.log2((steps - before) / lastSteps));
            double next = Math.max(leastCut, bound + (bound - lastBound) / doublings);
            lastBound = bound;
            lastSteps = (double) (steps - before);
            bound = next;
        }
    }

    /** Returns the least cost that was over the bound, or NaN if the work ran out. */
    private double pass(double bound) {
        double leastCut = Double.POSITIVE_INFINITY;
        var stack = new ArrayDeque<>(List.of(Labelling.FIRST));
        while (!stack.isEmpty()) {
            if (!searchWork.remains()) {
                return Double.NaN;
            }
            Labelling next = stack.pop();
            if (next.cost() > bound) {
                leastCut = Math.min(leastCut, next.cost());
            } else if (isHopeful(next)) {
                steps++;
                if (labeller.isComplete(next)) {
                    keep(next);
                } else {
                    labeller.children(next).stream()
                            .sorted(Labelling.CHEAPEST_FIRST.reversed())
                            .forEachOrdered(stack::push);
                }
            }
        }
        return leastCut;
    }

    /** Ties with the last map are followed too, so that both searches give one list. */
    private boolean isHopeful(Labelling labelling) {
        return found.size() < wanted || labelling.cost() <= found.last().cost();
    }

    private void keep(Labelling complete) {
        found.add(complete.toMap());
        if (found.size() > wanted) {
            found.pollLast();
        }
    }

    /** The narrowest beam runs whatever work is left, so that there is an answer. */
    private Result cutShort(double bound) {
        var beamLabeller = new Labeller(lengths, pairCost, work);
        for (int width = 1; width == 1 || (width <= WIDEST_BEAM && work.remains()); width *= 4) {
            List<Labelling> beam = List.of(Labelling.FIRST);
            for (int size = 2; size < lengths.length; size++) {
                beam = beam.stream()
                        .flatMap(labelling -> beamLabeller.children(labelling).stream())
                        .sorted(Labelling.CHEAPEST_FIRST)
                        .limit(work.remains() ? width : 1)
                        .toList();
            }
            beam.forEach(this::keep);
        }
        return result(bound);
    }

    private Result result(double bound) {
        return new Result(List.copyOf(found), bound, steps);
    }
}
