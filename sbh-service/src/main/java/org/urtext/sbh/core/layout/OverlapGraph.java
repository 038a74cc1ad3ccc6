package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.DisjointSets;

/** Reads and their overlaps. A set of overlaps is a {@link BitSet} of their numbers. */
public final class OverlapGraph {
    private final int reads;
    private final List<Overlap> overlaps;
    private final Buckets byRead;

    public OverlapGraph(int reads, List<Overlap> overlaps) {
        this.reads = reads;
        this.overlaps = overlaps;
        byRead = new Buckets(
                reads,
                2 * overlaps.size(),
                side -> side % 2 == 0
                        ? overlaps.get(side / 2).sourceRead()
                        : overlaps.get(side / 2).targetRead());
    }

    public int reads() {
        return reads;
    }

    public int size() {
        return overlaps.size();
    }

    public Overlap get(int edge) {
        return overlaps.get(edge);
    }

    public List<Overlap> overlaps() {
        return overlaps;
    }

    public List<Overlap> overlaps(BitSet edges) {
        return edges.stream().mapToObj(overlaps::get).toList();
    }

    public IntStream edgesOf(int read) {
        return byRead.items(read).map(side -> side / 2);
    }

    public BitSet where(IntPredicate holdsForEdge) {
        return IntStream.range(0, size()).filter(holdsForEdge).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public long weight(BitSet edges) {
        return edges.stream().mapToLong(edge -> get(edge).weight()).sum();
    }

    /** Ties go to the earlier edge. */
    public int[] heaviestFirst(IntStream edges) {
        int[] sorted = edges.toArray();
        IntArrays.stableSort(sorted, (one, other) -> Long.compare(get(other).weight(), get(one).weight()));
        return sorted;
    }

    public BitSet endsOf(BitSet edges) {
        var ends = new BitSet();
        edges.stream().forEach(edge -> {
            ends.set(get(edge).firstEnd());
            ends.set(get(edge).secondEnd());
        });
        return ends;
    }

    public boolean takesAny(int edge, BitSet ends) {
        return ends.get(get(edge).firstEnd()) || ends.get(get(edge).secondEnd());
    }

    public DisjointSets join(BitSet edges) {
        var sets = new DisjointSets(reads);
        edges.stream()
                .forEach(edge -> sets.join(get(edge).sourceRead(), get(edge).targetRead()));
        return sets;
    }

    /** The edges of each connected part that these edges form. */
    public List<BitSet> components(BitSet edges) {
        DisjointSets sets = join(edges);
        var parts = new LinkedHashMap<Integer, BitSet>();
        edges.stream()
                .forEach(edge -> parts.computeIfAbsent(sets.find(get(edge).sourceRead()), root -> new BitSet())
                        .set(edge));
        return List.copyOf(parts.values());
    }

    /** The cycles among edges that take each end at most once: what is left when leaves are taken off one by one. */
    public List<BitSet> cycles(BitSet edges) {
        int[] degrees = new int[reads];
        int[] sole = new int[reads];
        edges.stream().forEach(edge -> {
            for (int read : new int[] {get(edge).sourceRead(), get(edge).targetRead()}) {
                degrees[read]++;
                sole[read] ^= edge;
            }
        });
        var left = (BitSet) edges.clone();
        for (int start = 0; start < reads; start++) {
            int read = start;
            while (degrees[read] == 1) {
                int edge = sole[read];
                left.clear(edge);
                degrees[read] = 0;
                read = get(edge).otherRead(read);
                degrees[read]--;
                sole[read] ^= edge;
            }
        }
        return components(left);
    }
}
