package org.urtext.sbh.core.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.urtext.common.core.Buckets;
import org.urtext.sbh.core.reads.Read;

/**
 * How many unmatched letters a true overlap has. Each read has its own rate, since long reads differ widely, and the
 * scatter around those rates is measured too.
 * The model is our own, and is fitted in a few passes over the matches.
 */
public final class ErrorModel {
    /** A substitution is one error in a read but two unmatched letters in an overlap. With equal kinds, this follows. */
    private static final double UNMATCHED_AN_ERROR = 4.0 / 3;

    private static final double RATE_WITHOUT_EVIDENCE = 0.03;
    private static final int SHORTEST_TO_LEARN_FROM = 200;
    private static final int ROUNDS = 4;
    /** A read's own overlaps count as much as the common rate once they have this many letters. */
    private static final int LETTERS_OF_EQUAL_WEIGHT = 4000;

    private static final int FEWEST_FOR_SCATTER = 8;
    /** Overlaps between copies of a repeat have more errors, so a read's rate comes from its better ones. */
    private static final double LOW_QUANTILE = 0.3;

    private static final int LONG_OVERLAP = 4000;
    /** The median of the absolute deviations of a normal variable. */
    private static final double MEDIAN_DEVIATION = 0.674;

    private static final double DEVIATIONS = 3;
    private static final double LEAST_SCATTER = 0.6;
    /** Even the best reads have bad stretches. */
    private static final double LEAST_MARGIN = 0.012;

    private final double[] rates;
    private double usualRate;
    private double scatter = 1;
    /** The scatter of long overlaps' rates, which chance alone would make vanish. */
    private double unevenness;

    private ErrorModel(int reads, double usualRate) {
        this.usualRate = usualRate;
        rates = new double[reads];
        Arrays.fill(rates, usualRate);
    }

    /** From errors for each base of a read. */
    public static ErrorModel stated(int reads, double errorRate) {
        return new ErrorModel(reads, UNMATCHED_AN_ERROR * errorRate);
    }

    public static ErrorModel estimate(List<Read> reads, List<Match> matches) {
        List<Match> evidence = bestEvidence(reads, matches);
        if (evidence.isEmpty()) {
            double stated =
                    reads.stream().mapToDouble(Read::meanError).average().orElse(0);
            return stated(reads.size(), stated > 0 ? stated : RATE_WITHOUT_EVIDENCE);
        }
        var model = new ErrorModel(reads.size(), quantile(evidence.stream().mapToDouble(ErrorModel::rateOf), 0.5));
        var byRead = new Buckets(
                reads.size(),
                2 * evidence.size(),
                side -> side % 2 == 0
                        ? evidence.get(side / 2).first()
                        : evidence.get(side / 2).second());
        for (int round = 0; round < ROUNDS; round++) {
            model.fitReads(evidence, byRead);
        }
        if (evidence.size() >= FEWEST_FOR_SCATTER) {

            model.scatter = Math.max(
                    LEAST_SCATTER,
                    quantile(evidence.stream().mapToDouble(match -> Math.abs(model.excess(match))), 0.5)
                            / MEDIAN_DEVIATION);
        }
        List<Match> longest = evidence.stream()
                .filter(match -> match.letters() >= LONG_OVERLAP)
                .toList();
        if (longest.size() >= FEWEST_FOR_SCATTER) {
            model.unevenness = quantile(longest.stream().mapToDouble(match -> Math.abs(model.residual(match))), 0.5)
                    / MEDIAN_DEVIATION;
        }
        return model;
    }

    /** Long overlaps if there are any. Short ones may be chance, and inner matches may be repeats. */
    private static List<Match> bestEvidence(List<Read> reads, List<Match> matches) {
        List<Match> lengthy = matches.stream()
                .filter(match -> match.letters() >= SHORTEST_TO_LEARN_FROM)
                .toList();
        List<Match> overlaps = lengthy.stream()
                .filter(match -> match.reachesEnds(
                        reads.get(match.first()).length(),
                        reads.get(match.second()).length()))
                .toList();
        return overlaps.isEmpty() ? lengthy : overlaps;
    }

    private void fitReads(List<Match> evidence, Buckets byRead) {
        double[] fitted = rates.clone();
        for (int read = 0; read < rates.length; read++) {
            double letters = byRead.items(read)
                    .mapToDouble(side -> evidence.get(side / 2).letters())
                    .sum();
            if (letters > 0) {
                double residual = quantile(
                        byRead.items(read).mapToDouble(side -> residual(evidence.get(side / 2))), LOW_QUANTILE);
                double own = rates[read] + 2 * residual;
                fitted[read] =
                        (rates[read] + usualRate + (own - usualRate) * letters / (letters + LETTERS_OF_EQUAL_WEIGHT))
                                / 2;
            }
        }
        // A read in a repeat may have mostly false overlaps, so none strays further than reads commonly do.
        double[] seen = IntStream.range(0, rates.length)
                .filter(read -> byRead.end(read) > byRead.start(read))
                .mapToDouble(read -> fitted[read])
                .toArray();
        double middle = quantile(Arrays.stream(seen), 0.5);
        double spread = quantile(Arrays.stream(seen).map(rate -> Math.abs(rate - middle)), 0.5) / MEDIAN_DEVIATION;
        Arrays.setAll(rates, read -> Math.min(fitted[read], middle + DEVIATIONS * spread));
        double bias = quantile(evidence.stream().mapToDouble(this::residual), 0.5);
        Arrays.setAll(rates, read -> Math.max(0, rates[read] + bias));
    }

    private static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) (share * sorted.length)];
    }

    private static double rateOf(Match match) {
        return (double) match.unmatched() / match.letters();
    }

    private double residual(Match match) {
        return rateOf(match) - expectedRate(match);
    }

    private double excess(Match match) {
        return residual(match) * match.letters() / Math.sqrt(expectedRate(match) * match.letters() + 1);
    }

    /** Unmatched letters for each letter of both reads. */
    public double expectedRate(Match match) {
        return (rates[match.first()] + rates[match.second()]) / 2;
    }

    public double usualRate() {
        return usualRate;
    }

    /** Errors for each base of a read. */
    public double errorRate(int read) {
        return rates[read] / UNMATCHED_AN_ERROR;
    }

    /** The most unmatched letters that stretches of these lengths of two reads can have between them. */
    public int budget(int first, int firstLength, int second, int secondLength) {
        return budget(rates[first] * firstLength + rates[second] * secondLength, firstLength + secondLength);
    }

    /** The same for so many letters of usual reads. */
    public int budget(int letters) {
        return budget(usualRate * letters, letters);
    }

    private int budget(double expected, int letters) {
        return (int) (expected
                + Math.max(
                        DEVIATIONS * scatter * Math.sqrt(expected + 1),
                        Math.max(LEAST_MARGIN, DEVIATIONS * unevenness) * letters));
    }
}
