package org.urtext.sbh.core.euler;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.spectrum.KmerCounts;

/**
 * The graph whose edges are a spectrum's k-mers, each from its first k - 1 letters to its last k - 1 (Pevzner 1989).
 * Edges are numbered alphabetically, so those out of a vertex are neighbours. It is built by merging, in linear time.
 */
public final class DeBruijnGraph {
    private final KmerCounts spectrum;
    private final int[] firstEdge;
    private final int[] heads;
    /** The vertices that no edge leaves come after the others, and keep their letters here. */
    private final LongArrayList sinks = new LongArrayList();

    public DeBruijnGraph(KmerCounts spectrum) {
        this.spectrum = spectrum;
        long[] kmers = spectrum.kmers();
        var starts = new IntArrayList(kmers.length + 2);
        for (int edge = 0; edge < kmers.length; edge++) {
            if (edge == 0 || kmers[edge] >>> 2 != kmers[edge - 1] >>> 2) {
                starts.add(edge);
            }
        }
        heads = findHeads(starts);
        for (int sink = 0; sink <= sinks.size(); sink++) {
            starts.add(kmers.length);
        }
        firstEdge = IntArrays.trim(starts.elements(), starts.size());
    }

    /** The suffixes of the k-mers with one first letter rise, so each letter needs one pass over the vertices. */
    private int[] findHeads(IntList starts) {
        long[] kmers = spectrum.kmers();
        long mask = Kmers.mask(k() - 1);
        var sinkNumbers = new Long2IntOpenHashMap();
        int[] found = new int[kmers.length];
        int vertex = 0;
        for (int edge = 0; edge < kmers.length; edge++) {
            long suffix = kmers[edge] & mask;
            if (edge > 0 && suffix < (kmers[edge - 1] & mask)) {
                vertex = 0;
            }
            while (vertex < starts.size() && kmers[starts.getInt(vertex)] >>> 2 < suffix) {
                vertex++;
            }
            if (vertex < starts.size() && kmers[starts.getInt(vertex)] >>> 2 == suffix) {
                found[edge] = vertex;
            } else {
                if (!sinkNumbers.containsKey(suffix)) {
                    sinkNumbers.put(suffix, starts.size() + sinks.size());
                    sinks.add(suffix);
                }
                found[edge] = sinkNumbers.get(suffix);
            }
        }
        return found;
    }

    public int k() {
        return spectrum.k();
    }

    public int vertices() {
        return firstEdge.length - 1;
    }

    public int edges() {
        return heads.length;
    }

    /** The edges out of a vertex end where those of the next begin. */
    public int firstEdge(int vertex) {
        return firstEdge[vertex];
    }

    public int head(int edge) {
        return heads[edge];
    }

    public long kmer(int edge) {
        return spectrum.kmers()[edge];
    }

    public int count(int edge) {
        return spectrum.counts()[edge];
    }

    /** Negative if the spectrum lacks the k-mer. */
    public int edgeOf(long kmer) {
        return Arrays.binarySearch(spectrum.kmers(), kmer);
    }

    long letters(int vertex) {
        int sink = vertex - (vertices() - sinks.size());
        return sink < 0 ? kmer(firstEdge[vertex]) >>> 2 : sinks.getLong(sink);
    }
}
