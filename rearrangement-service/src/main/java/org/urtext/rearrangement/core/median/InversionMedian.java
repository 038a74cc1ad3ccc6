package org.urtext.rearrangement.core.median;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Strips;
import org.urtext.rearrangement.core.inversion.Approach;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.InversionSets;

/**
 * Finds an order with the least total inversion distance to three others. The problem is NP-hard.
 *
 * <p>The heuristics are those of Swenson (2009), PhD thesis, EPFL, section 4.1.6: move each genome towards the other
 * two, by one inversion at a time or by a largest noninterfering set, and take the best of the three. The exact method
 * raises a target from the lower bound until {@link CycleSearch} finds a median that meets it, hurdles included.
 */
public final class InversionMedian {

    public enum Method {
        GREEDY,
        SWENSON,
        EXACT,
        /** Swenson's, then the exact method on the three genomes that it leaves, then on the original ones for a proof. */
        HYBRID
    }

    private static final long VISITS_A_SET = 200_000;
    private static final long VISITS_A_DESCENT = 2_000_000;

    /** One way of reading the three genomes, with their shared strips merged. */
    private record Instance(Strips strips, int[][] orders, CycleSearch search) {
        static Instance of(int[][] genomes) {
            var strips = new Strips(genomes);
            int[][] orders = strips.condense(genomes);
            return new Instance(strips, orders, new CycleSearch(orders));
        }

        long size() {
            return orders[0].length + 1L;
        }
    }

    private final int[][] genomes;
    private final boolean mayFlip;
    private final SplittableRandom random;
    private int lowerBound;
    private int[] best;
    private int bestScore = Integer.MAX_VALUE;

    private InversionMedian(int[][] genomes, boolean mayFlip, SplittableRandom random, Work work) {
        this.genomes = genomes;
        this.mayFlip = mayFlip;
        this.random = random;
        best = genomes[0];
        lowerBound =
                (Arrays.stream(genomes).mapToInt(genome -> offer(genome, work)).sum() / 2 + 1) / 2;
    }

    /** With {@code mayFlip}, an order and its flip are the same.  */
    public static Median solve(int[][] genomes, boolean mayFlip, Method method, SplittableRandom random, Work work) {
        var solver = new InversionMedian(genomes, mayFlip, random, work);
        List<Instance> instances =
                Orders.readings(genomes, mayFlip).stream().map(Instance::of).toList();
        Instance nearest =
                Collections.min(instances, Comparator.comparingInt(instance -> instance.search.pairwiseSum()));
        if (method != Method.EXACT) {
            int[][] moved =
                    converge(nearest.orders, method != Method.GREEDY, method == Method.HYBRID ? work.share(0.2) : work);
            Arrays.stream(moved).forEach(order -> solver.offer(nearest.strips.expand(order), work));
            if (method == Method.HYBRID && solver.bestScore > solver.lowerBound) {
                solver.offer(
                        nearest.strips.expand(solve(moved, false, Method.EXACT, random, work.share(0.1))
                                .point()),
                        work);
            }
        }
        if (method == Method.EXACT || method == Method.HYBRID) {
            long descent = Math.max(VISITS_A_DESCENT, 8 * nearest.size() * nearest.size());
            solver.descend(nearest, solver.bestScore - 1, work.allowance(descent));
            solver.raiseBound(instances, work.share(0.6));
            while (solver.bestScore > solver.lowerBound && work.remains()) {
                solver.descend(nearest, solver.bestScore - 1, work.allowance(descent));
            }
        }
        return new Median(solver.best, solver.bestScore, solver.lowerBound);
    }

    /** For tree searches: a good median in a few descents, no worse than {@code current} and often another as good. */
    public static int[] quick(int[][] genomes, int[] current, boolean mayFlip, SplittableRandom random, Work work) {
        var solver = new InversionMedian(genomes, mayFlip, random, work);
        solver.offer(current, work);
        int[][] read = genomes.clone();
        Arrays.setAll(read, i -> mayFlip ? nearestReading(genomes[i], solver.best) : genomes[i]);
        Instance instance = Instance.of(read);
        work.spend(20L * current.length);
        // The guided search is quicker, but never reaches some medians, and a tree may need one of those.
        CycleSearch.Mode mode = random.nextBoolean() ? CycleSearch.Mode.FULL : CycleSearch.Mode.GUIDED;
        int target = solver.bestScore;
        while (target >= solver.lowerBound
                && solver.search(instance, target, mode, work.allowance(1000 + 12 * instance.size() * instance.size()))
                        == CycleSearch.Outcome.FOUND) {
            target = solver.bestScore - 1;
        }
        return solver.best;
    }

    private static int[] nearestReading(int[] order, int[] other) {
        int[] flipped = Orders.flipped(order);
        return BreakpointGraph.of(flipped, other).distance()
                        < BreakpointGraph.of(order, other).distance()
                ? flipped
                : order;
    }

    /** Keeps an order if it is at least as good as the best, and returns its score. */
    private int offer(int[] order, Work work) {
        work.spend(6L * order.length);
        int score = 0;
        for (int[] genome : genomes) {
            score += BreakpointGraph.of(order, genome, mayFlip).distance();
        }
        if (score <= bestScore) {
            bestScore = score;
            best = order;
        }
        return score;
    }

    private static int[][] converge(int[][] start, boolean bySets, Work work) {
        int[][] orders = start.clone();
        for (int turn = 0, idle = 0; idle < orders.length && work.remains(); turn = (turn + 1) % orders.length) {
            int[] order = orders[turn];
            int[][] others = {orders[(turn + 1) % orders.length], orders[(turn + 2) % orders.length]};
            orders[turn] = bySets
                    ? InversionSets.noninterfering(order, others, work.allowance(VISITS_A_SET))
                            .applyTo(order)
                    : new Approach(order, others, work)
                            .step()
                            .map(Approach::order)
                            .orElse(order);
            idle = Arrays.equals(order, orders[turn]) ? idle + 1 : 0;
        }
        return orders;
    }

    private boolean descend(Instance instance, int target, Work work) {
        return search(instance, target, CycleSearch.Mode.GUIDED, work) == CycleSearch.Outcome.FOUND;
    }

    private CycleSearch.Outcome search(Instance instance, int target, CycleSearch.Mode mode, Work work) {
        return instance.search.search(
                target, mode, random, work, order -> offer(instance.strips.expand(order), work) <= target);
    }

    /** Stops when a median meets the bound, or the work is spent. */
    private void raiseBound(List<Instance> instances, Work work) {
        var possible = new ArrayList<Instance>();
        var impossible = new ArrayList<>(instances);
        for (; lowerBound < bestScore; lowerBound++) {
            for (Instance instance : List.copyOf(impossible)) {
                CycleSearch.Outcome outcome = search(instance, lowerBound, CycleSearch.Mode.RELAXED, work);
                if (outcome == CycleSearch.Outcome.GAVE_UP) {
                    return;
                }
                if (outcome == CycleSearch.Outcome.FOUND) {
                    impossible.remove(instance);
                    possible.add(instance);
                    if (descend(instance, lowerBound, work)) {
                        return;
                    }
                }
            }
            for (Instance instance : possible) {
                if (search(instance, lowerBound, CycleSearch.Mode.FULL, work) != CycleSearch.Outcome.NONE) {
                    return;
                }
            }
        }
    }
}
