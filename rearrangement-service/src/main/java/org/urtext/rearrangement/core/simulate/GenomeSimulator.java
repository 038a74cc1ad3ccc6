package org.urtext.rearrangement.core.simulate;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.urtext.common.core.Draws;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;

/**
 * Evolves one chromosome along a tree. An event is a loss, an insertion of new genes or a duplication, each by its share, and
 * otherwise an inversion. A copy goes to a uniformly random place. Blocks end with the written chromosome, and no loss leaves
 * fewer than two genes.
 *
 * @param inversionLengths nothing for two uniformly random cuts
 */
public record GenomeSimulator(
        Shape shape,
        double losses,
        double insertions,
        double duplications,
        Optional<Lengths> inversionLengths,
        Lengths blockLengths) {
    /** Normal, rounded, and at least 1. */
    public record Lengths(double mean, double deviation) {
        public static final Lengths DEFAULT = new Lengths(10, 5);

        int draw(int most, SplittableRandom random) {
            return (int) Math.max(1, Math.min(most, Math.round(mean + deviation * Draws.normal(random))));
        }
    }

    /**
     * The order at each node. A branch has as many events as its length says. The root has the identity, after the events of
     * its own length if it has one.
     */
    public int[][] evolve(Tree tree, int genes, SplittableRandom random, RunControl control) {
        int[][] orders = new int[tree.size()][];
        IntSupplier newGenes = new AtomicInteger(genes)::incrementAndGet;
        double kept = 0;
        for (int node = 0; node < tree.size(); node++) {
            control.progress("simulating", node, tree.size());
            int[] order = node == Tree.ROOT ? Orders.identity(genes) : orders[tree.parent(node)].clone();
            for (long left = Math.round(tree.length(node)); left > 0; left--) {
                control.checkpoint();
                order = changed(order, newGenes, random);
                if (order.length > 2L * genes + 100_000) {
                    Memory.require(24 * (kept + order.length), "A simulation that gains so many genes");
                }
            }
            orders[node] = order;
            kept += order.length;
        }
        return orders;
    }

    private int[] changed(int[] order, IntSupplier newGenes, SplittableRandom random) {
        double kind = losses + insertions + duplications == 0 ? 1 : random.nextDouble();
        if (kind < losses && order.length > 2) {
            int length = blockLengths.draw(order.length - 2, random);
            int start = random.nextInt(order.length - length + 1);
            return Ints.concat(Arrays.copyOf(order, start), Arrays.copyOfRange(order, start + length, order.length));
        }
        if (kind < losses || kind >= losses + insertions + duplications) {
            invert(order, random);
            return order;
        }
        int length = blockLengths.draw(order.length, random);
        int start = random.nextInt(order.length - length + 1);
        int[] block = kind < losses + insertions
                ? IntStream.generate(newGenes).limit(length).toArray()
                : Arrays.copyOfRange(order, start, start + length);
        int place = random.nextInt(order.length + 1);
        return Ints.concat(Arrays.copyOf(order, place), block, Arrays.copyOfRange(order, place, order.length));
    }

    /** A circle has no cut before its first gene other than the one after its last, and flipping a whole line is no event. */
    private void invert(int[] order, SplittableRandom random) {
        int genes = order.length;
        if (inversionLengths.isPresent()) {
            int length = inversionLengths.get().draw(genes - 1, random);
            int start = random.nextInt(genes - length + 1);
            Orders.invert(order, start + 1, start + length);
            return;
        }
        int firstCut = shape == Shape.CIRCULAR ? 1 : 0;
        int first;
        int second;
        do {
            first = random.nextInt(firstCut, genes + 1);
            second = random.nextInt(firstCut, genes + 1);
        } while (first == second || (shape == Shape.LINEAR && Math.abs(first - second) == genes));
        Orders.invert(order, Math.min(first, second) + 1, Math.max(first, second));
    }

    /** Uniformly random among all signed orders. */
    public static int[] shuffled(int genes, SplittableRandom random) {
        int[] order = new int[genes];
        for (int i = 0; i < genes; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = random.nextBoolean() ? i + 1 : -i - 1;
        }
        return order;
    }
}
