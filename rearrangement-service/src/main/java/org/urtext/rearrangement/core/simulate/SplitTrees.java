package org.urtext.rearrangement.core.simulate;

import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;

/**
 * Random trees of a chosen balance, by the beta-splitting model of Aldous (1996), Random Discrete Structures, 1-18. Beta 0 gives
 * the shapes of a birth-death process, and -1.5 makes all trees equally likely. A split takes time linear in its leaves.
 */
public final class SplitTrees {

    private record Clade(int parent, int leaves) {}

    private SplitTrees() {}

    /** Unrooted, on the leaves t1, t2, ... in random places. Beta is above -2. */
    public static Tree of(
            int leaves, double beta, SplittableRandom random, DoubleSupplier lengths, RunControl control) {
        var builder = new TreeBuilder();
        int root = builder.add();
        int[] names = GenomeSimulator.shuffled(leaves, random);
        int named = 0;
        var open = new ArrayDeque<Clade>();
        int first = split(leaves, beta, random);
        int larger = Math.max(first, leaves - first);
        // The larger side is split at the root too, which leaves it three children.
        int part = larger == 1 ? 0 : split(larger, beta, random);
        IntStream.of(leaves - larger, part, larger - part)
                .filter(size -> size > 0)
                .forEach(size -> open.push(new Clade(root, size)));
        while (!open.isEmpty()) {
            control.checkpoint();
            Clade clade = open.pop();
            int node = builder.add(
                    clade.parent, clade.leaves == 1 ? "t" + Math.abs(names[named++]) : "", lengths.getAsDouble());
            if (clade.leaves > 1) {
                int left = split(clade.leaves, beta, random);
                open.push(new Clade(node, left));
                open.push(new Clade(node, clade.leaves - left));
            }
        }
        return builder.build(root);
    }

    /** A side has i leaves with a chance in proportion to Gamma(beta + i + 1) Gamma(beta + n - i + 1) / (i! (n - i)!). */
    private static int split(int leaves, double beta, SplittableRandom random) {
        double weight = 1;
        double sum = 1;
        int chosen = 1;
        for (int size = 2; size < leaves; size++) {
            weight *= (beta + size) / size * (leaves - size + 1) / (beta + leaves - size + 1);
            sum += weight;
            chosen = random.nextDouble() * sum < weight ? size : chosen;
        }
        return chosen;
    }
}
