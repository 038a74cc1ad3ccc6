package org.urtext.sbh.core.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A dovetail-chain branching with the same layout as any branching, if there is one (Kececioglu 1991, section 5.3): the
 * best containments of its closure, and a dovetail between each two neighbours among the other reads.
 *
 * @param unjoinedReads the neighbours that have no such dovetail
 */
record Resolution(BitSet edges, IntList unjoinedReads) {
    /** The graph's edges must all be directed as the positions' strands are. */
    static Resolution of(OverlapGraph graph, Positions places, BitSet closure) {
        int[] containments =
                closure.stream().filter(edge -> graph.get(edge).contains()).toArray();
        var edges = new BitSet();
        MaximumBranching.of(
                        graph.reads(),
                        Arrays.stream(containments)
                                .mapToObj(graph::get)
                                .map(overlap -> new MaximumBranching.Arc(
                                        overlap.sourceRead(), overlap.targetRead(), overlap.weight()))
                                .toList())
                .stream()
                .forEach(arc -> edges.set(containments[arc]));
        BitSet contained = graph.endsOf(edges);
        var unjoined = new IntArrayList();
        for (List<Placement> contig : places.contigs()) {
            int[] chain = contig.stream()
                    .sorted(Placement.LEFT_TO_RIGHT)
                    .mapToInt(Placement::read)
                    .filter(read -> !contained.get(2 * read))
                    .toArray();
            for (int at = 1; at < chain.length; at++) {
                int left = chain[at - 1];
                int right = chain[at];
                int[] dovetails = graph.heaviestFirst(graph.edgesOf(left)
                        .filter(edge -> closure.get(edge) && graph.get(edge).targetRead() == right));
                if (dovetails.length > 0) {
                    edges.set(dovetails[0]);
                } else {
                    unjoined.addAll(IntList.of(right, left));
                }
            }
        }
        return new Resolution(edges, unjoined);
    }
}
