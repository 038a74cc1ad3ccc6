package org.urtext.mapping.core.optical;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;

/**
 * The method of Karp, Pe'er and Shamir (2000), J. Comput. Biol. 7:745-760: screen the folded molecules, orient them by
 * informative intervals, screen them again, find good intervals, and run hard EM from each likely number of sites in
 * those. Molecules are oriented once. The intervals take O(cuts^2) time at worst.
 *
 * @param faulty how many molecules the screens remove, half of them each
 * @param window the cuts from which a density is estimated
 * @param leastDensity of an interval, as a multiple of the mean
 * @param firstSigma as a share of the part of its interval that a site starts in
 * @param leastGain in log-likelihood, at which EM stops
 * @param splitSigmas sites closer than so many sigmas must be seen together often enough
 */
public record SignaturePipeline(
        int faulty, int window, double leastDensity, double firstSigma, double leastGain, double splitSigmas) {
    public static final SignaturePipeline DEFAULT = new SignaturePipeline(0, 10, 1, 0.25, 0.01, 4);

    private static final int MOST_STARTS = 32;
    private static final int MOST_ROUNDS = 200;
    /** A start is likely if its log-likelihood is within this of the best one's. */
    private static final double LIKELY = 4;

    private static final double LEAST_SIGMA = 1e-3;

    record Result(OpticalModel model, List<OpticalMap.Orientation> calls) {}

    Result run(List<double[]> molecules, RunControl control) {
        InputException.check(
                faulty < molecules.size() - 1, "At least two molecules must be left after the faulty ones.");
        var removed = new BitSet();
        DensityScreen.remove(molecules.stream().map(Cuts::folded).toList(), removed, (faulty + 1) / 2, window, control);
        int[] votes = Signatures.votes(
                molecules, Intervals.informative(kept(molecules, removed), leastDensity, control), control);
        List<double[]> oriented = IntStream.range(0, votes.length)
                .mapToObj(index -> votes[index] < 0 ? Cuts.reversed(molecules.get(index)) : molecules.get(index))
                .toList();
        DensityScreen.remove(oriented, removed, faulty / 2, window, control);
        List<OpticalMap.Orientation> calls = IntStream.range(0, votes.length)
                .mapToObj(index ->
                        removed.get(index) ? OpticalMap.Orientation.FAULTY : OpticalMap.Orientation.of(votes[index]))
                .toList();
        // An undecided molecule would add its sites' mirror images half of the time. One without cuts cannot.
        var unused = (BitSet) removed.clone();
        if (Arrays.stream(votes).anyMatch(vote -> vote != 0)) {
            IntStream.range(0, votes.length)
                    .filter(index -> votes[index] == 0 && molecules.get(index).length > 0)
                    .forEach(unused::set);
        }
        return new Result(fit(kept(oriented, unused.cardinality() < votes.length ? unused : removed), control), calls);
    }

    private static List<double[]> kept(List<double[]> molecules, BitSet removed) {
        return IntStream.range(0, molecules.size())
                .filter(index -> !removed.get(index))
                .mapToObj(molecules::get)
                .toList();
    }

    /** Hard EM's own score stands in for the likelihood while it climbs; the starts are then compared by the whole sum. */
    private OpticalModel fit(List<double[]> molecules, RunControl control) {
        List<Start> starts = starts(Intervals.good(molecules, leastDensity, control));
        var fits = new HardEm[starts.size()];
        double[] scores = new double[starts.size()];
        double meanCuts = Math.max(0.5, Cuts.total(molecules)) / molecules.size();
        control.forEach("fitting sites", starts.size(), index -> {
            HardEm fit = climb(
                    new HardEm(
                            new OpticalModel(List.of(), meanCuts)
                                    .withSites(starts.get(index).sites()),
                            molecules),
                    control);
            fits[index] = fit;
            scores[index] = fit.splitPenalty(splitSigmas)
                    + molecules.stream()
                            .mapToDouble(cuts -> OrderedMatchings.logSum(fit.model, cuts))
                            .sum();
        });
        return fits[Doubles.indexOf(scores, Doubles.max(scores))].model;
    }

    private HardEm climb(HardEm start, RunControl control) {
        HardEm fit = start.next(LEAST_SIGMA);
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && fit.score > before + leastGain; round++) {
            control.checkpoint();
            before = fit.score;
            fit = fit.next(LEAST_SIGMA);
        }
        return fit;
    }

    private record Start(List<Site> sites, double logLikelihood) {}

    /** The likeliest ways to put up to two sites in each interval, evenly spread. */
    private List<Start> starts(List<Intervals.Interval> intervals) {
        List<Start> starts = List.of(new Start(List.of(), 0));
        for (Intervals.Interval interval : intervals) {
            var longer = new ArrayList<Start>();
            for (int count = 0; count <= 2; count++) {
                CountFit fit = interval.fit(count);
                for (Start start : starts) {
                    var sites = new ArrayList<>(start.sites());
                    for (int site = 0; site < count; site++) {
                        double part = (interval.to() - interval.from()) / count;
                        sites.add(new Site(
                                interval.from() + (site + 0.5) * part,
                                Math.max(0.01, Math.min(0.99, fit.rate())),
                                Math.max(LEAST_SIGMA, firstSigma * part)));
                    }
                    longer.add(new Start(sites, start.logLikelihood() + fit.logLikelihood()));
                }
            }
            longer.sort(Comparator.comparingDouble(start -> -start.logLikelihood()));
            double least = longer.get(0).logLikelihood() - LIKELY;
            starts = longer.stream()
                    .limit(MOST_STARTS)
                    .filter(start -> start.logLikelihood() >= least)
                    .toList();
        }
        return starts;
    }
}
