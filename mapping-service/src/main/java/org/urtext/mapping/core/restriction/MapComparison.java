package org.urtext.mapping.core.restriction;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/**
 * A map laid on the reference that it fits best, in either direction, with an account of every site of both.
 *
 * @param reference its number, or -1 if the map fits none better than chance would
 * @param rows in order along the reference
 */
public record MapComparison(int reference, boolean isReversed, double score, List<Row> rows) {
    public enum Status {
        MATCHED,
        /** Only the reference has it. */
        MISSING,
        /** Only the query has it. */
        EXTRA,
        /** It lies beyond the other map's end. */
        OUTSIDE
    }

    /**
     * A position is NaN in the map that lacks the site.
     *
     * @param place where it falls on the reference
     * @param isCrowded unmatched, but too near a matched site of its own map to be told from it
     * @param sizeError for a match whose distance from the last one does not agree: how much longer that is in the query
     */
    public record Row(
            Status status,
            double referencePosition,
            double queryPosition,
            double place,
            boolean isCrowded,
            double sizeError) {}

    /** A view of the query, reversed and opened at some base if need be, with its alignment. */
    private record Attempt(
            int reference, boolean isReversed, RestrictionMap view, double[] origins, MapAlignment alignment) {}

    /** The tolerance is the standard error, in bases, of a distance between sites; by default it suits the lengths. */
    public static MapComparison of(
            RestrictionMap query, List<RestrictionMap> references, OptionalDouble tolerance, RunControl control) {
        Attempt best = null;
        for (int reference = 0; reference < references.size(); reference++) {
            for (boolean isReversed : new boolean[] {false, true}) {
                RestrictionMap target = references.get(reference);
                Attempt attempt =
                        attempt(query, isReversed, reference, target, tolerance(tolerance, query, target), control);
                best = best == null || attempt.alignment.score() > best.alignment.score() ? attempt : best;
            }
        }
        int sites = references.stream().mapToInt(RestrictionMap::size).sum();
        if (best == null || best.alignment.score() <= Math.log(2.0 * Math.max(1, query.size()) * Math.max(1, sites))) {
            return new MapComparison(-1, false, 0, List.of());
        }
        RestrictionMap target = references.get(best.reference);
        return new MapComparison(
                best.reference,
                best.isReversed,
                best.alignment.score(),
                new SiteAccount(
                                best.view,
                                best.origins,
                                target,
                                best.alignment.pairs(),
                                tolerance(tolerance, query, target))
                        .rows());
    }

    private static double tolerance(OptionalDouble given, RestrictionMap query, RestrictionMap reference) {
        return given.orElse(Math.min(500, 0.005 * Math.min(query.length(), reference.length())));
    }

    /** A circle is first aligned twice round, and then opened where the reference begins. */
    private static Attempt attempt(
            RestrictionMap query,
            boolean isReversed,
            int number,
            RestrictionMap reference,
            double tolerance,
            RunControl control) {
        double length = query.length();
        double[] places = Arrays.stream(query.sites())
                .map(site -> isReversed ? length - site : site)
                .toArray();
        if (query.isCircular()) {
            double[] twice = DoubleStream.concat(
                            Arrays.stream(places), Arrays.stream(places).map(place -> place + length))
                    .sorted()
                    .toArray();
            List<MapAlignment.Pair> pairs = MapAlignment.of(
                            new RestrictionMap(2 * length, twice), reference, tolerance, control)
                    .pairs();
            if (!pairs.isEmpty()) {
                double before = Math.min(reference.sites()[pairs.get(0).reference()], length / 2);
                double opening = twice[pairs.get(0).query()] - before;
                Arrays.setAll(places, site -> (places[site] - opening + 2 * length) % length);
            }
        }
        int[] order = IntStream.range(0, places.length).toArray();
        IntArrays.mergeSort(order, (first, second) -> Double.compare(places[first], places[second]));
        var view = new RestrictionMap(
                length,
                Arrays.stream(order).mapToDouble(site -> places[site]).toArray(),
                Arrays.stream(order).mapToDouble(query::error).toArray(),
                false);
        return new Attempt(
                number,
                isReversed,
                view,
                Arrays.stream(order).mapToDouble(site -> query.sites()[site]).toArray(),
                MapAlignment.of(view, reference, tolerance, control));
    }
}
