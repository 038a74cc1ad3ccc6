package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints the means of a benchmark's figures on one line. */
final class Means {
    private Means() {}

    static void print(double[] sums, int count) {
        System.out.println(Arrays.stream(sums)
                .mapToObj(sum -> String.format(Locale.ROOT, "%.4f", sum / count))
                .collect(Collectors.joining(" ")));
    }
}
