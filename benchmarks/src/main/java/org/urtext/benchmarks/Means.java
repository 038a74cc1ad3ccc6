package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.Seeds;

/** Prints the means of a benchmark's figures on one line. */
final class Means {
    private Means() {}

    static void print(double[] sums, int count) {
        System.out.println(Arrays.stream(sums)
                .mapToObj(sum -> String.format(Locale.ROOT, "%.4f", sum / count))
                .collect(Collectors.joining(" ")));
    }

    /** Of the figures of a trial, which is run with each seed from 1, on all cores. */
    static void printOfSeeds(int cases, Function<SplittableRandom, double[]> trial) {
        List<double[]> results = IntStream.rangeClosed(1, cases)
                .parallel()
                .mapToObj(seed -> trial.apply(Seeds.stream(seed, 0)))
                .toList();
        double[] sums = new double[results.get(0).length];
        Arrays.setAll(
                sums,
                figure -> results.stream().mapToDouble(result -> result[figure]).sum());
        print(sums, cases);
    }
}
