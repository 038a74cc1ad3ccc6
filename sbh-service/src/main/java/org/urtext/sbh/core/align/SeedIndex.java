package org.urtext.sbh.core.align;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.urtext.sbh.core.reads.Read;

/**
 * Finds the chains of minimizers that a sequence shares with those added so far. Hits are grouped by diagonal, and each
 * group gives its longest rising chain (Li 2016, Bioinformatics 32:2103-2110). Many threads may search while none adds.
 */
public final class SeedIndex {
    private static final int NONE = -1;

    private static final int LONGEST_GAP = 6000;
    /** A chain must cover this much more than one k-mer. */
    private static final int LEAST_EXTRA_BASES = 2;

    private final int mostHits;
    private final Int2IntOpenHashMap latest;
    /** Three numbers an entry: the earlier entry with its hash, its sequence and its place. */
    private final IntArrayList entries;

    /** A minimizer with more than {@code mostHits} entries is passed over. */
    public SeedIndex(int expectedEntries, int mostHits) {
        this.mostHits = mostHits;
        latest = new Int2IntOpenHashMap(expectedEntries, 0.6f);
        latest.defaultReturnValue(NONE);
        entries = new IntArrayList(3 * expectedEntries);
    }

    public static SeedIndex of(Sketch sketch, int mostHits) {
        var index = new SeedIndex(sketch.hashes().length, mostHits);
        index.add(0, sketch);
        return index;
    }

    public void add(int sequence, Sketch sketch) {
        for (int seed = 0; seed < sketch.hashes().length; seed++) {
            entries.add(latest.put(sketch.hashes()[seed], entries.size()));
            entries.add(sequence);
            entries.add(sketch.places()[seed]);
        }
    }

    /** In the order of their sequences. */
    public List<Chain> chains(Sketch second, IntPredicate isWanted) {
        var groups = new LongArrayList();
        var positions = new LongArrayList();
        collectHits(second, isWanted, groups, positions);
        long[] keys = groups.elements();
        LongArrays.radixSort(keys, positions.elements(), 0, groups.size());
        int drift = second.length() < Read.LONG ? 40 : 500;
        var chains = new ArrayList<Chain>();
        int from = 0;
        for (int to = 1; to <= groups.size(); to++) {
            if (to == groups.size() || keys[to] - keys[to - 1] > drift) {
                if (to - from > 1) {
                    addChains(keys[from] >> Integer.SIZE, positions.elements(), from, to, second.k(), chains);
                }
                from = to;
            }
        }
        return chains;
    }

    /** A hit's group is its sequence and strand above its diagonal; its positions are the first's above the second's. */
    private void collectHits(Sketch second, IntPredicate isWanted, LongArrayList groups, LongArrayList positions) {
        int[] all = entries.elements();
        int[] heads = new int[second.hashes().length];
        // Looked up in a loop of their own, so that the cache misses overlap.
        Arrays.setAll(heads, seed -> latest.get(second.hashes()[seed]));
        for (int seed = 0; seed < heads.length; seed++) {
            int before = groups.size();
            int place = second.places()[seed];
            int hits = 0;
            for (int entry = heads[seed]; entry != NONE && hits++ < mostHits; entry = all[entry]) {
                if (isWanted.test(all[entry + 1])) {
                    int strand = (all[entry + 2] ^ place) & 1;
                    int inFirst = all[entry + 2] >> 1;
                    int inSecond = strand == 0 ? place >> 1 : second.length() - second.k() - (place >> 1);
                    groups.add(
                            ((2L * all[entry + 1] + strand) << Integer.SIZE) | (inFirst - inSecond + second.length()));
                    positions.add(((long) inFirst << Integer.SIZE) | inSecond);
                }
            }
            if (hits > mostHits) {
                groups.size(before);
                positions.size(before);
            }
        }
    }

    private static void addChains(
            long strandOfSequence, long[] positions, int from, int to, int k, List<Chain> chains) {
        Arrays.sort(positions, from, to);
        int[] xs = new int[to - from];
        int[] ys = new int[to - from];
        for (int hit = 0; hit < xs.length; hit++) {
            xs[hit] = (int) (positions[from + hit] >> Integer.SIZE);
            ys[hit] = (int) positions[from + hit];
        }
        int[] rising = HeaviestChain.of(xs, ys, hit -> 1);
        for (int anchor = 0; anchor < rising.length; anchor++) {
            xs[anchor] = xs[rising[anchor]];
            ys[anchor] = ys[rising[anchor]];
        }
        int start = 0;
        for (int end = 1; end <= rising.length; end++) {
            if (end == rising.length || xs[end] - xs[end - 1] > LONGEST_GAP) {
                var chain = new Chain(
                        (int) (strandOfSequence / 2),
                        strandOfSequence % 2 == 1,
                        k,
                        Arrays.copyOfRange(xs, start, end),
                        Arrays.copyOfRange(ys, start, end));
                if (chain.covered() >= k + LEAST_EXTRA_BASES) {
                    chains.add(chain);
                }
                start = end;
            }
        }
    }
}
