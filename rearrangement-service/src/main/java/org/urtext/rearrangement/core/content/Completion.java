package org.urtext.rearrangement.core.content;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;

/**
 * Two circles, each with the other's private segments put in. Any scenario can be ordered as insertions, inversions and
 * deletions (Marron, Swenson and Moret 2004), and so is such a pair: it costs the blocks that were put in, and the
 * inversion distance.
 *
 * <p>{@link #of} gathers the private segments on each cycle of the breakpoint graph into one block, in the order of the cycle.
 * That meets the DCJ-indel distance in O(n), and is optimal unless hurdles are left (compare Willing, Zaccaria, Braga and Stoye
 * 2013, BMC Bioinformatics 14:S3). {@link #polish} then moves blocks about, which can join hurdles for less.
 */
record Completion(Segments segments, int[] source, int[] target, int inversions, int insertions, int deletions) {
    private static final int TRIES_A_BLOCK = 40;
    private static final int ABSENT = -1;

    private static Completion priced(Segments segments, int[] source, int[] target) {
        return new Completion(
                segments,
                source,
                target,
                inversions(source, target),
                blocks(source, segments::isInserted),
                blocks(target, segments::isDeleted));
    }

    int cost() {
        return inversions + insertions + deletions;
    }

    private static int inversions(int[] first, int[] second) {
        IntFunction<int[]> opened = side ->
                Arrays.copyOfRange(Orders.startingWith(side == 0 ? first : second, first.length), 1, first.length);
        return first.length == 0
                ? 0
                : BreakpointGraph.of(opened.apply(0), opened.apply(1)).distance();
    }

    private static int blocks(int[] circle, IntPredicate isPrivate) {
        int count = 0;
        for (int index = 0; index < circle.length; index++) {
            count += isPrivate.test(circle[index]) && !isPrivate.test(circle[(index + 1) % circle.length]) ? 1 : 0;
        }
        return count;
    }

    /** The inversions that the matched genes need, and a step for each genome that has others. No scenario has fewer. */
    static int bound(Segments segments) {
        int[] numbers = new int[segments.count() + 1];
        int common = 0;
        for (int segment : segments.source) {
            numbers[segment] = segments.isDeleted(segment) ? 0 : ++common;
        }
        int[] target = Arrays.stream(segments.target)
                .map(segment -> Integer.signum(segment) * numbers[Math.abs(segment)])
                .filter(number -> number != 0)
                .toArray();
        return inversions(Orders.identity(common), target)
                + (common < segments.source.length ? 1 : 0)
                + (common < segments.target.length ? 1 : 0);
    }

    static Completion of(Segments segments) {
        return of(segments, true, () -> false);
    }

    private static Completion of(Segments segments, boolean deletesFirst, BooleanSupplier movesOn) {
        if (segments.source.length + segments.target.length == segments.count()) {
            int[] both = Ints.concat(segments.source, segments.target);
            return priced(segments, both, both);
        }
        int[] source = mates(segments.source, segments.count());
        int[] target = mates(segments.target, segments.count());
        lend(deletesFirst ? source : target, deletesFirst ? target : source, movesOn);
        lend(deletesFirst ? target : source, deletesFirst ? source : target, movesOn);
        return priced(segments, circle(source), circle(target));
    }

    private static int[] mates(int[] circle, int count) {
        int[] mates = new int[2 * count + 1];
        Arrays.fill(mates, ABSENT);
        for (int index = 0; index < circle.length; index++) {
            Ends.join(mates, Ends.right(circle[index]), Ends.left(circle[(index + 1) % circle.length]));
        }
        return mates;
    }

    private static int[] circle(int[] mates) {
        int[] circle = new int[mates.length / 2];
        Arrays.setAll(circle, index -> index == 0 ? 1 : Ends.entered(mates[Ends.right(circle[index - 1])]));
        return circle;
    }

    /**
     * Gives the borrower the lender's own segments, a block for each cycle. The block goes into an adjacency of the borrower
     * on that cycle, though not between two segments of its own: the first such, unless {@code movesOn} picks a later one.
     */
    private static void lend(int[] lender, int[] borrower, BooleanSupplier movesOn) {
        for (int first = 1; first <= lender.length / 2; first++) {
            if (borrower[Ends.left(first)] != ABSENT) {
                continue;
            }
            var block = new IntArrayList();
            int site = ABSENT;
            int turn = 0;
            boolean isAfterLent = true;
            int segment = first;
            do {
                int end = Ends.left(segment);
                if (borrower[end] == ABSENT) {
                    block.add(segment);
                    isAfterLent = true;
                    end = Ends.right(segment);
                } else {
                    if (isAfterLent && (site == ABSENT || movesOn.getAsBoolean())) {
                        site = end;
                        turn = block.size();
                    }
                    for (end = borrower[end]; lender[end] == ABSENT; end = borrower[Ends.right(Ends.entered(end))]) {
                        isAfterLent = false;
                    }
                }
                segment = Ends.entered(lender[end]);
            } while (segment != first);
            int end = borrower[site];
            for (int index = 0; index < block.size(); index++) {
                int next = block.getInt((turn + index) % block.size());
                Ends.join(borrower, end, Ends.left(next));
                end = Ends.right(next);
            }
            Ends.join(borrower, end, site);
        }
    }

    /** A random walk that takes every change that costs no more, until it meets the bound or has long gained nothing. */
    Completion polish(int bound, SplittableRandom random, Work work) {
        Completion best = this;
        for (int idle = 0;
                best.cost() > bound
                        && idle < TRIES_A_BLOCK * (insertions + deletions)
                        && work.spend(8L * source.length);
                idle++) {
            Completion trial = random.nextInt(10) == 0
                    ? of(segments, random.nextBoolean(), () -> random.nextInt(3) == 0)
                    : best.changed(random);
            idle = trial.cost() < best.cost() ? 0 : idle;
            best = trial.cost() <= best.cost() ? trial : best;
        }
        return best;
    }

    private Completion changed(SplittableRandom random) {
        return random.nextInt(insertions + deletions) < insertions
                ? priced(segments, withBlockMoved(source, segments::isInserted, random), target)
                : priced(segments, source, withBlockMoved(target, segments::isDeleted, random));
    }

    /** Takes a block from some segment to its end, and puts it down either way round, most often into another block. */
    private static int[] withBlockMoved(int[] circle, IntPredicate isPrivate, SplittableRandom random) {
        int[] movable = Arrays.stream(circle).filter(isPrivate).toArray();
        int[] turned =
                Orders.startingWith(circle, movable[random.nextInt(movable.length)] * (random.nextBoolean() ? 1 : -1));
        int length = 1;
        while (isPrivate.test(turned[length])) {
            length++;
        }
        int[] others = IntStream.range(length, turned.length)
                .filter(index -> isPrivate.test(turned[index]))
                .toArray();
        int gap = others.length > 0 && random.nextInt(3) > 0
                ? others[random.nextInt(others.length)] + random.nextInt(2)
                : random.nextInt(length, turned.length);
        if (random.nextBoolean()) {
            Orders.invert(turned, 1, length);
        }
        Ints.rotate(turned, -length, 0, gap);
        return turned;
    }
}
