package org.urtext.rearrangement.core.simulate;

import java.util.SplittableRandom;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;

/** Evolves one chromosome along a tree by inversions whose two cuts are uniformly random. */
public final class GenomeSimulator {
    private GenomeSimulator() {}

    /** The order at each node. The root has the identity, and a branch has as many inversions as its length says. */
    public static int[][] evolve(Tree tree, int genes, Shape shape, SplittableRandom random, RunControl control) {
        // A circle has no cut before its first gene other than the one after its last, and flipping a whole line is no
        // event.
        int firstCut = shape == Shape.CIRCULAR ? 1 : 0;
        int[][] orders = new int[tree.size()][];
        orders[Tree.ROOT] = Orders.identity(genes);
        for (int node = 1; node < tree.size(); node++) {
            control.progress("simulating", node, tree.size());
            orders[node] = orders[tree.parent(node)].clone();
            long left = Math.round(tree.length(node));
            while (left > 0) {
                control.checkpoint();
                int first = random.nextInt(firstCut, genes + 1);
                int second = random.nextInt(firstCut, genes + 1);
                if (first != second && (shape != Shape.LINEAR || Math.abs(first - second) < genes)) {
                    Orders.invert(orders[node], Math.min(first, second) + 1, Math.max(first, second));
                    left--;
                }
            }
        }
        return orders;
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
