package org.urtext.common.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The trees of the simulators. */
public final class RandomTrees {
    private RandomTrees() {}

    /** An unrooted tree on leaves t1, t2, ..., made by joining random pairs. */
    public static Tree byJoiningPairs(int leaves, SplittableRandom random, DoubleSupplier lengths) {
        var builder = new TreeBuilder();
        int[] clusters = IntStream.rangeClosed(1, leaves)
                .map(i -> builder.add(Tree.NO_NODE, "t" + i, Double.NaN))
                .toArray();
        int count = leaves;
        while (count > 1) {
            int parent = builder.add();
            for (int joined = count == 3 ? 3 : 2; joined > 0; joined--) {
                int pick = random.nextInt(count);
                builder.attach(clusters[pick], parent, lengths.getAsDouble());
                clusters[pick] = clusters[--count];
            }
            clusters[count++] = parent;
        }
        return builder.build(clusters[0]);
    }

    /** With t2 before t10. In the tree's own order, leaves would give it away to a method that breaks ties by input order. */
    public static int[] leavesByName(Tree tree) {
        return Arrays.stream(tree.leaves())
                .boxed()
                .sorted(Comparator.comparing(
                        tree::name, Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
