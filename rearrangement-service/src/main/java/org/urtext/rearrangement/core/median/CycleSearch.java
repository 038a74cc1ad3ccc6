package org.urtext.rearrangement.core.median;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Ends;

/**
 * Searches for a median of three orders whose cycle distances add up to no more than a target. After Caprara (2003),
 * INFORMS J. Comput. 15:93-113.
 *
 * <p>The median's adjacencies are chosen one at a time, and each is contracted in all three genomes. Twice the score is
 * the sum of the three pairwise cycle distances plus a loss for each choice: against each pair of genomes, 0 if it
 * splits one of their cycles, 2 if it merges two, and otherwise 1. Unlike Caprara we do not grow one path, but always
 * branch at the end with the fewest loss-free partners, so that unavoidable losses show early. O(n) a node.
 */
final class CycleSearch {
    enum Mode {
        /**
         * Allows extra circular chromosomes, and so only gives a bound. An adjacency of two genomes is then in some best
         * median, and is taken without branching. Xu and Sankoff (2008), WABI, LNCS 5251:25-37.
         */
        RELAXED,
        /** One chromosome, with such adjacencies taken wherever they fit. Quick, but may miss a median. */
        GUIDED,
        /** One chromosome, with nothing assumed. */
        FULL
    }

    enum Outcome {
        FOUND,
        NONE,
        GAVE_UP
    }

    private static final int PAIRS = 3;

    /** Among the matchings, the one that links the two tips of each piece of the median. */
    private static final int TIPS = 3;

    private final int[][] start;
    private final int[][] mates = new int[TIPS + 1][];
    private final int[][] labels;
    private final int[][] cycleSizes;
    private final int[] classCounts;
    private final int[] free;
    private final int[] placeInFree;
    private final int[] median;
    private final int pairwiseSum;
    private int freeCount;

    /** A choice of partner for one end. Partners are packed as loss, rank and end, and sorted. */
    private static final class Level {
        final int end;
        final long[] partners;
        final int slack;
        int tried;

        Level(int end, long[] partners, int slack) {
            this.end = end;
            this.partners = partners;
            this.slack = slack;
        }
    }

    CycleSearch(int[][] orders) {
        start = new int[][] {
            Ends.mates(orders[0]), Ends.mates(orders[1]), Ends.mates(orders[2]), Ends.opposites(orders[0].length)
        };
        int ends = start[0].length;
        labels = new int[PAIRS][ends];
        cycleSizes = new int[PAIRS][ends];
        classCounts = new int[8 * Integer.highestOneBit(ends)];
        free = new int[ends];
        placeInFree = new int[ends];
        median = new int[ends];
        reset();
        pairwiseSum = PAIRS * ends / 2 - label(0) - label(1) - label(2);
    }

    int pairwiseSum() {
        return pairwiseSum;
    }

    private void reset() {
        Arrays.setAll(mates, matching -> start[matching].clone());
        Arrays.setAll(free, end -> end);
        Arrays.setAll(placeInFree, end -> end);
        freeCount = free.length;
    }

    /** Shows each median within the target to {@code accepts}, until that is content. A relaxed one is not shown. */
    Outcome search(int target, Mode mode, SplittableRandom random, Work work, Predicate<int[]> accepts) {
        if (2 * target < pairwiseSum) {
            return Outcome.NONE;
        }
        reset();
        var levels = new ArrayDeque<Level>();
        levels.push(choose(2 * target - pairwiseSum, mode, random, work));
        while (!levels.isEmpty()) {
            Level level = levels.element();
            if (level.tried > 0) {
                restore(level.end, (int) level.partners[level.tried - 1]);
            }
            if (level.tried == level.partners.length) {
                levels.pop();
                continue;
            }
            long partner = level.partners[level.tried++];
            contract(level.end, (int) partner);
            if (freeCount == 0 && (mode == Mode.RELAXED || accepts.test(Ends.order(median)))) {
                return Outcome.FOUND;
            }
            if (!work.spend(10)) {
                return Outcome.GAVE_UP;
            }
            if (freeCount > 0) {
                levels.push(choose(level.slack - (int) (partner >> 56), mode, random, work));
            }
        }
        return Outcome.NONE;
    }

    private Level choose(int slack, Mode mode, SplittableRandom random, Work work) {
        int offset = random.nextInt(freeCount);
        for (int i = 0; i < freeCount && mode != Mode.FULL; i++) {
            int end = free[i + offset - (i + offset < freeCount ? 0 : freeCount)];
            int shared =
                    mates[0][end] == mates[1][end] || mates[0][end] == mates[2][end] ? mates[0][end] : mates[1][end];
            if (holders(end, shared) > 1 && mayJoin(end, shared, mode)) {
                work.spend(i / 4);
                return new Level(end, new long[] {shared}, slack);
            }
        }
        work.spend(4L * freeCount);
        for (int pair = 0; pair < PAIRS; pair++) {
            label(pair);
        }
        int end = mostConstrained(offset);
        return new Level(end, partnersOf(end, slack, mode, random), slack);
    }

    /** Gives each end twice the number of its cycle, plus its parity on it. Returns the number of cycles. */
    private int label(int pair) {
        int[] first = mates[pair];
        int[] second = mates[(pair + 1) % PAIRS];
        int[] marks = labels[pair];
        for (int i = 0; i < freeCount; i++) {
            marks[free[i]] = -1;
        }
        int cycles = 0;
        for (int i = 0; i < freeCount; i++) {
            int size = 0;
            for (int end = free[i]; marks[end] < 0; end = second[first[end]]) {
                marks[end] = 2 * cycles;
                marks[first[end]] = 2 * cycles + 1;
                size++;
            }
            if (size > 0) {
                cycleSizes[pair][cycles++] = size;
            }
        }
        return cycles;
    }

    /** Loss-free partners are counted through a hash of the labels. A collision only makes for a poorer choice. */
    private int mostConstrained(int offset) {
        for (int i = 0; i < freeCount; i++) {
            classCounts[classOf(free[i], 0)]++;
        }
        int best = 0;
        long fewest = Long.MAX_VALUE;
        for (int i = 0; i < freeCount; i++) {
            int end = free[i + offset - (i + offset < freeCount ? 0 : freeCount)];
            int sizes = cycleSizes[0][labels[0][end] >> 1]
                    + cycleSizes[1][labels[1][end] >> 1]
                    + cycleSizes[2][labels[2][end] >> 1];
            long choices = (long) classCounts[classOf(end, 1)] << Integer.SIZE | sizes;
            if (choices < fewest) {
                fewest = choices;
                best = end;
            }
        }
        for (int i = 0; i < freeCount; i++) {
            classCounts[classOf(free[i], 0)] = 0;
        }
        return best;
    }

    private int classOf(int end, int parity) {
        int hash = (labels[0][end] ^ parity) * 0x9E3779B1
                + (labels[1][end] ^ parity) * 0x85EBCA6B
                + (labels[2][end] ^ parity) * 0xC2B2AE35;
        return (hash >>> 8) & (classCounts.length - 1);
    }

    /** Those within the slack: the least loss first, then those that more genomes have, then at random. */
    private long[] partnersOf(int end, int slack, Mode mode, SplittableRandom random) {
        LongStream.Builder partners = LongStream.builder();
        for (int i = 0; i < freeCount; i++) {
            int other = free[i];
            int loss = 0;
            for (int[] marks : labels) {
                int difference = marks[end] ^ marks[other];
                loss += difference > 1 ? 2 : 1 - difference;
            }
            if (loss <= slack && other != end && mayJoin(end, other, mode)) {
                partners.add((long) loss << 56
                        | (long) (PAIRS - holders(end, other)) << 48
                        | (long) random.nextInt(1 << 16) << 32
                        | other);
            }
        }
        long[] sorted = partners.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private int holders(int end, int other) {
        return (mates[0][end] == other ? 1 : 0) + (mates[1][end] == other ? 1 : 0) + (mates[2][end] == other ? 1 : 0);
    }

    private boolean mayJoin(int end, int other, Mode mode) {
        return mode == Mode.RELAXED || mates[TIPS][end] != other || freeCount == 2;
    }

    /** The two ends keep their own entries, from which {@link #restore} undoes this. */
    private void contract(int end, int other) {
        Ends.join(median, end, other);
        for (int[] matching : mates) {
            if (matching[end] != other) {
                Ends.join(matching, matching[end], matching[other]);
            }
        }
        retire(end);
        retire(other);
    }

    private void retire(int end) {
        int last = free[--freeCount];
        free[placeInFree[end]] = last;
        placeInFree[last] = placeInFree[end];
        free[freeCount] = end;
        placeInFree[end] = freeCount;
    }

    private void restore(int end, int other) {
        freeCount += 2;
        for (int[] matching : mates) {
            matching[matching[end]] = end;
            matching[matching[other]] = other;
        }
    }
}
