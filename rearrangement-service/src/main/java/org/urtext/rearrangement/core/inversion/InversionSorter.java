package org.urtext.rearrangement.core.inversion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * Finds a shortest series of inversions that sorts an order.
 *
 * <p>Swenson (2009), PhD thesis, EPFL, chapter 5. After the hurdles are cleared, each step makes one adjacency of the
 * identity in O(log n). Such a step is wrong only if it leaves a bad component, which shows when no negative gene is left.
 * {@link Recovery} then undoes steps, finds each wrong one, and gives the small part that it spoilt as a renamed copy.
 * That copy is sorted in the wrong step's place, and the undone steps are replayed. Where the thesis opens the copy with
 * two inversions from a case analysis, we open it with one that is checked to be safe.
 *
 * <p>O(n log n), plus the same for each copy. A random order needs half a copy on average, and it is tiny.
 */
public final class InversionSorter {
    /** {@code isComplete} is false if the strategy got stuck; the inversions then lead only part of the way. */
    public record Scenario(BreakpointGraph graph, List<Inversion> inversions, boolean isComplete, int recoveries) {}

    private static final int STEPS_A_CHECKPOINT = 1024;

    private final Strategy strategy;
    private final SplittableRandom random;
    private final RunControl control;

    public InversionSorter(Strategy strategy, long seed, RunControl control) {
        this.strategy = strategy;
        this.random = Seeds.stream(seed, 0);
        this.control = control;
    }

    public Scenario sort(int[] order) {
        BreakpointGraph graph = BreakpointGraph.of(order, Orders.identity(order.length));
        Scenario scenario = attempt(order, graph);
        return scenario.isComplete() || strategy != Strategy.RAND_RESTART ? scenario : attempt(order, graph);
    }

    private Scenario attempt(int[] order, BreakpointGraph graph) {
        var trail = new Trail(order);
        clearHurdles(trail, order, graph);
        advance(trail, graph.distance(), control);
        int recoveries = 0;
        if (strategy.recovers() && trail.size() < graph.distance()) {
            var pending = new ArrayDeque<>(new Recovery(trail, control).undoToFirstMistake());
            while (!pending.isEmpty()) {
                control.checkpoint();
                Recovery.Task task = pending.pop();
                if (task instanceof Recovery.Join join) {
                    trail.join(join.first(), join.second());
                } else if (task instanceof Recovery.Copy copy) {
                    recoveries++;
                    sortCopy(copy, pending);
                }
            }
        }
        boolean isSorted = IntStream.rangeClosed(0, order.length)
                .allMatch(gene -> trail.order().mate(2 * gene) == 2 * gene + 1);
        return new Scenario(graph, trail.inversions(), isSorted, recoveries);
    }

    /**
     * Merges each hurdle with the one halfway round, which also mends every bad component between them. With an odd
     * number, one that is no superhurdle is cut on its own first; in a fortress, the one left over costs a merger more.
     */
    private static void clearHurdles(Trail trail, int[] order, BreakpointGraph graph) {
        if (graph.hurdles() == 0) {
            return;
        }
        IntUnaryOperator endAt = edge -> edge == 0 ? 0 : Ends.right(order[edge - 1]);
        var hurdles = new ArrayList<>(graph.components().hurdles());
        if (hurdles.size() % 2 == 1) {
            Components.Hurdle odd = hurdles.stream()
                    .filter(hurdle -> !hurdle.isSuper())
                    .findFirst()
                    .orElse(hurdles.get(0));
            int end = endAt.applyAsInt(odd.edge());
            if (odd.isSuper()) {
                hurdles.add(0, odd);
            } else {
                hurdles.remove(odd);
                trail.invertBetween(end, end ^ 1);
            }
        }
        int half = hurdles.size() / 2;
        for (int i = 0; i < half; i++) {
            trail.invertBetween(
                    endAt.applyAsInt(hurdles.get(i).edge()),
                    endAt.applyAsInt(hurdles.get(i + half).edge()));
        }
    }

    private void advance(Trail trail, int distance, RunControl progress) {
        SplayOrder order = trail.order();
        while (order.hasNegative()) {
            if (trail.size() % STEPS_A_CHECKPOINT == 0) {
                progress.progress("sorting", trail.size(), distance);
            }
            int end = strategy.takesMax(random) ? 2 * order.leastNegative() - 1 : 2 * order.greatestNegative();
            trail.join(end, end ^ 1);
        }
    }

    /** Puts the copy's steps, and the copies that they need in turn, in front of the pending tasks. */
    private void sortCopy(Recovery.Copy copy, Deque<Recovery.Task> pending) {
        var trail = new Trail(copy.order());
        int end = safeEnd(copy.order());
        trail.join(end, end ^ 1);
        advance(trail, 0, control.quiet());
        List<Recovery.Task> later = new Recovery(trail, control).undoToFirstMistake();
        for (int i = later.size() - 1; i >= 0; i--) {
            pending.push(later.get(i).renamed(copy.ends()));
        }
        for (int step = trail.size() - 1; step >= 0; step--) {
            pending.push(new Recovery.Join(trail.first(step), trail.second(step)).renamed(copy.ends()));
        }
    }

    /** An end whose adjacency can be made without leaving a hurdle. An order without hurdles always has one. */
    private int safeEnd(int[] order) {
        int[] positions = Orders.positions(order);
        int[] identity = Orders.identity(order.length);
        IntUnaryOperator point = end -> {
            int gene = Ends.gene(end);
            return gene == 0 || gene > order.length
                    ? end
                    : Ends.left(end % 2 == 1 ? positions[gene] : -positions[gene]);
        };
        int[] ends = IntStream.rangeClosed(0, order.length)
                .map(gene -> 2 * gene)
                .filter(end -> (point.applyAsInt(end) ^ point.applyAsInt(end + 1)) % 2 == 0)
                .toArray();
        for (int left = ends.length; left > 0; left--) {
            control.checkpoint();
            int pick = random.nextInt(left);
            int first = point.applyAsInt(ends[pick]) / 2;
            int second = point.applyAsInt(ends[pick] + 1) / 2;
            if (BreakpointGraph.of(
                                    Orders.inverted(order, Math.min(first, second) + 1, Math.max(first, second)),
                                    identity)
                            .hurdles()
                    == 0) {
                return ends[pick];
            }
            ends[pick] = ends[left - 1];
        }
        throw new IllegalStateException("An order without hurdles has no safe inversion.");
    }
}
