package org.urtext.rearrangement.core.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.space.Space;

/**
 * One chain of simulated annealing on an {@link Ancestry}. A move either regrafts a subtree or gives some ancestors a
 * neighbour's genome; the ancestors around are then replaced by medians. Medians are drawn at random among equally good
 * ones, which carries the search across the wide plateaus of this problem.
 */
final class Annealer {
    private static final double TEMPERATURE = 0.25;
    private static final int MOST_EDGES_TRIED = 40;
    private static final int IDLE_MOVES_A_LEAF = 400;

    /** A place for a subtree, with a bound on the lengths that it would add there. */
    private record Site(int first, int second, double cost) {}

    private final Space space;
    private final boolean keepsTopology;
    private final SplittableRandom random;
    private final Work work;
    private Ancestry tree;
    private int score;

    Annealer(Space space, Ancestry start, boolean keepsTopology, SplittableRandom random, Work work) {
        this.space = space;
        this.keepsTopology = keepsTopology;
        this.random = random;
        this.work = work;
        tree = start.copy();
        score = tree.score(space);
    }

    /** Takes medians at all ancestors until that gains nothing. Returns false if the work ran out first. */
    boolean settle() {
        int before;
        do {
            before = score;
            IntStream.range(tree.leaves(), tree.size()).forEach(this::relabel);
        } while (score < before && work.remains());
        return work.remains() || tree.size() == tree.leaves();
    }

    Ancestry tree() {
        return tree;
    }

    /** Ends at the bound, when the work is spent, or when nothing has been gained for long. */
    Ancestry run(int lowerBound) {
        int inner = tree.size() - tree.leaves();
        Ancestry best = tree.copy();
        int bestScore = score;
        for (int idle = 0;
                inner > 0 && bestScore > lowerBound && idle < IDLE_MOVES_A_LEAF * tree.leaves() && work.remains();
                idle++) {
            move(tree.leaves() + random.nextInt(inner));
            if (score < bestScore) {
                best = tree.copy();
                bestScore = score;
                idle = 0;
            }
        }
        return best;
    }

    private void move(int node) {
        Ancestry former = tree.copy();
        int formerScore = score;
        work.spend(tree.size() / 4);
        int[] around = tree.neighbours(node);
        int neighbour = around[random.nextInt(around.length)];
        if (keepsTopology || around.length > 3 || random.nextInt(3) == 0) {
            spread(node, neighbour);
        } else {
            regraft(node, neighbour);
        }
        relabel(node);
        if (score > formerScore && random.nextDouble() > Math.exp((formerScore - score) / TEMPERATURE)) {
            tree = former;
            score = formerScore;
        }
    }

    /**
     * Copies a neighbour's genome along a short random path, and takes medians again from its far end. Ancestors that are
     * alike hold each other in place, so moving one alone is often undone at once.
     */
    private void spread(int start, int source) {
        var path = new ArrayDeque<Integer>();
        int previous = source;
        int node = start;
        do {
            setPoint(node, tree.point(source));
            path.push(node);
            int[] onward = tree.othersAround(node, previous);
            previous = node;
            node = onward[random.nextInt(onward.length)];
        } while (!tree.isLeaf(node) && random.nextInt(3) > 0);
        for (int changed : path) {
            Arrays.stream(tree.neighbours(changed))
                    .filter(other -> !path.contains(other))
                    .forEach(this::relabel);
            relabel(changed);
        }
    }

    private void regraft(int node, int kept) {
        int[] former = tree.othersAround(node, kept);
        Optional<Site> site = sitesFor(node, kept).stream().min(Comparator.comparingDouble(Site::cost));
        if (site.isPresent()) {
            int first = site.get().first;
            int second = site.get().second;
            score += distance(former[0], former[1]) - distance(first, second) - lengthAround(node, tree.point(node));
            tree.regraft(node, kept, first, second);
            score += lengthAround(node, tree.point(node));
            IntStream.of(node, former[0], former[1], first, second, kept).forEach(this::relabel);
        }
    }

    /** The nearest edges outside the subtree. Noise in their costs lets the less promising ones have a turn. */
    private List<Site> sitesFor(int node, int kept) {
        var sites = new ArrayList<Site>();
        var queue = new ArrayDeque<int[]>();
        Arrays.stream(tree.othersAround(node, kept)).forEach(next -> queue.add(new int[] {node, next}));
        while (!queue.isEmpty() && sites.size() < MOST_EDGES_TRIED) {
            int[] edge = queue.remove();
            int toNear = distance(kept, edge[1]);
            for (int far : tree.othersAround(edge[1], edge[0])) {
                double added = (toNear + distance(kept, far) - distance(edge[1], far)) / 2.0;
                sites.add(new Site(edge[1], far, added + Math.log(1 - random.nextDouble())));
                queue.add(new int[] {edge[1], far});
            }
        }
        return sites;
    }

    /** A node with more than three neighbours tries the median of three of them. */
    private void relabel(int node) {
        if (tree.isLeaf(node) || !work.remains()) {
            return;
        }
        int[][] around = tree.pointsAround(node);
        for (int left = around.length; left > 3; left--) {
            around[random.nextInt(left)] = around[left - 1];
        }
        int[] median = space.quickMedian(Arrays.copyOf(around, 3), tree.point(node), random, work);
        int change = lengthAround(node, median) - lengthAround(node, tree.point(node));
        if (change <= 0) {
            tree.setPoint(node, median);
            score += change;
        }
    }

    private void setPoint(int node, int[] point) {
        score += lengthAround(node, point) - lengthAround(node, tree.point(node));
        tree.setPoint(node, point);
    }

    private int lengthAround(int node, int[] point) {
        work.spend((long) space.effort() * point.length * tree.neighbours(node).length);
        return space.totalDistance(point, tree.pointsAround(node));
    }

    private int distance(int first, int second) {
        work.spend((long) space.effort() * tree.point(first).length);
        return space.distance(tree.point(first), tree.point(second));
    }
}
