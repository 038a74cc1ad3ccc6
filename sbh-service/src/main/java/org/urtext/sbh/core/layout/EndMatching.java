package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Work;

/**
 * The heaviest matching of read ends, which is the best layout over all strands if cycles are allowed (Kececioglu 1991,
 * section 6.2.1). The graph of ends falls apart wherever reads are thin, so each part's matching is found by Kolmogorov's
 * Blossom V and kept, and a search pays only for the parts that it changes.
 */
public final class EndMatching {
    private static final int COST_OF_AN_EDGE = 1500;
    private static final int COST_OF_A_LOOK = 30;
    private static final long MOST_EDGES_KEPT = 4_000_000;

    private final OverlapGraph graph;
    private final Work work;
    private final Map<IntList, int[]> known = new HashMap<>();
    private long edgesKept;

    public EndMatching(OverlapGraph graph, Work work) {
        this.graph = graph;
        this.work = work;
    }

    public BitSet of(Problem problem) {
        int[] open = problem.open().toArray();
        var sets = new DisjointSets(2 * graph.reads());
        Arrays.stream(open)
                .forEach(edge ->
                        sets.join(graph.get(edge).firstEnd(), graph.get(edge).secondEnd()));
        var parts = new Buckets(
                2 * graph.reads(),
                open.length,
                at -> sets.find(graph.get(open[at]).secondEnd()));
        work.spend((long) COST_OF_A_LOOK * (open.length + graph.reads()));
        var matching = (BitSet) problem.forced().clone();
        for (int part = 0; part < 2 * graph.reads(); part++) {
            if (parts.end(part) > parts.start(part)) {
                IntList edges =
                        IntArrayList.wrap(parts.items(part).map(at -> open[at]).toArray());
                if (edgesKept > MOST_EDGES_KEPT) {
                    known.clear();
                    edgesKept = 0;
                }
                Arrays.stream(known.computeIfAbsent(edges, this::match)).forEach(matching::set);
            }
        }
        return matching;
    }

    private int[] match(IntList edges) {
        edgesKept += edges.size();
        // The algorithm doubles the graph, and takes the numbers of the copy from the suppliers.
        var ends = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(2 * graph.reads()),
                SupplierUtil.createIntegerSupplier(graph.size()));
        for (int edge : graph.heaviestFirst(edges.intStream())) {
            Overlap overlap = graph.get(edge);
            ends.addVertex(overlap.firstEnd());
            ends.addVertex(overlap.secondEnd());
            if (ends.addEdge(overlap.firstEnd(), overlap.secondEnd(), edge)) {
                ends.setEdgeWeight(edge, (double) overlap.weight());
            }
        }
        if (ends.vertexSet().size() <= 3) {
            return new int[] {ends.edgeSet().iterator().next()};
        }
        work.spend((long) COST_OF_AN_EDGE * edges.size());
        return new KolmogorovWeightedMatching<>(ends, ObjectiveSense.MAXIMIZE)
                .getMatching().getEdges().stream().mapToInt(edge -> edge).toArray();
    }
}
