package org.urtext.mapping.core.optical;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;

/**
 * Chooses disjoint intervals, with cuts at their ends, whose scores sum highest. A candidate is dense enough, and holds
 * at most two cuts of any molecule. Dynamic programming over the O(cuts^2) candidates.
 */
final class Intervals {
    /** Any few cuts from different molecules score a little above 0, and hard EM would keep a sharp site on them. */
    private static final double LEAST_GOODNESS = 2;

    /** @param molecules how many have no cut in it, one, two on one side, and one on each side */
    record Interval(double from, double to, int[] molecules, double score) {
        boolean holds(double cut) {
            return cut >= from && cut <= to;
        }

        /** The fit of a number of sites, on oriented molecules. */
        CountFit fit(int sites) {
            return CountFit.single(sites, Arrays.copyOf(molecules, 3));
        }
    }

    private Intervals() {}

    /** Intervals that likely hold one or two sites, on oriented molecules. The density is a multiple of the mean. */
    static List<Interval> good(List<double[]> molecules, double leastDensity, RunControl control) {
        return choose(candidates(molecules, false, leastDensity, control)
                .filter(interval -> interval.score() >= LEAST_GOODNESS));
    }

    /** Folded intervals whose sites likely lie all on one side. */
    static List<Interval> informative(List<double[]> molecules, double leastDensity, RunControl control) {
        return choose(candidates(molecules, true, leastDensity, control));
    }

    private static double goodness(int[] molecules) {
        int[] counts = Arrays.copyOf(molecules, 3);
        return Math.max(
                        CountFit.single(1, counts).logLikelihood(),
                        CountFit.single(2, counts).logLikelihood())
                - CountFit.single(0, counts).logLikelihood();
    }

    private static double information(int[] counts) {
        return Math.max(
                        CountFit.paired(1, 0, counts).logLikelihood(),
                        CountFit.paired(2, 0, counts).logLikelihood())
                - Math.max(
                        CountFit.paired(0, 0, counts).logLikelihood(),
                        CountFit.paired(1, 1, counts).logLikelihood());
    }

    /** In the order of their starts, and made only as they are needed. */
    static Stream<Interval> candidates(
            List<double[]> molecules, boolean isFolded, double leastDensity, RunControl control) {
        DoubleUnaryOperator place = cut -> isFolded ? Math.min(cut, 1 - cut) : cut;
        var cuts = new ArrayList<>(Cuts.pooled(molecules));
        cuts.sort(Comparator.comparingDouble(cut -> place.applyAsDouble(cut.position())));
        double[] places = cuts.stream()
                .mapToDouble(cut -> place.applyAsDouble(cut.position()))
                .toArray();
        double cutsALength = leastDensity * cuts.size() * (isFolded ? 2 : 1);
        var scores = new HashMap<IntList, Double>();
        return IntStream.range(0, cuts.size())
                .filter(first -> first == 0 || places[first - 1] < places[first])
                .boxed()
                .flatMap(first -> {
                    control.progress("scoring intervals", first, cuts.size());
                    var found = new ArrayList<Interval>();
                    var counter = new Counter(molecules.size());
                    for (int last = first;
                            last < cuts.size()
                                    && counter.add(
                                            cuts.get(last).molecule(),
                                            cuts.get(last).position() > places[last]);
                            last++) {
                        boolean isWhole = last + 1 == cuts.size() || places[last] < places[last + 1];
                        if (isWhole
                                && last > first
                                && last - first + 1 >= cutsALength * (places[last] - places[first])) {
                            int[] counts = counter.molecules.clone();
                            double score = scores.computeIfAbsent(
                                    IntList.of(counts), key -> isFolded ? information(counts) : goodness(counts));
                            found.add(new Interval(places[first], places[last], counts, score));
                        }
                    }
                    return found.stream();
                });
    }

    /** Counts the molecules of each kind as an interval grows. */
    private static final class Counter {
        private static final int FULL = 3;
        final int[] molecules = new int[4];
        /** For a molecule with one cut, 1 or 2 by its side. */
        private final Int2IntMap states = new Int2IntOpenHashMap();

        Counter(int size) {
            molecules[0] = size;
        }

        /** False for a molecule's third cut. */
        boolean add(int molecule, boolean isFar) {
            int side = isFar ? 2 : 1;
            int state = states.get(molecule);
            if (state == FULL) {
                return false;
            }
            states.put(molecule, state == 0 ? side : FULL);
            molecules[state == 0 ? 0 : 1]--;
            molecules[state == 0 ? 1 : state == side ? 2 : 3]++;
            return true;
        }
    }

    private record Chain(
            double score, Interval last, @Nullable Chain before) {}

    /** The candidates come in the order of their starts. Of the chains that end at a place, only the best is kept. */
    static List<Interval> choose(Stream<Interval> candidates) {
        var chains = new TreeMap<Double, Chain>();
        candidates.filter(candidate -> candidate.score() > 0).forEachOrdered(candidate -> {
            Map.Entry<Double, Chain> before = chains.lowerEntry(candidate.from());
            double score =
                    candidate.score() + (before == null ? 0 : before.getValue().score());
            Map.Entry<Double, Chain> rival = chains.floorEntry(candidate.to());
            if (rival == null || rival.getValue().score() < score) {
                chains.tailMap(candidate.to(), true).values().removeIf(chain -> chain.score() <= score);
                chains.put(candidate.to(), new Chain(score, candidate, before == null ? null : before.getValue()));
            }
        });
        var chosen = new ArrayDeque<Interval>();
        for (Chain chain = chains.isEmpty() ? null : chains.lastEntry().getValue();
                chain != null;
                chain = chain.before()) {
            chosen.addFirst(chain.last());
        }
        return List.copyOf(chosen);
    }
}
