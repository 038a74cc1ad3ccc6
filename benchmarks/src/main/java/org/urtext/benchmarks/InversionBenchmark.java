package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.urtext.common.core.RunControl;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

/** Measures the inversion solvers alone, on uniformly random orders. Each task prints its figures on one line. */
public final class InversionBenchmark {
    private static final int REPEATS = 9;

    private InversionBenchmark() {}

    /** Takes {@code distance GENES} or {@code strategies GENES ORDERS}. */
    public static void main(String[] args) {
        int genes = Integer.parseInt(args[1]);
        System.out.println(args[0].equals("distance") ? distance(genes) : strategies(genes, Integer.parseInt(args[2])));
    }

    /** The seconds of the first call, which includes compiling, and of the median call. */
    private static String distance(int genes) {
        var random = new SplittableRandom(1);
        double[] seconds = new double[REPEATS];
        for (int run = 0; run < REPEATS; run++) {
            int[] source = GenomeSimulator.shuffled(genes, random);
            int[] target = GenomeSimulator.shuffled(genes, random);
            long start = System.nanoTime();
            int distance = BreakpointGraph.of(source, target).distance();
            seconds[run] = (System.nanoTime() - start) / 1e9;
            if (distance < genes / 2) {
                throw new IllegalStateException("Random orders are further apart than " + distance + ".");
            }
        }
        double first = seconds[0];
        Arrays.sort(seconds);
        return first + " " + seconds[REPEATS / 2];
    }

    /** For each strategy in turn, the share of orders on which it gets stuck and its mean number of recoveries. */
    private static String strategies(int genes, int orders) {
        var figures = new StringJoiner(" ");
        for (Strategy strategy : Strategy.values()) {
            var random = new SplittableRandom(1);
            var sorter = new InversionSorter(strategy, 1, RunControl.unattended());
            double failures = 0;
            double recoveries = 0;
            for (int run = 0; run < orders; run++) {
                InversionSorter.Scenario scenario = sorter.sort(GenomeSimulator.shuffled(genes, random));
                failures += scenario.isComplete() ? 0 : 1;
                recoveries += scenario.recoveries();
            }
            figures.add(strategy + "=" + failures / orders + "," + recoveries / orders);
        }
        return figures.toString();
    }
}
