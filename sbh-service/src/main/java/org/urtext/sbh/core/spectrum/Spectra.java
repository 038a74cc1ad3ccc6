package org.urtext.sbh.core.spectrum;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.urtext.common.core.Kmers;

/** The spectra of known sequences. K-mers with a letter that is not a base are left out. */
public final class Spectra {
    private Spectra() {}

    public static KmerCounts counted(List<String> sequences, int k, boolean canonical) {
        var kmers =
                new LongArrayList(sequences.stream().mapToInt(String::length).sum());
        for (String sequence : sequences) {
            for (long kmer : Kmers.of(sequence, k)) {
                kmers.add(canonical && kmer >= 0 ? Kmers.canonical(kmer, k) : kmer);
            }
        }
        return KmerCounts.of(k, kmers.toLongArray());
    }

    /** In alphabetical order. The function gives the allowed ranges of the k-mer at a position. */
    public static Placements placed(String sequence, int k, IntFunction<int[]> rangesAt) {
        long[] kmers = Kmers.of(sequence, k);
        long[] positions = LongStream.range(0, kmers.length).toArray();
        LongArrays.radixSort(kmers, positions);
        var builder = new Placements.Builder(k, kmers.length);
        for (int copy = 0; copy < kmers.length; copy++) {
            if (kmers[copy] >= 0) {
                builder.add(kmers[copy], rangesAt.apply((int) positions[copy]));
            }
        }
        return builder.build();
    }
}
