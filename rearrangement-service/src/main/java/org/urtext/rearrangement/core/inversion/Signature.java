package org.urtext.rearrangement.core.inversion;

import com.google.common.primitives.Longs;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.urtext.common.core.Work;

/**
 * A genome that lies on a shortest path of inversions from a locus to each of some others, and is as far from the locus as
 * was found. Swenson and Moret (2009), BMC Bioinformatics 10:S7. An exhaustive search is exponential. A greedy step takes
 * O(n) time for each common inversion, and each of theirs if they are few.
 *
 * @param orders signatures of this size; all there are if {@code counts} is not empty
 * @param counts of the signatures of each size, if an exhaustive search ended
 * @param isCutShort whether a search ran out of its work
 */
public record Signature(List<int[]> orders, int size, int upperBound, List<Integer> counts, boolean isCutShort) {
    public static final long DEFAULT_STEPS = 2_000_000;

    private static final long MOST_VISITS_TO_LOOK_AHEAD = 200_000;
    private static final long MOST_GENES_A_LEVEL = 20_000_000;

    public enum Method {
        /** Greedy, and exhaustive if that falls short of the bound. */
        AUTO,
        EXHAUSTIVE,
        /** Takes the common inversion that leaves the most. */
        GREEDY,
        /** Takes a largest noninterfering set at a time. */
        NONINTERFERING
    }

    /** With a flip allowed, each target is read from its nearer end, or from both where they tie. */
    public static Signature of(int[] locus, int[][] targets, boolean mayFlip, Method method, Work work) {
        List<int[][]> readings = SourceFrame.nearestReadings(locus, targets, mayFlip);
        List<Signature> found = readings.stream()
                .map(each -> of(locus, each, method, work.share(1.0 / readings.size())))
                .toList();
        Signature best = Collections.max(found, Comparator.comparingInt(Signature::size));
        return new Signature(
                best.orders,
                best.size,
                found.stream().mapToInt(Signature::upperBound).max().orElseThrow(),
                found.size() == 1 ? best.counts : List.of(),
                found.stream().anyMatch(Signature::isCutShort));
    }

    private static Signature of(int[] locus, int[][] targets, Method method, Work work) {
        var start = new Approach(locus, targets, work);
        int bound = bound(locus, targets);
        int[] order = method == Method.NONINTERFERING ? bySets(locus, targets, work) : greedy(start, work);
        int size = distance(locus, order);
        Optional<Signature> exact = method == Method.EXHAUSTIVE || (method == Method.AUTO && size < bound)
                ? exhaustive(locus, targets, work)
                : Optional.empty();
        return exact.orElseGet(() -> new Signature(List.of(order), size, bound, List.of(), !work.remains()));
    }

    private static int distance(int[] first, int[] second) {
        return BreakpointGraph.of(first, second).distance();
    }

    /** From a signature, two targets are together at least as far as from each other. */
    static int bound(int[] locus, int[][] targets) {
        int[] distances = Arrays.stream(targets)
                .mapToInt(target -> distance(locus, target))
                .toArray();
        int bound = distances[0];
        for (int first = 0; first < targets.length; first++) {
            for (int second = 0; second < first; second++) {
                bound = Math.min(
                        bound, (distances[first] + distances[second] - distance(targets[first], targets[second])) / 2);
            }
        }
        return bound;
    }

    private static int[] greedy(Approach start, Work work) {
        Approach state = start;
        while (work.remains()) {
            List<Approach> easy = state.splittingSteps()
                    .limit(Math.max(1, MOST_GENES_A_LEVEL / 20 / (start.order().length + 1)))
                    .toList();
            List<Approach> steps = easy.isEmpty() ? state.steps().limit(1).toList() : easy;
            if (steps.isEmpty()) {
                break;
            }
            // Nearly every inversion that splits a cycle is a step, and those are counted without being made.
            boolean looksAhead = (long) steps.size() * steps.size() * start.order().length <= MOST_VISITS_TO_LOOK_AHEAD;
            long[] counts = steps.stream()
                    .mapToLong(next -> looksAhead ? next.splittingSteps().count() : next.countSplitting())
                    .toArray();
            state = steps.get(Longs.indexOf(counts, Longs.max(counts)));
        }
        return state.order();
    }

    private static int[] bySets(int[] locus, int[][] targets, Work work) {
        int[] order = locus;
        while (work.remains()) {
            InversionSets.Result set = InversionSets.noninterfering(order, targets, work.share(0.1));
            if (set.inversions().isEmpty()) {
                break;
            }
            order = set.applyTo(order);
        }
        return order;
    }

    /** Level by level. Nothing if the work or the room runs out. */
    private static Optional<Signature> exhaustive(int[] locus, int[][] targets, Work work) {
        Set<IntList> level = Set.of(IntList.of(locus));
        var counts = new ArrayList<Integer>();
        while (true) {
            counts.add(level.size());
            var next = new LinkedHashSet<IntList>();
            for (IntList order : level) {
                new Approach(order.toIntArray(), targets, work)
                        .steps()
                        .forEach(step -> next.add(IntList.of(step.order())));
                if (!work.remains() || next.size() * (locus.length + 20L) > MOST_GENES_A_LEVEL) {
                    return Optional.empty();
                }
            }
            if (next.isEmpty()) {
                return Optional.of(new Signature(
                        level.stream().map(IntList::toIntArray).toList(),
                        counts.size() - 1,
                        counts.size() - 1,
                        counts,
                        false));
            }
            level = next;
        }
    }
}
