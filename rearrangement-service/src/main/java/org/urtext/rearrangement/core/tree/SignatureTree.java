package org.urtext.rearrangement.core.tree;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.inversion.Signature;
import org.urtext.rearrangement.core.space.OrderSpace;

/**
 * Joins the two genomes with the largest greedy {@link Signature} from a locus, puts that in their place, and goes on until one
 * is left. Swenson and Moret (2009), BMC Bioinformatics 10:S7. It takes O(k^2) signatures for k genomes, less those whose
 * bound rules them out.
 */
final class SignatureTree {
    private record Join(int first, int second, int size, int @Nullable [] signature) {}

    /** Of equal sizes, one that is only a bound yet comes last. */
    private static final Comparator<Join> LARGEST_FIRST = Comparator.<Join>comparingInt(join -> -join.size)
            .thenComparing(join -> join.signature == null)
            .thenComparingInt(Join::first)
            .thenComparingInt(Join::second);

    private SignatureTree() {}

    /** There are at least three genomes. */
    static Ancestry of(OrderSpace space, int locus, Work work, RunControl control) {
        int leaves = space.points().length;
        int[][] points = Arrays.copyOf(space.points(), 2 * leaves - 2);
        int[][] neighbours = new int[points.length][0];
        var open = new IntLinkedOpenHashSet();
        var joins = new PriorityQueue<>(LARGEST_FIRST);
        IntConsumer add = node -> {
            for (int other : open) {
                work.spend(6L * points[node].length);
                int bound = (space.distance(points[locus], points[node])
                                + space.distance(points[locus], points[other])
                                - space.distance(points[node], points[other]))
                        / 2;
                joins.add(new Join(other, node, bound, null));
            }
            open.add(node);
        };
        IntStream.range(0, leaves).filter(leaf -> leaf != locus).forEach(add);
        int next = leaves;
        while (open.size() > 1) {
            control.progress("joining signatures", next - leaves, leaves - 2);
            Join join = joins.remove();
            if (!open.contains(join.first) || !open.contains(join.second)) {
                continue;
            }
            if (join.signature == null) {
                Signature found = Signature.of(
                        points[locus],
                        new int[][] {points[join.first], points[join.second]},
                        space.rules().mayFlip(),
                        Signature.Method.GREEDY,
                        work);
                joins.add(new Join(
                        join.first, join.second, found.size(), found.orders().get(0)));
            } else {
                points[next] = join.signature;
                for (int child : new int[] {join.first, join.second}) {
                    open.remove(child);
                    link(neighbours, child, next);
                }
                add.accept(next++);
            }
        }
        link(neighbours, open.firstInt(), locus);
        return new Ancestry(leaves, neighbours, points);
    }

    private static void link(int[][] neighbours, int first, int second) {
        neighbours[first] = Ints.concat(neighbours[first], new int[] {second});
        neighbours[second] = Ints.concat(neighbours[second], new int[] {first});
    }
}
