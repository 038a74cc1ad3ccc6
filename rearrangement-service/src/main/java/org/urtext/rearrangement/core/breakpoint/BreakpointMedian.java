package org.urtext.rearrangement.core.breakpoint;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Median;
import org.urtext.rearrangement.core.genome.Strips;

/**
 * Finds an order with the fewest breakpoints against any number of others, signed or not. The problem is NP-hard: it is
 * the travelling-salesman problem of Sankoff and Blanchette (1998), J. Comput. Biol. 5:555-570.
 *
 * <p>Only the genomes' own adjacencies have any weight. The bound is their heaviest {@link Packing}, which may hold short
 * circles; the search branches, best bound first, on which edge of the smallest circle to leave out. Exponential at worst.
 */
public final class BreakpointMedian {
    /** One matching on more links than this takes over a second, during which it cannot be stopped. */
    private static final int MOST_LINKS = 30_000;

    private static final int VISITS_A_LINK = 300;

    /** The choices that lead to a branch, each added to those of its parent. */
    private record Branch(
            @Nullable Branch parent,
            List<Adjacencies.Edge> taken,
            List<Adjacencies.Edge> banned,
            int bound,
            int number) {
        Stream<Branch> lineage() {
            return Stream.iterate(this, Objects::nonNull, Branch::parent);
        }
    }

    private final Adjacencies rules;
    private final int[][] genomes;
    private final int genes;
    private final List<Adjacencies.Edge> edges;
    private int[] best;
    private int bestScore = Integer.MAX_VALUE;

    private BreakpointMedian(Adjacencies rules, int[][] genomes) {
        this.rules = rules;
        this.genomes = genomes;
        genes = genomes[0].length;
        edges = rules.edges(genomes);
        best = genomes[0];
        Arrays.stream(genomes).forEach(this::offer);
    }

    public static Median solve(Adjacencies rules, int[][] genomes, Work work) {
        if (!rules.isSigned()) {
            return new BreakpointMedian(rules, genomes).search(work);
        }
        var strips = new Strips(genomes);
        Median median = new BreakpointMedian(rules, strips.condense(genomes)).search(work);
        return new Median(strips.expand(median.point()), median.score(), median.lowerBound());
    }

    /** For tree searches: the heaviest edges that fit, with ties broken at random. */
    public static int[] greedy(Adjacencies rules, int[][] genomes, SplittableRandom random, Work work) {
        work.spend(60L * genomes[0].length);
        List<Adjacencies.Edge> edges = rules.edges(genomes);
        Collections.shuffle(edges, new Random(random.nextLong()));
        edges.sort(Comparator.comparingInt(Adjacencies.Edge::weight).reversed());
        return new Tour(rules, genomes[0].length).close(edges);
    }

    private void offer(int[] order) {
        int score = rules.score(order, genomes);
        if (score < bestScore) {
            bestScore = score;
            best = order;
        }
    }

    private Median search(Work work) {
        offer(new Tour(rules, genes).close(edges));
        var open = new PriorityQueue<>(
                Comparator.comparingInt(Branch::bound).thenComparing(Branch::number, Comparator.reverseOrder()));
        open.add(new Branch(null, List.of(), List.of(), boundByVertices(), 0));
        int branches = 1;
        long links = (rules.isSigned() ? 1L : Packing.LINKS_A_GADGET) * edges.size();
        while (!open.isEmpty() && open.element().bound < bestScore && links <= MOST_LINKS && work.remains()) {
            work.spend(VISITS_A_LINK * links);
            Branch branch = open.remove();
            List<Adjacencies.Edge> taken =
                    branch.lineage().flatMap(step -> step.taken.stream()).toList();
            Set<Adjacencies.Edge> decided = branch.lineage()
                    .flatMap(step -> Stream.concat(step.taken.stream(), step.banned.stream()))
                    .collect(Collectors.toSet());
            var packing = new Packing(
                    rules,
                    genes,
                    taken,
                    edges.stream().filter(edge -> !decided.contains(edge)).toList());
            var tour = new Tour(rules, genes);
            packing.edges().forEach(tour::tryAdd);
            offer(tour.close(edges));
            List<Adjacencies.Edge> circle = packing.smallestCircle(decided);
            for (int i = 0; i < circle.size(); i++) {
                open.add(new Branch(
                        branch, circle.subList(0, i), List.of(circle.get(i)), scoreOf(packing.weight()), branches++));
            }
        }
        return new Median(best, bestScore, open.isEmpty() ? bestScore : Math.min(bestScore, open.element().bound));
    }

    private int scoreOf(int weight) {
        return genomes.length * (genes + 1) - weight;
    }

    /** No vertex can do better than its heaviest edges. */
    private int boundByVertices() {
        int[] used = new int[2 * genes + 2];
        int twice = 0;
        for (Adjacencies.Edge edge : edges) {
            for (int vertex : new int[] {edge.first(), edge.second()}) {
                twice += used[vertex]++ < rules.capacity(vertex, genes) ? edge.weight() : 0;
            }
        }
        return scoreOf(twice / 2);
    }
}
