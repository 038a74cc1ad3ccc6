package org.urtext.rearrangement.core.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.urtext.common.core.Work;

/** An order with its graphs against several targets, to find the inversions that bring it nearer to all of them. */
public final class Approach {
    private final int[] order;
    private final int[][] targets;
    private final BreakpointGraph[] graphs;
    private final Work work;

    public Approach(int[] order, int[][] targets, Work work) {
        this.order = order;
        this.targets = targets;
        this.work = work;
        work.spend(2L * targets.length * (order.length + 1));
        graphs = new BreakpointGraph[targets.length];
        Arrays.setAll(graphs, target -> BreakpointGraph.of(order, targets[target]));
    }

    public int[] order() {
        return order;
    }

    int leastDistance() {
        return Arrays.stream(graphs).mapToInt(BreakpointGraph::distance).min().orElseThrow();
    }

    boolean splitsAll(Span span) {
        for (BreakpointGraph graph : graphs) {
            if (!graph.splits(span.from(), span.to())) {
                return false;
            }
        }
        return true;
    }

    /** The inversions that split a cycle against every target. There may be n^2 / 4, so they are made as they are read. */
    Stream<Span> splitting() {
        return groupsOfEdges().flatMap(this::pairsOf);
    }

    private Stream<List<Integer>> groupsOfEdges() {
        var groups = new LinkedHashMap<Long, List<Integer>>();
        for (int edge = 0; edge <= order.length; edge++) {
            if (graphs[0].isBreakpoint(edge)) {
                groups.computeIfAbsent(hashOfCycles(edge), key -> new ArrayList<>())
                        .add(edge);
            }
        }
        work.spend(4L * order.length);
        return groups.values().stream().filter(edges -> edges.size() > 1);
    }

    /** Equal for two edges on the same cycles that are crossed either alike in all graphs or oppositely in all. */
    private long hashOfCycles(int edge) {
        long hash = 0;
        for (BreakpointGraph graph : graphs) {
            hash = hash * 0x9E3779B97F4A7C15L
                    + 2L * graph.cycle(edge)
                    + (graph.isBackwards(edge) == graphs[0].isBackwards(edge) ? 0 : 1);
        }
        return hash;
    }

    private Stream<Span> pairsOf(List<Integer> edges) {
        List<Integer> backwards = edges.stream().filter(graphs[0]::isBackwards).toList();
        List<Integer> forwards =
                edges.stream().filter(edge -> !graphs[0].isBackwards(edge)).toList();
        return LongStream.range(0, (long) backwards.size() * forwards.size())
                .mapToObj(pair -> {
                    int first = backwards.get((int) (pair / forwards.size()));
                    int second = forwards.get((int) (pair % forwards.size()));
                    return new Span(Math.min(first, second), Math.max(first, second));
                })
                .filter(this::splitsAll);
    }

    /** The state after an inversion, unless that fails to shorten one of the distances, as it does by making a hurdle. */
    Optional<Approach> after(Span span) {
        var next = new Approach(span.applyTo(order), targets, work);
        boolean isNearer =
                IntStream.range(0, graphs.length).allMatch(i -> next.graphs[i].distance() < graphs[i].distance());
        return isNearer ? Optional.of(next) : Optional.empty();
    }

    long countSplitting() {
        return groupsOfEdges()
                .mapToLong(edges -> {
                    long backwards =
                            edges.stream().filter(graphs[0]::isBackwards).count();
                    return backwards * (edges.size() - backwards);
                })
                .sum();
    }

    /** The states that are a step nearer to every target by splitting a cycle against each. */
    Stream<Approach> splittingSteps() {
        return splitting().takeWhile(span -> work.remains()).map(this::after).flatMap(Optional::stream);
    }

    /** All that are a step nearer. Against a target with hurdles, any of the O(n^2) inversions may be one. */
    Stream<Approach> steps() {
        List<BreakpointGraph> plain =
                Arrays.stream(graphs).filter(graph -> graph.hurdles() == 0).toList();
        if (plain.size() == graphs.length) {
            return splittingSteps();
        }
        return IntStream.range(0, order.length)
                .takeWhile(from -> work.spend(order.length))
                .boxed()
                .flatMap(from -> IntStream.rangeClosed(from + 1, order.length).mapToObj(to -> new Span(from, to)))
                .filter(span ->
                        plain.stream().allMatch(graph -> graph.splits(span.from(), span.to())) && work.remains())
                .map(this::after)
                .flatMap(Optional::stream);
    }

    /** The state after the first inversion found that is a step nearer to every target. */
    public Optional<Approach> step() {
        return splitting().map(this::after).flatMap(Optional::stream).findFirst();
    }
}
