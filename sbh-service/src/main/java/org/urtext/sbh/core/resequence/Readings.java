package org.urtext.sbh.core.resequence;

import it.unimi.dsi.fastutil.longs.Long2LongMaps;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.model.CallErrors;
import org.urtext.sbh.core.model.Probes;
import org.urtext.sbh.core.spectrum.KmerCounts;

/** Turns what was read off a chip or a counter into the weights of probes. */
public final class Readings {
    /** With fewer supported k-mers of the reference than this, the strands cannot be told. */
    private static final int FEWEST_TO_TELL_STRANDS = 30;

    private static final int HIGHEST_DIP = 1000;
    private static final int HIGHEST_FIRST_COUNT = 3;

    public enum Strands {
        FORWARD,
        REVERSE,
        BOTH
    }

    /** How many k-mers of the reference are supported on its own strand alone, on the other alone, and on both. */
    private record Support(int forward, int reverse, int both) {}

    private final int k;
    private final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
    private final Long2LongOpenHashMap weights = new Long2LongOpenHashMap();

    public Readings(int k) {
        this.k = k;
    }

    public void addCount(long kmer, int count) {
        counts.addTo(kmer, count);
    }

    /** A weight, even that of a failed probe, overrules a count. */
    public void addWeight(long kmer, double bits) {
        weights.addTo(kmer, Probes.weightOf(bits));
    }

    public boolean hasNegativeWeights() {
        return weights.values().longStream().anyMatch(weight -> weight < 0);
    }

    /**
     * In counts from reads, errors are many and rare, and the true k-mers form a second peak. Returns the dip between the
     * two if there is a peak with k-mers enough for half the reference, and otherwise 1.
     */
    public int suggestedMinCount(int referenceLength) {
        int[] histogram = new int[HIGHEST_DIP + 2];
        counts.values().forEach((long count) -> histogram[(int) Math.min(count, HIGHEST_DIP + 1)]++);
        // Counters are often told to leave out the rarest k-mers, as KMC does by default.
        int first = IntStream.rangeClosed(1, HIGHEST_FIRST_COUNT)
                .filter(count -> histogram[count] > 0)
                .findFirst()
                .orElse(1);
        int dip = first;
        while (dip < HIGHEST_DIP && histogram[dip + 1] < histogram[dip]) {
            dip++;
        }
        return dip > first
                        && Arrays.stream(histogram, dip + 1, histogram.length).sum()
                                >= referenceLength / 2 + FEWEST_TO_TELL_STRANDS
                ? dip
                : 1;
    }

    /** The weight of each k-mer as it was listed. */
    public Long2LongOpenHashMap weigh(CallErrors errors, int minCount, boolean unlistedAreAbsent) {
        var listed = new Long2LongOpenHashMap(counts.size() + weights.size(), 0.5f);
        long present = errors.present();
        long absent = errors.absent();
        listed.defaultReturnValue(unlistedAreAbsent ? absent : 0);
        Long2LongMaps.fastForEach(counts, entry -> {
            if (entry.getLongValue() >= minCount || !unlistedAreAbsent) {
                listed.put(entry.getLongKey(), entry.getLongValue() >= minCount ? present : absent);
            }
        });
        listed.putAll(weights);
        return listed;
    }

    public Strands findStrands(Long2LongOpenHashMap listed, String reference) {
        if (KmerCounts.areCanonical(listed.keySet().toLongArray(), k)) {
            return Strands.BOTH;
        }
        Support support = support(listed, reference);
        int oneSided = support.forward() + support.reverse();
        int lead = Math.abs(support.forward() - support.reverse());
        if (oneSided + support.both() < FEWEST_TO_TELL_STRANDS) {
            return Strands.FORWARD;
        }
        if (2 * lead <= oneSided || 10 * lead <= oneSided + support.both()) {
            return Strands.BOTH;
        }
        return support.forward() > support.reverse() ? Strands.FORWARD : Strands.REVERSE;
    }

    private Support support(Long2LongOpenHashMap listed, String reference) {
        int[] tally = new int[4];
        for (long kmer : Kmers.of(reference, k)) {
            if (kmer >= 0) {
                tally[(listed.get(kmer) > 0 ? 1 : 0) + (listed.get(Kmers.reverseComplement(kmer, k)) > 0 ? 2 : 0)]++;
            }
        }
        return new Support(tally[1], tally[2], tally[3]);
    }

    /**
     * A counter that merges the strands lists a pair of k-mers once. A chip that was given both strands has a probe for
     * each of the pair, and so two readings that add up.
     */
    public Probes probes(Long2LongOpenHashMap listed, Strands strands, String reference) {
        if (strands == Strands.FORWARD) {
            return new Probes(k, false, listed);
        }
        Support support = support(listed, reference);
        boolean hasTwoProbes = strands == Strands.BOTH && support.both() > support.forward() + support.reverse();
        long unlisted = listed.defaultReturnValue();
        var keyed = new Long2LongOpenHashMap(listed.size(), 0.5f);
        Long2LongMaps.fastForEach(listed, entry -> {
            long kmer = entry.getLongKey();
            long opposite = Kmers.reverseComplement(kmer, k);
            long missing = hasTwoProbes && !listed.containsKey(opposite) ? unlisted : 0;
            keyed.addTo(strands == Strands.BOTH ? Math.min(kmer, opposite) : opposite, entry.getLongValue() + missing);
        });
        keyed.defaultReturnValue(hasTwoProbes ? 2 * unlisted : unlisted);
        return new Probes(k, strands == Strands.BOTH, keyed);
    }
}
