package org.urtext.sbh.core.spectrum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Copies of k-mers, each with the positions that it may take. There are as many positions as copies, counted from 0.
 *
 * @param firstRange where each copy's ranges start in {@code ranges}, and at the end their total length
 * @param ranges pairs of a first and a last position; a copy's pairs rise and do not touch
 */
public record Placements(int k, long[] kmers, int[] firstRange, int[] ranges) {
    /** Collects copies one by one. */
    public static final class Builder {
        private final int k;
        private final LongArrayList kmers;
        private final IntArrayList firstRange;
        private final IntArrayList ranges;

        public Builder(int k, int copies) {
            this.k = k;
            kmers = new LongArrayList(copies);
            firstRange = new IntArrayList(copies + 1);
            ranges = new IntArrayList(2 * copies);
            firstRange.add(0);
        }

        /** Takes pairs of a first and a last position, in any order. They may overlap. */
        public Builder add(long kmer, int... pairs) {
            long[] sorted = new long[pairs.length / 2];
            Arrays.setAll(sorted, pair -> (long) pairs[2 * pair] << Integer.SIZE | pairs[2 * pair + 1]);
            Arrays.sort(sorted);
            int start = ranges.size();
            for (long pair : sorted) {
                int first = (int) (pair >>> Integer.SIZE);
                int last = (int) pair;
                if (ranges.size() > start && first <= ranges.topInt() + 1) {
                    ranges.add(Math.max(ranges.popInt(), last));
                } else {
                    ranges.add(first);
                    ranges.add(last);
                }
            }
            kmers.add(kmer);
            firstRange.add(ranges.size());
            return this;
        }

        public Placements build() {
            return new Placements(
                    k,
                    LongArrays.trim(kmers.elements(), kmers.size()),
                    IntArrays.trim(firstRange.elements(), firstRange.size()),
                    IntArrays.trim(ranges.elements(), ranges.size()));
        }
    }

    public int size() {
        return kmers.length;
    }

    public int first(int copy) {
        return ranges[firstRange[copy]];
    }

    public int last(int copy) {
        return ranges[firstRange[copy + 1] - 1];
    }

    public boolean isInterval(int copy) {
        return firstRange[copy + 1] - firstRange[copy] == 2;
    }

    public int choices(int copy) {
        int choices = 0;
        for (int at = firstRange[copy]; at < firstRange[copy + 1]; at += 2) {
            choices += ranges[at + 1] - ranges[at] + 1;
        }
        return choices;
    }

    public void forEachPosition(int copy, IntConsumer action) {
        for (int at = firstRange[copy]; at < firstRange[copy + 1]; at += 2) {
            for (int position = ranges[at]; position <= ranges[at + 1]; position++) {
                action.accept(position);
            }
        }
    }

    public boolean allows(int copy, int position) {
        return allows(copy, position, position);
    }

    private boolean allows(int copy, int first, int last) {
        int found = Arrays.binarySearch(ranges, firstRange[copy], firstRange[copy + 1], first);
        int at = found >= 0 ? found : -found - 1;
        return (found >= 0 || at % 2 == 1) && last <= ranges[at | 1];
    }

    /** Whether every position of one copy, from a given one on, is allowed for another copy too. */
    public boolean isWithin(int inner, int outer, int from) {
        for (int at = firstRange[inner]; at < firstRange[inner + 1]; at += 2) {
            if (ranges[at + 1] >= from && !allows(outer, Math.max(from, ranges[at]), ranges[at + 1])) {
                return false;
            }
        }
        return true;
    }

    public boolean all(IntPredicate holdsForCopy) {
        return IntStream.range(0, size()).allMatch(holdsForCopy);
    }
}
