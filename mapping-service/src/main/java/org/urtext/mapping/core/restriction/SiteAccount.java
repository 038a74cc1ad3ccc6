package org.urtext.mapping.core.restriction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Says what became of each site of two aligned maps.
 *
 * @param origins where the query's sites lie in the map as it was given
 */
record SiteAccount(
        RestrictionMap query,
        double[] origins,
        RestrictionMap reference,
        List<MapAlignment.Pair> pairs,
        double tolerance) {
    /** In standard errors: how near is too near to tell apart, and how far off a distance is wrong. */
    private static final double DEVIATIONS = 4;

    List<MapComparison.Row> rows() {
        var rows = new ArrayList<MapComparison.Row>();
        for (int index = 0; index <= pairs.size(); index++) {
            MapAlignment.Pair left = pairs.get(Math.max(0, index - 1));
            MapAlignment.Pair right = pairs.get(Math.min(pairs.size() - 1, index));
            var between = new ArrayList<MapComparison.Row>();
            int referenceEnd = index == pairs.size() ? reference.size() : right.reference();
            for (int site = index == 0 ? 0 : left.reference() + 1; site < referenceEnd; site++) {
                between.add(ofReference(site, left, right));
            }
            int queryEnd = index == pairs.size() ? query.size() : right.query();
            for (int site = index == 0 ? 0 : left.query() + 1; site < queryEnd; site++) {
                between.add(ofQuery(site, left, right));
            }
            between.sort(Comparator.comparingDouble(MapComparison.Row::place));
            rows.addAll(between);
            if (index < pairs.size()) {
                rows.add(matched(left, right));
            }
        }
        return rows;
    }

    private MapComparison.Row matched(MapAlignment.Pair before, MapAlignment.Pair pair) {
        double place = reference.sites()[pair.reference()];
        double distance = place - reference.sites()[before.reference()];
        double longer = query.sites()[pair.query()] - query.sites()[before.query()] - distance;
        double errors = DoubleStream.of(
                        query.error(before.query()),
                        query.error(pair.query()),
                        reference.error(before.reference()),
                        reference.error(pair.reference()))
                .map(error -> error * error)
                .sum();
        boolean agrees = Math.abs(longer) <= DEVIATIONS * MapAlignment.deviation(distance, tolerance, errors);
        return new MapComparison.Row(
                MapComparison.Status.MATCHED, place, origins[pair.query()], place, false, agrees ? Double.NaN : longer);
    }

    private MapComparison.Row ofReference(int site, MapAlignment.Pair left, MapAlignment.Pair right) {
        double place = reference.sites()[site];
        double onQuery = project(
                place,
                reference.sites()[left.reference()],
                reference.sites()[right.reference()],
                query.sites()[left.query()],
                query.sites()[right.query()]);
        return new MapComparison.Row(
                isOutside(onQuery, query) ? MapComparison.Status.OUTSIDE : MapComparison.Status.MISSING,
                place,
                Double.NaN,
                place,
                isCrowded(reference, site, left.reference(), right.reference()),
                Double.NaN);
    }

    private MapComparison.Row ofQuery(int site, MapAlignment.Pair left, MapAlignment.Pair right) {
        double place = project(
                query.sites()[site],
                query.sites()[left.query()],
                query.sites()[right.query()],
                reference.sites()[left.reference()],
                reference.sites()[right.reference()]);
        return new MapComparison.Row(
                isOutside(place, reference) ? MapComparison.Status.OUTSIDE : MapComparison.Status.EXTRA,
                Double.NaN,
                origins[site],
                place,
                isCrowded(query, site, left.query(), right.query()),
                Double.NaN);
    }

    /** In proportion between two matches, and by plain distance beyond the outermost. */
    private static double project(double position, double left, double right, double otherLeft, double otherRight) {
        return otherLeft + (position - left) * (right > left ? (otherRight - otherLeft) / (right - left) : 1);
    }

    private boolean isOutside(double position, RestrictionMap map) {
        return position < -tolerance || position > map.length() + tolerance;
    }

    private boolean isCrowded(RestrictionMap map, int site, int left, int right) {
        double position = map.sites()[site];
        return Math.min(Math.abs(position - map.sites()[left]), Math.abs(position - map.sites()[right]))
                < DEVIATIONS * tolerance;
    }
}
