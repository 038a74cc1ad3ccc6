package org.urtext.sbh.core.simulate;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.model.CallErrors;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Placements;
import org.urtext.sbh.core.spectrum.Spectra;

/** The spectra that experiments on a known sequence give. */
public final class SpectrumSimulator {
    /** The longest probes of which a chip has them all. */
    public static final int LONGEST_PROBE = 12;

    private SpectrumSimulator() {}

    /** The k-mers called present. Past the longest probe, false positives are their rate's share of the true k-mers. */
    public static KmerCounts calls(
            byte[] target, int k, boolean canonical, CallErrors errors, SplittableRandom random) {
        LongUnaryOperator key = kmer -> canonical ? Kmers.canonical(kmer, k) : kmer;
        long[] present = KmerCounts.of(
                        k, Arrays.stream(Kmers.of(target, k)).map(key).toArray())
                .kmers();
        var called = new LongArrayList();
        for (long kmer : present) {
            if (random.nextDouble() >= errors.falseNegative()) {
                called.add(kmer);
            }
        }
        long others = k <= LONGEST_PROBE ? Kmers.mask(k) + 1 : present.length;
        for (long other = 0; other < others; other++) {
            if (random.nextDouble() < errors.falsePositive()) {
                long kmer = k <= LONGEST_PROBE ? other : key.applyAsLong(random.nextLong() & Kmers.mask(k));
                if (kmer == key.applyAsLong(kmer) && Arrays.binarySearch(present, kmer) < 0) {
                    called.add(kmer);
                }
            }
        }
        return KmerCounts.of(k, called.toLongArray());
    }

    /** Each k-mer with its true position, and others that random permutations deal out, so that none gives itself away. */
    public static Placements positions(String sequence, int k, int choices, SplittableRandom random) {
        int size = sequence.length() - k + 1;
        int[][] decoys = new int[choices - 1][];
        Arrays.setAll(
                decoys, decoy -> IntArrays.shuffle(IntStream.range(0, size).toArray(), new Random(random.nextLong())));
        return Spectra.placed(sequence, k, position -> {
            int[] pairs = new int[2 * choices];
            Arrays.setAll(pairs, end -> end < 2 ? position : decoys[end / 2 - 1][position]);
            return pairs;
        });
    }

    /** Each k-mer with an interval in which its true position is anywhere. */
    public static Placements intervals(String sequence, int k, int width, SplittableRandom random) {
        int last = sequence.length() - k;
        return Spectra.placed(sequence, k, position -> {
            int first = position - random.nextInt(width);
            return new int[] {Math.max(0, first), Math.min(last, first + width - 1)};
        });
    }
}
