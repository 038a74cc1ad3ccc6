package org.urtext.benchmarks;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.order.CloneOrderer;
import org.urtext.mapping.core.simulate.CloneSimulator;

/**
 * Orders simulated libraries. Takes sets, clones, probes, coverage, the probes' rate, the error rate, the method or
 * "default", and 2 or 3 for the moves. Prints the means of its simplicity, that of the true order, the share of neighbours
 * that overlap, the rank correlation and the seconds.
 */
public final class CloneBenchmark {
    private CloneBenchmark() {}

    public static void main(String[] args) {
        int sets = Integer.parseInt(args[0]);
        double errors = Double.parseDouble(args[5]);
        var simulator = new CloneSimulator(
                Integer.parseInt(args[1]),
                Integer.parseInt(args[2]),
                Double.parseDouble(args[3]),
                Double.parseDouble(args[4]),
                errors,
                errors);
        Optional<CloneOrderer.Method> method = Optional.of(args[6].toUpperCase(Locale.ROOT))
                .filter(name -> !name.equals("DEFAULT"))
                .map(CloneOrderer.Method::valueOf);
        var orderer = new CloneOrderer(method, OptionalDouble.empty(), args[7].equals("3"), 1, 1, Seeds.DEFAULT);
        double[] sums = new double[5];
        for (int seed = 1; seed <= sets; seed++) {
            double[] figures = measure(simulator.simulate(seed, RunControl.unattended()), orderer);
            Arrays.setAll(sums, index -> sums[index] + figures[index]);
        }
        Means.print(sums, sets);
    }

    private static double[] measure(CloneSimulator.Library library, CloneOrderer orderer) {
        double[] starts = library.starts();
        int size = starts.length;
        long start = System.nanoTime();
        CloneOrderer.Result result = orderer.order(
                library.data(),
                new Work(SearchBudget.ofSteps(CloneOrderer.DEFAULT_STEPS), RunControl.unattended()),
                RunControl.unattended());
        double seconds = (System.nanoTime() - start) / 1e9;
        int[] order = result.order();
        int[] truth = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(clone -> starts[clone]))
                .mapToInt(clone -> clone)
                .toArray();
        double squares = IntStream.range(0, size)
                .mapToDouble(place -> Math.pow(place - Ints.indexOf(truth, order[place]), 2))
                .sum();
        return new double[] {
            (double) CloneOrderer.simplicity(library.data(), order),
            (double) CloneOrderer.simplicity(library.data(), truth),
            IntStream.range(1, size)
                            .filter(place -> Math.abs(starts[order[place]] - starts[order[place - 1]]) < 1)
                            .count()
                    / (size - 1.0),
            Math.abs(1 - 6 * squares / (size * ((double) size * size - 1))),
            seconds
        };
    }
}
