package org.urtext.rearrangement.core.breakpoint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.graph.SimpleGraph;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * Breakpoint medians of three signed orders within 6/5 and 7/6 of the best. Pe'er (2002), PhD thesis, Tel Aviv,
 * section 5.3. The adjacencies of two or three genomes link the genes into paths and circles.
 *
 * <p>Algorithm A takes the best input. B takes all those adjacencies but one of each circle. C first links circles, and
 * the tips of paths, by adjacencies of one genome, through a maximum matching. The better of A and B is within 6/5 and
 * takes O(n log n); the better of A and C is within 7/6, and takes the time of the matching.
 */
public final class ApproximateMedian {
    private static final Adjacencies FRAMED = new Adjacencies(true, false);

    private final int genes;
    private final List<Adjacencies.Edge> edges;
    private final List<Adjacencies.Edge> shared;
    private final List<Adjacencies.Edge> singles;
    private final DisjointSets pieces;
    private final Set<Integer> circles = new HashSet<>();
    private final BitSet covered = new BitSet();

    private ApproximateMedian(int[][] genomes) {
        genes = genomes[0].length;
        edges = FRAMED.edges(genomes);
        shared = edges.stream().filter(edge -> edge.weight() > 1).toList();
        singles = edges.subList(shared.size(), edges.size());
        pieces = new DisjointSets(genes + 1);
        for (Adjacencies.Edge edge : shared) {
            covered.set(edge.first());
            covered.set(edge.second());
            if (!pieces.join(pieceOf(edge.first()), pieceOf(edge.second()))) {
                circles.add(pieceOf(edge.first()));
            }
        }
    }

    /** With {@code mayFlip}, each way of reading the genomes is tried, so the ratio still holds. */
    public static Median solve(int[][] genomes, boolean mayFlip, boolean withMatching, RunControl control) {
        var rules = new Adjacencies(true, mayFlip);
        var orders = new ArrayList<>(List.of(genomes));
        int bound = Integer.MAX_VALUE;
        for (int[][] reading : Orders.readings(genomes, mayFlip)) {
            control.checkpoint();
            var graph = new ApproximateMedian(reading);
            orders.add(withMatching ? graph.algorithmC() : graph.algorithmB());
            bound = Math.min(bound, graph.lowerBound());
        }
        int[] best = Collections.min(orders, Comparator.comparingInt(order -> rules.score(order, genomes)));
        return new Median(best, rules.score(best, genomes), bound);
    }

    private int pieceOf(int end) {
        return pieces.find(Ends.gene(end) % (genes + 1));
    }

    /** The thesis's 2N - r. An adjacency of two genomes costs 1, any other at least 2, and each circle must be opened. */
    private int lowerBound() {
        int doubles = (int) shared.stream().filter(edge -> edge.weight() == 2).count();
        int opened = pieces.count() == 1 ? 0 : circles.size();
        return 2 * (genes + 1 - shared.size()) + doubles + opened;
    }

    private int[] algorithmB() {
        return new Tour(FRAMED, genes).close(edges);
    }

    /** Links go in first. A circle then opens where its link enters, since the edge there no longer fits. */
    private int[] algorithmC() {
        var tour = new Tour(FRAMED, genes);
        var linked = new BitSet();
        for (Adjacencies.Edge link : circleLinks()) {
            tour.tryAdd(link);
            linked.set(link.first());
            linked.set(link.second());
        }
        addPathLinks(tour, linked);
        return tour.close(edges);
    }

    private boolean isOnCircle(int end) {
        return circles.contains(pieceOf(end));
    }

    /** A maximum matching whose nodes are the circles and the tips of the paths. */
    private Set<Adjacencies.Edge> circleLinks() {
        Graph<Integer, Adjacencies.Edge> graph = new SimpleGraph<>(null, null, false);
        IntUnaryOperator node = end -> isOnCircle(end) ? -1 - pieceOf(end) : end;
        IntPredicate canLink = end -> isOnCircle(end) || !covered.get(end);
        for (Adjacencies.Edge edge : singles) {
            int first = node.applyAsInt(edge.first());
            int second = node.applyAsInt(edge.second());
            if (first != second
                    && Math.min(first, second) < 0
                    && canLink.test(edge.first())
                    && canLink.test(edge.second())) {
                graph.addVertex(first);
                graph.addVertex(second);
                graph.addEdge(first, second, edge);
            }
        }
        return graph.edgeSet().isEmpty()
                ? Set.of()
                : new SparseEdmondsMaximumCardinalityMatching<>(graph)
                        .getMatching()
                        .getEdges();
    }

    /** Takes a spanning forest of the edges between tips, less those at linked tips, and matches it from its leaves. */
    private void addPathLinks(Tour tour, BitSet linked) {
        var forest = new DisjointSets(genes + 1);
        Graph<Integer, Adjacencies.Edge> graph = new SimpleGraph<>(null, null, false);
        for (Adjacencies.Edge edge : singles) {
            if (!covered.get(edge.first())
                    && !covered.get(edge.second())
                    && forest.join(pieceOf(edge.first()), pieceOf(edge.second()))) {
                graph.addVertex(edge.first());
                graph.addVertex(edge.second());
                graph.addEdge(edge.first(), edge.second(), edge);
            }
        }
        linked.stream().forEach(graph::removeVertex);
        var leaves = new ArrayDeque<>(graph.vertexSet());
        while (!leaves.isEmpty()) {
            int tip = leaves.remove();
            if (graph.containsVertex(tip) && graph.degreeOf(tip) == 1) {
                Adjacencies.Edge edge = graph.edgesOf(tip).iterator().next();
                tour.tryAdd(edge);
                int other = edge.first() + edge.second() - tip;
                graph.edgesOf(other).forEach(lost -> leaves.add(lost.first() + lost.second() - other));
                graph.removeVertex(other);
            }
        }
    }
}
