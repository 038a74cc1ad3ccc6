package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.Signature;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

/**
 * Signatures of three equal branches from an ancestor. Takes cases, genes, inversions a branch, their mean length or 0 for
 * uniform ends, and methods. Prints for each method the share of cases with the ancestor among its answers; and then the share
 * in which the ancestor is a signature at all, which no method can exceed.
 */
public final class SignatureBenchmark {
    private SignatureBenchmark() {}

    public static void main(String[] args) {
        double length = Double.parseDouble(args[3]);
        var simulator = new GenomeSimulator(
                Shape.FRAMED,
                0,
                0,
                0,
                length == 0 ? Optional.empty() : Optional.of(new GenomeSimulator.Lengths(length, length / 2)),
                GenomeSimulator.Lengths.DEFAULT);
        var star = new TreeBuilder();
        int centre = star.add();
        List.of("locus", "a", "b").forEach(name -> star.add(centre, name, Integer.parseInt(args[2])));
        Tree tree = star.build(centre);
        Means.printOfSeeds(Integer.parseInt(args[0]), random -> {
            int[][] orders = simulator.evolve(tree, Integer.parseInt(args[1]), random, RunControl.unattended());
            return DoubleStream.concat(
                            Arrays.stream(args)
                                    .skip(4)
                                    .mapToDouble(method -> isFound(orders, Signature.Method.valueOf(method)) ? 1 : 0),
                            DoubleStream.of(isOnPath(orders, 2) && isOnPath(orders, 3) ? 1 : 0))
                    .toArray();
        });
    }

    private static boolean isFound(int[][] orders, Signature.Method method) {
        var work = new Work(SearchBudget.ofSteps(Signature.DEFAULT_STEPS), RunControl.unattended());
        return Signature.of(orders[1], Arrays.copyOfRange(orders, 2, 4), false, method, work).orders().stream()
                .anyMatch(order -> Arrays.equals(order, orders[0]));
    }

    private static boolean isOnPath(int[][] orders, int child) {
        IntBinaryOperator distance = (first, second) ->
                BreakpointGraph.of(orders[first], orders[second]).distance();
        return distance.applyAsInt(1, 0) + distance.applyAsInt(0, child) == distance.applyAsInt(1, child);
    }
}
