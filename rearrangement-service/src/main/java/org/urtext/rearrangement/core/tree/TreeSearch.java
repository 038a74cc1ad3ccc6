package org.urtext.rearrangement.core.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.breakpoint.ApproximateMedian;
import org.urtext.rearrangement.core.space.OrderSpace;
import org.urtext.rearrangement.core.space.Space;

/**
 * Finds ancestors with the fewest events on a given tree, or searches for the tree too. Both problems are NP-hard.
 *
 * <p>Ancestors are improved by repeated medians, as in Sankoff and Blanchette (1998), J. Comput. Biol. 5:555-570, inside
 * a fixed number of {@link Annealer} chains, of which the best is kept. A walk round a tree passes each edge twice, so
 * half of a tour of the leaves is a lower bound.
 *
 * @param names the name of each of the space's points
 */
public record TreeSearch(Space space, List<String> names, SearchBudget budget, long seed, RunControl control) {
    public static final long DEFAULT_STEPS = 2_000_000;

    private static final int CHAINS = 4;

    /** Keeps the tree with its root and names. A node with two neighbours gets the genome of one of them. */
    public LabelledTree label(Tree tree) {
        int[] leaves = Arrays.stream(tree.leaves())
                .map(leaf -> names.indexOf(tree.name(leaf)))
                .toArray();
        int[][] points = space.points();
        int tour = IntStream.range(0, leaves.length)
                .map(i -> space.distance(points[leaves[i]], points[leaves[(i + 1) % leaves.length]]))
                .sum();
        int bound = space.isMetric() ? (tour + 1) / 2 : 0;
        int[] places = placesOf(tree);
        Annealed best = anneal(startFrom(tree, places), true, bound);
        return LabelledTree.measure(
                tree,
                Arrays.stream(places).mapToObj(best.ancestry::point).toArray(int[][]::new),
                space,
                bound,
                best.isSettled);
    }

    /** The result is unrooted, and is written from the ancestor next to the given genome. */
    public LabelledTree search(Tree start, int outgroup) {
        if (names.size() == 2) {
            return label(start);
        }
        int bound = boundOnAnyTree();
        return written(anneal(startFrom(start, placesOf(start)), false, bound), outgroup, bound);
    }

    /**
     * For four genomes under signed breakpoints, a tree within 11/8 of the best. Pe'er (2002), PhD thesis, Tel Aviv,
     * section 5.3.4: take the 7/6 median of three, and hang the fourth on the nearest of them.
     */
    public LabelledTree quartet(boolean mayFlip, int outgroup) {
        int[][] points = space.points();
        var trees = new ArrayList<Ancestry>();
        for (int fourth = 0; fourth < 4; fourth++) {
            int left = fourth;
            int[] three = IntStream.range(0, 4)
                    .filter(leaf -> leaf != left)
                    .boxed()
                    .sorted(Comparator.comparingInt(leaf -> space.distance(points[leaf], points[left])))
                    .mapToInt(Integer::intValue)
                    .toArray();
            int[][] labels = Arrays.copyOf(points, 6);
            labels[4] = points[three[0]];
            labels[5] = ApproximateMedian.solve(
                            Arrays.stream(three).mapToObj(leaf -> points[leaf]).toArray(int[][]::new),
                            mayFlip,
                            true,
                            control)
                    .point();
            int[][] neighbours = new int[6][];
            Arrays.setAll(neighbours, node -> new int[] {node == left || node == three[0] ? 4 : 5});
            neighbours[4] = new int[] {fourth, three[0], 5};
            neighbours[5] = new int[] {three[1], three[2], 4};
            trees.add(new Ancestry(4, neighbours, labels));
        }
        return written(
                new Annealed(Collections.min(trees, Comparator.comparingInt(tree -> tree.score(space))), true),
                outgroup,
                boundOnAnyTree());
    }

    /** By {@link SignatureTree}, for a space of inversions. */
    public LabelledTree signatures(int locus) {
        var work = new Work(budget, control);
        Ancestry ancestry = SignatureTree.of((OrderSpace) space, locus, work, control);
        return written(new Annealed(ancestry, work.remains()), locus, boundOnAnyTree());
    }

    private record Annealed(Ancestry ancestry, boolean isSettled) {}

    /** Half the budget is for the first medians, which all chains start from. */
    private Annealed anneal(Ancestry start, boolean keepsTopology, int bound) {
        control.progress("first ancestors", 0, 0);
        var first = new Annealer(
                space, start, keepsTopology, Seeds.stream(seed, CHAINS), new Work(budget.share(0.5), control));
        boolean isSettled = first.settle();
        var results = new Ancestry[CHAINS];
        control.forEach("searching trees", CHAINS, chain -> {
            var work = new Work(budget.share(0.5 / CHAINS), control);
            results[chain] =
                    new Annealer(space, first.tree(), keepsTopology, Seeds.stream(seed, chain), work).run(bound);
        });
        return new Annealed(
                Collections.min(List.of(results), Comparator.comparingInt(result -> result.score(space))), isSettled);
    }

    /** Each node's number in an ancestry. One with fewer than three neighbours shares that of a child, if possible an inner one. */
    private int[] placesOf(Tree tree) {
        int[] places = new int[tree.size()];
        int next = names.size();
        int top = tree.firstFork();
        for (int node = tree.size() - 1; node >= 0; node--) {
            if (tree.isLeaf(node)) {
                places[node] = names.indexOf(tree.name(node));
            } else if (tree.children(node).length + (node > top ? 1 : 0) >= 3) {
                places[node] = next++;
            } else {
                places[node] = Arrays.stream(tree.children(node))
                        .map(child -> places[child])
                        .max()
                        .orElseThrow();
            }
        }
        return places;
    }

    /** Every ancestor starts as its nearest child. */
    private Ancestry startFrom(Tree tree, int[] places) {
        int size = Arrays.stream(places).max().orElseThrow() + 1;
        int[][] points = Arrays.copyOf(space.points(), size);
        List<List<Integer>> neighbours =
                Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
        for (int node = tree.size() - 1; node >= 0; node--) {
            int place = places[node];
            int[] below = Arrays.stream(tree.children(node))
                    .boxed()
                    .sorted(Comparator.comparingDouble(tree::length))
                    .mapToInt(child -> places[child])
                    .filter(other -> other != place)
                    .toArray();
            for (int other : below) {
                neighbours.get(place).add(other);
                neighbours.get(other).add(place);
                points[place] = points[place] == null ? points[other] : points[place];
            }
        }
        return new Ancestry(
                names.size(),
                neighbours.stream()
                        .map(row -> row.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new),
                points);
    }

    /** Any tour is at least a spanning tree of all genomes but the first, and that one's two shortest distances. */
    private int boundOnAnyTree() {
        if (!space.isMetric()) {
            return 0;
        }
        int[][] points = space.points();
        int tour = IntStream.range(1, points.length)
                .map(other -> space.distance(points[0], points[other]))
                .sorted()
                .limit(2)
                .sum();
        int[] reach = new int[points.length];
        Arrays.fill(reach, Integer.MAX_VALUE);
        List<Integer> outside =
                IntStream.range(2, points.length).boxed().collect(Collectors.toCollection(ArrayList::new));
        int last = 1;
        while (!outside.isEmpty()) {
            for (int other : outside) {
                control.checkpoint();
                reach[other] = Math.min(reach[other], space.distance(points[last], points[other]));
            }
            last = Collections.min(outside, Comparator.comparingInt(other -> reach[other]));
            outside.remove(Integer.valueOf(last));
            tour += reach[last];
        }
        return (tour + 1) / 2;
    }

    /** Nodes are added in preorder, so that the points line up with the built tree. */
    private LabelledTree written(Annealed result, int outgroup, int bound) {
        Ancestry ancestry = result.ancestry;
        record Visit(int node, int from, int parent) {}
        var builder = new TreeBuilder();
        var points = new ArrayList<int[]>();
        var stack = new ArrayDeque<>(List.of(new Visit(ancestry.neighbours(outgroup)[0], Tree.NO_NODE, Tree.NO_NODE)));
        while (!stack.isEmpty()) {
            Visit visit = stack.pop();
            int added = builder.add(visit.parent, ancestry.isLeaf(visit.node) ? names.get(visit.node) : "", Double.NaN);
            points.add(ancestry.point(visit.node));
            Arrays.stream(ancestry.othersAround(visit.node, visit.from))
                    .boxed()
                    .sorted(Comparator.reverseOrder())
                    .forEach(next -> stack.push(new Visit(next, visit.node, added)));
        }
        return LabelledTree.measure(
                builder.build(Tree.ROOT), points.toArray(int[][]::new), space, bound, result.isSettled);
    }
}
