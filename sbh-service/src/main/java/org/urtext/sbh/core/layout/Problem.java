package org.urtext.sbh.core.layout;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A layout to find: from the allowed edges of a graph, and with all the forced ones, which must be a layout themselves. */
public record Problem(OverlapGraph graph, BitSet allowed, BitSet forced) {
    public static Problem of(OverlapGraph graph) {
        return new Problem(graph, graph.where(edge -> true), new BitSet());
    }

    public Problem forcing(BitSet edges) {
        var more = (BitSet) forced.clone();
        more.or(edges);
        return new Problem(graph, allowed, more);
    }

    public Problem forcing(int edge) {
        var one = new BitSet();
        one.set(edge);
        return forcing(one);
    }

    public Problem keeping(IntPredicate isKept) {
        return new Problem(
                graph, allowed.stream().filter(isKept).collect(BitSet::new, BitSet::set, BitSet::or), forced);
    }

    public Problem without(int edge) {
        var fewer = (BitSet) allowed.clone();
        fewer.clear(edge);
        return new Problem(graph, fewer, forced);
    }

    /** The allowed edges that share no end with a forced one. */
    public IntStream open() {
        BitSet taken = graph.endsOf(forced);
        return allowed.stream().filter(edge -> !graph.takesAny(edge, taken));
    }

    /** Whether the forced edges take no end twice and form no cycle. */
    public boolean isFeasible() {
        return graph.endsOf(forced).cardinality() == 2 * forced.cardinality()
                && graph.cycles(forced).isEmpty();
    }

    /** Parts that share no read, and can be solved one by one. */
    List<Problem> parts() {
        var all = (BitSet) allowed.clone();
        all.or(forced);
        return graph.components(all).stream()
                .map(part -> new Problem(graph, common(allowed, part), common(forced, part)))
                .toList();
    }

    private static BitSet common(BitSet one, BitSet other) {
        var both = (BitSet) one.clone();
        both.and(other);
        return both;
    }
}
