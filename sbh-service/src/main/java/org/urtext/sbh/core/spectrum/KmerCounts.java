package org.urtext.sbh.core.spectrum;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;

/** Different k-mers in alphabetical order, each with a positive count. */
public record KmerCounts(int k, long[] kmers, int[] counts) {
    /** Sorts the array, and counts each entry once. Negative entries are left out. */
    public static KmerCounts of(int k, long[] kmers) {
        LongArrays.radixSort(kmers);
        return tally(k, kmers, index -> kmers[index] < 0 ? 0 : 1);
    }

    /** Sorts both arrays, and adds up the counts of equal k-mers. */
    public static KmerCounts of(int k, long[] kmers, long[] counts) {
        requireTotal(Arrays.stream(counts).sum());
        LongArrays.radixSort(kmers, counts);
        return tally(k, kmers, index -> (int) counts[index]);
    }

    public static void requireTotal(long total) {
        if (total > Kmers.MOST_IN_ALL) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "The spectrum counts " + total + " k-mers, and the limit is " + Kmers.MOST_IN_ALL + ".");
        }
    }

    private static KmerCounts tally(int k, long[] sorted, IntUnaryOperator countAt) {
        long[] kmers = new long[sorted.length];
        int[] counts = new int[sorted.length];
        int size = 0;
        for (int index = 0; index < sorted.length; index++) {
            int count = countAt.applyAsInt(index);
            if (count > 0) {
                if (size == 0 || kmers[size - 1] != sorted[index]) {
                    kmers[size++] = sorted[index];
                }
                counts[size - 1] += count;
            }
        }
        return new KmerCounts(k, LongArrays.trim(kmers, size), IntArrays.trim(counts, size));
    }

    public int size() {
        return kmers.length;
    }

    public int total() {
        return Arrays.stream(counts).sum();
    }

    /** Whether so many k-mers all come before their reverse complements that a counter must have merged the strands. */
    public static boolean areCanonical(long[] kmers, int k) {
        return kmers.length >= 30 && Arrays.stream(kmers).allMatch(kmer -> kmer == Kmers.canonical(kmer, k));
    }
}
