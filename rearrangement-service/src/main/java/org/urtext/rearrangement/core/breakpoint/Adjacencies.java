package org.urtext.rearrangement.core.breakpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Orders;

/**
 * What counts as the same adjacency. Without signs, the two ends of a gene are one vertex, which takes two edges. An
 * order that may be flipped has a frame without a sign.
 */
public record Adjacencies(boolean isSigned, boolean mayFlip) {
    /** An adjacency of some of the genomes, and how many have it. */
    record Edge(int first, int second, int weight) {}

    /** The number of the first order's adjacencies that the second lacks. O(n). */
    public int distance(int[] a, int[] b) {
        if (a.length == 0) {
            return 0;
        }
        int[] positions = Orders.positions(b);
        IntUnaryOperator at =
                i -> isSigned ? Integer.signum(a[i]) * positions[Math.abs(a[i])] : Math.abs(positions[Math.abs(a[i])]);
        int inner = 0;
        for (int i = 1; i < a.length; i++) {
            int step = at.applyAsInt(i) - at.applyAsInt(i - 1);
            inner += step == 1 || (step == -1 && !isSigned) ? 0 : 1;
        }
        int first = at.applyAsInt(0);
        int last = at.applyAsInt(a.length - 1);
        int backwards = isSigned ? -1 : 1;
        int straight = (first == 1 ? 0 : 1) + (last == a.length ? 0 : 1);
        int flipped = (first == backwards * a.length ? 0 : 1) + (last == backwards ? 0 : 1);
        return inner + (mayFlip ? Math.min(straight, flipped) : straight);
    }

    int score(int[] order, int[][] genomes) {
        return Arrays.stream(genomes)
                .mapToInt(genome -> distance(order, genome))
                .sum();
    }

    /** The end that stands for this one. */
    int vertex(int end, int genes) {
        if (end == 0 || end == 2 * genes + 1) {
            return mayFlip ? 0 : end;
        }
        return isSigned ? end : Ends.left(Ends.gene(end));
    }

    int capacity(int vertex, int genes) {
        boolean isFrame = vertex == 0 || vertex == 2 * genes + 1;
        boolean hasNoSign = isFrame ? mayFlip : !isSigned;
        return hasNoSign ? 2 : 1;
    }

    /** The heaviest first. */
    List<Edge> edges(int[][] genomes) {
        int genes = genomes[0].length;
        long[] pairs = new long[genomes.length * (genes + 1)];
        int count = 0;
        for (int[] genome : genomes) {
            int[] mates = Ends.mates(genome);
            for (int end = 0; end < mates.length; end++) {
                if (end < mates[end]) {
                    int first = vertex(end, genes);
                    int second = vertex(mates[end], genes);
                    pairs[count++] = (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
                }
            }
        }
        Arrays.sort(pairs);
        var edges = new ArrayList<Edge>();
        for (int from = 0, to = 1; to <= pairs.length; to++) {
            if (to == pairs.length || pairs[to] != pairs[from]) {
                edges.add(new Edge((int) (pairs[from] >> Integer.SIZE), (int) pairs[from], to - from));
                from = to;
            }
        }
        edges.sort(Comparator.comparingInt(Edge::weight).reversed());
        return edges;
    }
}
