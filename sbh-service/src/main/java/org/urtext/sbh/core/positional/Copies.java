package org.urtext.sbh.core.positional;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.DeBruijnGraph;
import org.urtext.sbh.core.spectrum.Placements;

/** The copies of a positional spectrum, looked up by their k-mer's edge and by their first and last positions. */
final class Copies {
    /** Stands for the vertex before the first position, from which any edge may be taken. */
    static final int START = -1;

    final Placements spectrum;
    final DeBruijnGraph graph;
    final Buckets byFirst;
    final Buckets byLast;

    private final int[] edges;
    /** Each edge's copies, by rising last position. */
    private final int[] ordered;

    private final Buckets byEdge;
    private final int widest;

    Copies(Placements spectrum, DeBruijnGraph graph) {
        this.spectrum = spectrum;
        this.graph = graph;
        int size = spectrum.size();
        edges = IntStream.range(0, size)
                .map(copy -> graph.edgeOf(spectrum.kmers()[copy]))
                .toArray();
        byFirst = new Buckets(size, size, spectrum::first);
        byLast = new Buckets(size, size, spectrum::last);
        byEdge = new Buckets(graph.edges(), size, rank -> edges[byLast.item(rank)]);
        ordered =
                IntStream.range(0, size).map(at -> byLast.item(byEdge.item(at))).toArray();
        widest = IntStream.range(0, size)
                .map(copy -> spectrum.last(copy) - spectrum.first(copy))
                .max()
                .orElse(0);
    }

    int edge(int copy) {
        return edges[copy];
    }

    /** The edges that can follow a vertex, alphabetically. */
    int[] edgesFrom(int vertex) {
        return vertex == START
                ? byFirst.items(0).map(this::edge).sorted().distinct().toArray()
                : IntStream.range(graph.firstEdge(vertex), graph.firstEdge(vertex + 1))
                        .toArray();
    }

    /** The edge's copies that may stand at a position, those whose positions end first coming first. */
    IntArrayList allowedAt(int edge, int position, Work work) {
        int from = byEdge.start(edge);
        int to = byEdge.end(edge);
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (spectrum.last(ordered[middle]) < position) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        var allowed = new IntArrayList(2);
        int at = from;
        for (; at < byEdge.end(edge) && spectrum.last(ordered[at]) - position <= widest; at++) {
            if (spectrum.allows(ordered[at], position)) {
                allowed.add(ordered[at]);
            }
        }
        work.spend(4L * (at - from));
        return allowed;
    }

    IntStream of(int edge) {
        return Arrays.stream(ordered, byEdge.start(edge), byEdge.end(edge));
    }
}
