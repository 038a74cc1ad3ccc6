package org.urtext.rearrangement.core.inversion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * Finds largest sets of cycle-splitting inversions that can be made in any order. Swenson (2009), PhD thesis, EPFL,
 * section 4.1.
 *
 * <p>A commuting set takes polynomial time. A noninterfering one must also shorten every distance by its size. That is
 * found by branch and bound, with the largest commuting set as the bound. Each inversion that is taken is really made and
 * the distances are checked, so that hurdles which inversions make only together are seen. Exponential at worst.
 */
public final class InversionSets {
    private static final int MOST_CANDIDATES = 1_000_000;
    private static final int MOST_SEARCHED = 10_000;
    private static final long VISITS_A_CANDIDATE = 30;
    private static final long VISITS_PAST_BUDGET = 10_000_000;

    /** The inversions are listed shortest first, in which order their positions stay valid. */
    public record Result(List<Inversion> inversions, int upperBound) {
        public int[] applyTo(int[] order) {
            int[] result = order.clone();
            inversions.forEach(inversion -> Orders.invert(result, inversion.start(), inversion.end()));
            return result;
        }
    }

    /** {@code now} is where the inversion lies after those that were chosen. */
    private record Candidate(Span original, Span now) {}

    private record Branch(Approach state, List<Span> chosen, List<Candidate> candidates) {}

    private InversionSets() {}

    public static Result commuting(int[] order, int[][] targets, Work work) {
        List<Span> spans = new Approach(order, targets, work)
                .splitting()
                .limit(MOST_CANDIDATES + 1)
                .toList();
        if (spans.size() > MOST_CANDIDATES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "More than the limit of " + MOST_CANDIDATES + " inversions split a cycle.");
        }
        List<Span> largest = CommutingSets.largest(spans, work);
        return resultOf(order, largest, largest.size());
    }

    /** Where there are too many candidates, it searches the shortest ones, and its bound is only the distance. */
    public static Result noninterfering(int[] order, int[][] targets, Work work) {
        var start = new Approach(order, targets, work);
        List<Span> spans = start.splitting().limit(MOST_CANDIDATES).toList();
        work.spend(VISITS_A_CANDIDATE * spans.size());
        List<Candidate> kept = spans.stream()
                .sorted(Comparator.comparingInt(Span::length))
                .limit(MOST_SEARCHED)
                .map(span -> new Candidate(span, span))
                .toList();
        boolean isWhole = kept.size() == spans.size();
        var open = new ArrayDeque<>(List.of(new Branch(start, List.of(), kept)));
        List<Span> best = List.of();
        int bound = start.leastDistance();
        boolean isFirstDescent = true;
        while (!open.isEmpty()
                && best.size() < bound
                && (work.remains() || (isFirstDescent && mayRunOver(best, order, work)))) {
            Branch branch = open.pop();
            best = branch.chosen.size() > best.size() ? branch.chosen : best;
            isFirstDescent &= !branch.candidates.isEmpty();
            List<Span> left = branch.candidates.stream().map(Candidate::now).toList();
            List<Span> hopes = work.remains() ? CommutingSets.largest(left, work) : left;
            if (isWhole && left.size() == kept.size()) {
                bound = Math.min(bound, hopes.size());
            }
            if (branch.chosen.size() + Math.min(hopes.size(), rank(branch.candidates)) > best.size()) {
                split(branch, Collections.min(hopes, Comparator.comparingInt(Span::length)), open, work);
            }
        }
        return resultOf(order, best, open.isEmpty() && isWhole ? best.size() : bound);
    }

    /** The first descent may pass the budget by a little, so that even a small budget gives a set. */
    private static boolean mayRunOver(List<Span> best, int[] order, Work work) {
        return (long) best.size() * order.length < VISITS_PAST_BUDGET && work.hasTime();
    }

    /** Inversions that connect v edges can add at most v - 1 cycles. */
    private static int rank(List<Candidate> candidates) {
        int edges =
                1 + candidates.stream().mapToInt(each -> each.now.to()).max().orElse(0);
        var groups = new DisjointSets(edges);
        candidates.forEach(each -> groups.join(each.now.from(), each.now.to()));
        return edges - groups.count();
    }

    private static void split(Branch branch, Span pick, Deque<Branch> open, Work work) {
        work.spend(VISITS_A_CANDIDATE * branch.candidates.size());
        List<Candidate> others = branch.candidates.stream()
                .filter(candidate -> !candidate.now.equals(pick))
                .toList();
        open.push(new Branch(branch.state, branch.chosen, others));
        branch.state.after(pick).ifPresent(next -> {
            var chosen = new ArrayList<>(branch.chosen);
            branch.candidates.stream()
                    .filter(candidate -> candidate.now.equals(pick))
                    .forEach(candidate -> chosen.add(candidate.original));
            open.push(new Branch(
                    next,
                    chosen,
                    others.stream()
                            .filter(candidate -> candidate.now.commutesWith(pick))
                            .map(candidate -> new Candidate(candidate.original, candidate.now.after(pick)))
                            .filter(candidate -> next.splitsAll(candidate.now))
                            .toList()));
        });
    }

    private static Result resultOf(int[] order, List<Span> spans, int upperBound) {
        return new Result(
                spans.stream()
                        .sorted(Comparator.comparingInt(Span::length).thenComparingInt(Span::from))
                        .map(span -> Inversion.of(order, span.from() + 1, span.to()))
                        .toList(),
                upperBound);
    }
}
