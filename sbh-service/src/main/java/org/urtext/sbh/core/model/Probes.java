package org.urtext.sbh.core.model;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.stream.LongStream;
import org.urtext.common.core.Kmers;

/**
 * The weight of each k-mer, in {@link Bits}: the log odds of its probe's signal with and without it in the target.
 *
 * <p>In a spectrum of both strands, a k-mer and its reverse complement share one key and one weight.
 */
public final class Probes {
    /** Certainty would be infinite. This is the odds of a billion to one. */
    public static final double MOST_BITS = 30;

    private final int k;
    private final boolean bothStrands;
    private final Long2LongOpenHashMap weights;
    private long highest;
    private long totalSupport;
    private final long swing;

    /** The map is by key, and its default is the weight of a k-mer that is not listed, which cannot be positive. */
    public Probes(int k, boolean bothStrands, Long2LongOpenHashMap weights) {
        this.k = k;
        this.bothStrands = bothStrands;
        this.weights = weights;
        long supported = 0;
        long opposed = 0;
        long totalAgainst = 0;
        for (long weight : weights.values()) {
            highest = Math.max(highest, weight);
            totalSupport += Math.max(0, weight);
            totalAgainst += Math.min(0, weight);
            supported += weight > 0 ? 1 : 0;
            opposed += weight < 0 ? 1 : 0;
        }
        swing = totalSupport / Math.max(1, supported)
                - Math.min(weights.defaultReturnValue(), totalAgainst / Math.max(1, opposed));
    }

    public static long weightOf(double bits) {
        return Bits.of(Math.max(-MOST_BITS, Math.min(MOST_BITS, bits)));
    }

    public int k() {
        return k;
    }

    public long key(long kmer) {
        return bothStrands ? Kmers.canonical(kmer, k) : kmer;
    }

    public long weightOfKey(long key) {
        return weights.get(key);
    }

    public long weight(long kmer) {
        return weights.get(key(kmer));
    }

    /** No weight is higher. */
    public long highest() {
        return highest;
    }

    /** The sum of all positive weights. */
    public long totalSupport() {
        return totalSupport;
    }

    /** What is typically lost when a supported k-mer gives way to one that is not. */
    public long swing() {
        return swing;
    }

    /** The k-mers of positive weight, on every strand that counts, in no fixed order. */
    public LongStream supported() {
        LongStream keys = weights.keySet().longStream().filter(key -> weights.get(key) > 0);
        return bothStrands ? keys.flatMap(key -> LongStream.of(key, Kmers.reverseComplement(key, k))) : keys;
    }
}
