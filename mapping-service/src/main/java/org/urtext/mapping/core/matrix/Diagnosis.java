package org.urtext.mapping.core.matrix;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/**
 * What a roughly ordered matrix shows of its experiment.
 *
 * @param coverage the clones over a point, from how fast rows grow unlike with their distance in the order
 * @param hasErrors whether lone positives are clearly more common than clean data would have them
 * @param areProbesUnique whether most probes make one or two runs, as markers of a single locus do
 */
public record Diagnosis(double coverage, boolean hasErrors, boolean areProbesUnique) {
    private static final int MOST_LAGS = 100;

    public static Diagnosis of(Hybridizations ordered, RunControl control) {
        IntArrayList runs = ordered.positiveRuns();
        long lone = runs.intStream().filter(run -> run == 1).count();
        long pairs = runs.intStream().filter(run -> run == 2).count();
        int used = ordered.usedProbes();
        boolean isSparse = ordered.count(Hybridizations.POSITIVE) < 0.25 * ordered.clones() * used;
        double coverage = coverage(ordered, control);
        // Runs are Poisson in length, which gives 2 / coverage lone ones a pair. The rest is for a rough order and
        // estimate.
        double ratio = Math.min(1.5, 4 / coverage);
        boolean hasErrors = lone - ratio * pairs > 3 * Math.sqrt(lone + ratio * ratio * pairs + 1);
        return new Diagnosis(coverage, hasErrors, isSparse && runs.size() <= 2 * used);
    }

    /** Clones a share d of their length apart are both negative with chance q^(1 + d), where q is the chance for one. */
    private static double coverage(Hybridizations ordered, RunControl control) {
        int lags = Math.min(MOST_LAGS, ordered.clones() / 3);
        double[] observed = covariances(ordered, lags, control);
        double[] negatives = IntStream.range(0, ordered.probes())
                .mapToDouble(probe -> 1 - ordered.frequency(probe))
                .toArray();
        double typical = Arrays.stream(negatives).average().orElseThrow();
        double best = 1;
        double bestFit = 0;
        for (double coverage = 1.25; coverage < Math.max(2, lags); coverage *= 1.03) {
            double product = 0;
            double square = 0;
            for (int lag = 1; lag <= lags; lag++) {
                double expected = Math.pow(typical, Math.min(1, lag / coverage)) - typical;
                product += expected * observed[lag];
                square += expected * expected;
            }
            if (product > 0 && product * product / square > bestFit) {
                bestFit = product * product / square;
                best = coverage;
            }
        }
        return best;
    }

    private static double[] covariances(Hybridizations ordered, int lags, RunControl control) {
        double[] sums = new double[lags + 1];
        for (int probe = 0; probe < ordered.probes(); probe++) {
            control.checkpoint();
            double frequency = ordered.frequency(probe);
            byte[] column = ordered.column(probe);
            for (int lag = 1; lag <= lags; lag++) {
                double sum = 0;
                for (int clone = lag; clone < column.length; clone++) {
                    sum += (column[clone] - frequency) * (column[clone - lag] - frequency);
                }
                sums[lag] += sum / (column.length - lag);
            }
        }
        return sums;
    }
}
