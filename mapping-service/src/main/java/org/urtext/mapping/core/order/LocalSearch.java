package org.urtext.mapping.core.order;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.tour.Distances;

/**
 * Improves an order by 2-opt or 3-opt moves until none helps or the work is spent. Moves that join a clone to one of its
 * most similar are tried first, and then, if the work allows it, the whole neighbourhood of O(n^2) or O(n^3) moves.
 * The moves are those of Lin (1965), Bell Syst. Tech. J. 44:2245-2269.
 */
final class LocalSearch {
    private static final int NEIGHBOURS = 8;
    private static final int LONGEST_SHIFTED = 3;
    private static final int LONGEST_STRETCH = 40;
    /** About how many clones are read to price a move. */
    private static final int READS_A_MOVE = 40;

    private final ScoredOrder scored;
    private final int size;
    private final int effort;
    private final Distances distances;
    private final int[][] nearest;
    private final boolean isThreeOpt;
    private final Work work;
    private final IntLinkedOpenHashSet pending = new IntLinkedOpenHashSet();

    private LocalSearch(
            OrderCost cost, int[] start, Distances distances, boolean isThreeOpt, Work work, RunControl control) {
        scored = new ScoredOrder(cost, start, work);
        size = start.length;
        effort = cost.effort();
        this.distances = distances;
        nearest = distances.nearest(size, NEIGHBOURS, control);
        this.isThreeOpt = isThreeOpt;
        this.work = work;
    }

    static int[] improve(
            OrderCost cost, int[] start, Distances distances, boolean isThreeOpt, Work work, RunControl control) {
        var search = new LocalSearch(cost, start, distances, isThreeOpt, work, control);
        long before;
        do {
            before = search.scored.cost();
            search.pending.addAll(IntList.of(search.scored.order()));
            search.tryPending(control);
            if (search.scored.cost() == before) {
                search.tryAllReversals();
            }
            if (search.scored.cost() == before && isThreeOpt) {
                search.tryAllExchanges();
            }
        } while (search.scored.cost() < before && work.remains());
        return search.scored.order();
    }

    private void tryPending(RunControl control) {
        while (!pending.isEmpty() && work.remains()) {
            control.progress("improving the order", size - pending.size(), size);
            int clone = pending.removeFirstInt();
            int here = scored.placeOf(clone);
            var moves = new ArrayList<Move>(List.of(Move.reversal(0, here + 1), Move.reversal(here, size)));
            for (int other : nearest[clone]) {
                addJoining(here, scored.placeOf(other), moves);
            }
            takeBest(moves);
        }
    }

    private void addJoining(int here, int there, List<Move> moves) {
        int left = Math.min(here, there);
        int right = Math.max(here, there);
        if (right > left + 1) {
            moves.add(Move.reversal(left + 1, right + 1));
            moves.add(Move.reversal(left, right));
        }
        if (!isThreeOpt) {
            return;
        }
        for (int length = 1; length <= LONGEST_SHIFTED; length++) {
            addShifts(here, here + length, here, there, moves);
            if (length > 1) {
                addShifts(here + 1 - length, here + 1, here, there, moves);
            }
        }
        addShifts(here, weakestJoint(here + 1, 1, there), here, there, moves);
        addShifts(weakestJoint(here, -1, there), here + 1, here, there, moves);
    }

    /** Where a long stretch is best cut off: the least similar neighbours in one direction, short of a place. */
    private int weakestJoint(int start, int direction, int stop) {
        int[] order = scored.order();
        int weakest = start;
        int widest = -1;
        for (int joint = start; Math.abs(joint - start) < LONGEST_STRETCH; joint += direction) {
            if (joint == 0 || joint == size) {
                return joint;
            }
            int distance = distances.between(order[joint - 1], order[joint]);
            if (distance > widest) {
                widest = distance;
                weakest = joint;
            }
            if (stop == (direction > 0 ? joint : joint - 1)) {
                break;
            }
        }
        return weakest;
    }

    /** Moves a stretch that ends in the place {@code here} to either side of {@code there}, with that end next to it. */
    private void addShifts(int from, int to, int here, int there, List<Move> moves) {
        if (from < 0 || to > size || (there >= from && there < to)) {
            return;
        }
        for (int gap = there; gap <= there + 1; gap++) {
            boolean turns = (gap > there) != (here == from);
            if (gap < from) {
                moves.add(new Move(gap, from, to, false, turns, true));
            } else if (gap > to) {
                moves.add(new Move(from, to, gap, turns, false, true));
            }
        }
    }

    private void tryAllReversals() {
        if (!work.affords((double) size * size / 2 * READS_A_MOVE * effort)) {
            return;
        }
        for (int from = 0; from < size && work.remains(); from++) {
            int first = from;
            takeBest(IntStream.rangeClosed(from + 2, size)
                    .mapToObj(to -> Move.reversal(first, to))
                    .toList());
        }
    }

    private void tryAllExchanges() {
        if (!work.affords(Math.pow(size, 3) * READS_A_MOVE * effort)) {
            return;
        }
        for (int first = 0; first < size; first++) {
            for (int middle = first + 1; middle < size && work.remains(); middle++) {
                var moves = new ArrayList<Move>();
                for (int end = middle + 1; end <= size; end++) {
                    moves.add(new Move(first, middle, end, true, true, false));
                    moves.add(new Move(first, middle, end, false, false, true));
                    moves.add(new Move(first, middle, end, true, false, true));
                    moves.add(new Move(first, middle, end, false, true, true));
                }
                takeBest(moves);
            }
        }
    }

    private void takeBest(List<Move> moves) {
        Move best = null;
        long least = scored.cost();
        for (Move move : moves) {
            long cost = scored.costAfter(move);
            if (cost < least) {
                least = cost;
                best = move;
            }
        }
        if (best != null) {
            for (int joint : new int[] {best.first(), best.middle(), best.end()}) {
                Arrays.stream(scored.order(), Math.max(0, joint - 2), Math.min(size, joint + 2))
                        .forEach(pending::add);
            }
            scored.set(best.applyTo(scored.order()));
        }
    }
}
