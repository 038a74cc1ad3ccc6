package org.urtext.rearrangement.core.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Work;

/**
 * Finds the tree of least total length on which no path is shorter than the distance between its leaves. This is a plain form
 * of the linear program of Tang and Moret (2005), LNCS 3537:406-416, without their variables for inner paths. Up to six leaves
 * every tree is scored; with more, subtrees are interchanged or regrafted while that gains.
 *
 * <p>A program starts with the pairs that were tight for the best tree, and takes in others as they are violated. It is dropped
 * as soon as it cannot win.
 * For n leaves it has O(n) variables and up to O(n^2) constraints.
 */
public final class LinearProgramTree {
    public static final int MOST_LEAVES = 100;

    private static final int MOST_ENUMERATED = 6;
    private static final double TOLERANCE = 1e-6;
    private static final int VISITS_A_CELL = 20;

    static {
        // Otherwise ojAlgo prints a notice about the machine to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    public record Result(Tree tree, double length, boolean isOptimal) {}

    private record Pair(int first, int second) {}

    private record Fit(Topology topology, double[] lengths, double total, List<Pair> tight) {}

    private final double[][] distances;
    private final Work work;

    private LinearProgramTree(double[][] distances, Work work) {
        this.distances = distances;
        this.work = work;
    }

    /** Row i has the distances to the i leaves before it, of at least three. Where trees tie, the start stays. */
    public static Result of(double[][] distances, List<String> names, Tree start, Work work) {
        var search = new LinearProgramTree(distances, work);
        Fit best = search.fit(Topology.of(start, names), List.of(), Double.POSITIVE_INFINITY)
                .orElseThrow();
        boolean isSmall = names.size() <= MOST_ENUMERATED;
        best = isSmall ? search.bestOf(Topology.all(names.size()), best) : search.climb(best);
        return new Result(best.topology.toTree(names, best.lengths), best.total, isSmall && work.remains());
    }

    /** Regrafts are many, and are tried only where interchanges are stuck, as they are beside branches of length 0. */
    private Fit climb(Fit start) {
        Fit best = start;
        double before = Double.POSITIVE_INFINITY;
        while (best.total < before) {
            before = best.total;
            for (int node = distances.length; node < best.lengths.length; node++) {
                best = bestOf(best.topology.interchanges(node), best);
            }
            for (int node = 1; node < best.lengths.length && best.total == before && work.remains(); node++) {
                best = bestOf(best.topology.regrafts(node), best);
            }
        }
        return best;
    }

    private Fit bestOf(List<Topology> topologies, Fit start) {
        Fit best = start;
        for (int index = 0; index < topologies.size() && work.remains(); index++) {
            best = fit(topologies.get(index), best.tight, best.total - TOLERANCE)
                    .orElse(best);
        }
        return best;
    }

    /** Nothing unless it is shorter than the limit. */
    private Optional<Fit> fit(Topology topology, List<Pair> first, double limit) {
        BitSet[] paths = topology.paths();
        var pairs = new LinkedHashSet<>(first);
        while (true) {
            double[] lengths = solve(paths, pairs);
            double total = Arrays.stream(lengths).sum();
            if (total >= limit) {
                return Optional.empty();
            }
            ToDoubleFunction<Pair> slack = pair ->
                    path(paths, pair).mapToDouble(branch -> lengths[branch]).sum() - distances[pair.first][pair.second];
            List<Pair> violated = IntStream.range(0, paths.length)
                    .mapToObj(leaf -> IntStream.range(0, paths.length)
                            .filter(other -> other != leaf)
                            .mapToObj(other -> new Pair(Math.max(leaf, other), Math.min(leaf, other)))
                            .min(Comparator.comparingDouble(slack))
                            .orElseThrow())
                    .filter(pair -> slack.applyAsDouble(pair) < -TOLERANCE)
                    .toList();
            if (!pairs.addAll(violated)) {
                return Optional.of(new Fit(
                        topology,
                        lengths,
                        total,
                        pairs.stream()
                                .filter(pair -> slack.applyAsDouble(pair) < TOLERANCE)
                                .toList()));
            }
        }
    }

    private static IntStream path(BitSet[] paths, Pair pair) {
        var path = (BitSet) paths[pair.first].clone();
        path.xor(paths[pair.second]);
        return path.stream();
    }

    /** By node. Leaf 0 has no branch of its own, and gets 0. */
    private double[] solve(BitSet[] paths, Collection<Pair> pairs) {
        int nodes = 2 * paths.length - 2;
        work.spend((long) VISITS_A_CELL * nodes * (nodes + pairs.size()));
        var model = new ExpressionsBasedModel();
        IntStream.range(0, nodes).forEach(node -> model.addVariable().lower(0).weight(1));
        for (Pair pair : pairs) {
            Expression length = model.addExpression().lower(distances[pair.first][pair.second]);
            path(paths, pair).forEach(branch -> length.set(branch, 1));
        }
        Optimisation.Result result = model.minimise();
        if (!result.getState().isOptimal()) {
            throw new IllegalStateException("The linear program of a tree ended as " + result.getState() + ".");
        }
        return IntStream.range(0, nodes)
                .mapToDouble(node -> Math.max(0, result.doubleValue(node)))
                .toArray();
    }
}
