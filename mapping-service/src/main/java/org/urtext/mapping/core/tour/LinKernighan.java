package org.urtext.mapping.core.tour;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/**
 * Shortens a tour by chains of edge exchanges (Lin and Kernighan 1973, Oper. Res. 21:498-516), and kicks it out of each
 * local optimum by swapping two stretches. Only the rows near a change are looked at again.
 * An exchange reverses a stretch in O(n) time, and the budget sets the number of kicks.
 */
final class LinKernighan {
    private static final int NEIGHBOURS = 10;
    private static final int[] BREADTHS = {5, 3, 1, 1, 1, 1};
    private static final int LONGEST_STRETCH = 50;

    private final Distances distances;
    private final Tour tour;
    private final int[][] nearest;
    private final Work work;
    private final IntLinkedOpenHashSet pending = new IntLinkedOpenHashSet();
    private int length;

    LinKernighan(Distances distances, Tour tour, Work work, RunControl control) {
        this.distances = distances;
        this.tour = tour;
        this.work = work;
        nearest = distances.nearest(distances.size(), NEIGHBOURS, control);
        for (int row = 0; row < distances.size(); row++) {
            length += distances.between(row, tour.after(row, 1));
            pending.add(row);
        }
        descend();
        tour.commit();
    }

    int length() {
        return length;
    }

    /** Stops at the goal, or after so many kicks in a row have gained nothing. */
    void kick(int goal, long patience, SplittableRandom random) {
        long failures = 0;
        while (length > goal && failures < patience && work.spend(distances.effort())) {
            int before = length;
            swapStretches(random);
            descend();
            failures = length < before ? 0 : failures + 1;
            if (length > before) {
                tour.undoTo(0);
                length = before;
            }
            tour.commit();
        }
    }

    private void swapStretches(SplittableRandom random) {
        int longest = Math.min(LONGEST_STRETCH, (distances.size() - 2) / 2);
        int before = random.nextInt(distances.size());
        int firstStart = tour.after(before, 1);
        int firstEnd = tour.after(firstStart, random.nextInt(longest));
        int secondStart = tour.after(firstEnd, 1);
        int secondEnd = tour.after(secondStart, random.nextInt(longest));
        int behind = tour.after(secondEnd, 1);
        length -= exchange(before, firstStart, secondEnd, behind)
                + exchange(before, secondEnd, secondStart, firstEnd)
                + exchange(secondEnd, firstEnd, firstStart, behind);
        pending.addAll(IntList.of(before, firstStart, firstEnd, secondStart, secondEnd, behind));
    }

    /** Returns the gain. */
    private int exchange(int a, int b, int c, int d) {
        work.spend(tour.exchange(a, b, c, d) / 8 + 4L * distances.effort());
        return distances.between(a, b) + distances.between(c, d) - distances.between(a, c) - distances.between(b, d);
    }

    private void descend() {
        while (!pending.isEmpty() && work.remains()) {
            int row = pending.removeFirstInt();
            if (extend(row, tour.after(row, 1), 0, 0) || extend(row, tour.after(row, -1), 0, 0)) {
                pending.add(row);
            }
        }
    }

    /** Tries to get rid of the edge from {@code fixed} to {@code loose}. The chain so far has gained {@code gain}. */
    private boolean extend(int fixed, int loose, int gain, int depth) {
        int open = gain + distances.between(fixed, loose);
        int tried = 0;
        for (int joined : nearest[loose]) {
            if (tried == BREADTHS[depth] || distances.between(loose, joined) >= open) {
                return false;
            }
            int freed = tour.after(joined, tour.after(fixed, 1) == loose ? -1 : 1);
            if (joined == fixed || freed == loose) {
                continue;
            }
            tried++;
            int mark = tour.mark();
            int total = gain + exchange(fixed, loose, freed, joined);
            if (total > 0 || (depth + 1 < BREADTHS.length && extend(fixed, freed, total, depth + 1))) {
                length -= Math.max(0, total);
                pending.addAll(IntList.of(loose, joined, freed));
                return true;
            }
            tour.undoTo(mark);
        }
        return false;
    }
}
