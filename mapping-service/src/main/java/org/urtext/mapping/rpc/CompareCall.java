package org.urtext.mapping.rpc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.restriction.MapComparison;
import org.urtext.mapping.core.restriction.RestrictionMap;
import org.urtext.proto.mapping.v1.CompareMapsRequest;
import org.urtext.proto.mapping.v1.CompareMapsResponse;
import org.urtext.proto.mapping.v1.ComparedSite;
import org.urtext.proto.mapping.v1.MapFit;
import org.urtext.proto.mapping.v1.SiteStatus;

/** Lays maps on references, and joins their accounts of the sites. */
final class CompareCall {
    private static final double MOST_SITE_PAIRS = 2e8;

    private record Placed(int reference, double place, ComparedSite site) {}

    private CompareCall() {}

    static CompareMapsResponse compareMaps(CompareMapsRequest request, RunControl control) {
        List<RestrictionMap> queries = MapMessages.read(request.getQueriesList());
        List<RestrictionMap> references = MapMessages.read(request.getReferencesList());
        InputException.check(
                !queries.isEmpty() && !references.isEmpty(), "A comparison needs a query and a reference.");
        OptionalDouble tolerance =
                Fields.optional(request.hasTolerance(), request.getTolerance(), 1e-6, 1e9, "tolerance");
        if (sitesIn(queries) * sitesIn(references) > MOST_SITE_PAIRS) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "These maps have " + Math.round(sitesIn(queries) * sitesIn(references))
                            + " pairs of sites, and the limit is " + Math.round(MOST_SITE_PAIRS)
                            + ". Compare fewer at a time.");
        }
        var response = CompareMapsResponse.newBuilder();
        var placed = new ArrayList<Placed>();
        for (int query = 0; query < queries.size(); query++) {
            control.progress("comparing maps", query, queries.size());
            MapComparison comparison = MapComparison.of(queries.get(query), references, tolerance, control);
            var fit = MapFit.newBuilder().setReversed(comparison.isReversed()).setScore(comparison.score());
            if (comparison.reference() >= 0) {
                fit.setReference(comparison.reference());
                addRows(query, comparison, placed);
            } else {
                for (double site : queries.get(query).sites()) {
                    placed.add(new Placed(
                            references.size(),
                            0,
                            ComparedSite.newBuilder()
                                    .setStatus(SiteStatus.SITE_STATUS_EXTRA)
                                    .setQuery(query)
                                    .setQueryPosition(site)
                                    .build()));
                }
            }
            response.addFits(fit);
        }
        addUncovered(references, placed);
        placed.sort(Comparator.comparingInt(Placed::reference).thenComparingDouble(Placed::place));
        placed.forEach(row -> response.addSites(row.site()));
        return response.build();
    }

    private static double sitesIn(List<RestrictionMap> maps) {
        return maps.stream().mapToDouble(map -> map.size() + 1).sum();
    }

    /** A reference's site beyond this query may lie under another, so it waits for {@link #addUncovered}. */
    private static void addRows(int query, MapComparison comparison, List<Placed> placed) {
        for (MapComparison.Row row : comparison.rows()) {
            var site = ComparedSite.newBuilder()
                    .setStatus(SiteStatus.valueOf("SITE_STATUS_" + row.status()))
                    .setReference(comparison.reference())
                    .setQuery(query)
                    .setCrowded(row.isCrowded());
            setIfNumber(row.referencePosition(), site::setReferencePosition);
            setIfNumber(row.queryPosition(), site::setQueryPosition);
            setIfNumber(row.sizeError(), site::setSizeError);
            if (row.status() != MapComparison.Status.OUTSIDE || site.hasQueryPosition()) {
                placed.add(new Placed(comparison.reference(), row.place(), site.build()));
            }
        }
    }

    private static void setIfNumber(double value, DoubleConsumer setter) {
        if (!Double.isNaN(value)) {
            setter.accept(value);
        }
    }

    private static void addUncovered(List<RestrictionMap> references, List<Placed> placed) {
        Map<Integer, Set<Double>> covered = placed.stream()
                .filter(row -> row.site().hasReferencePosition())
                .collect(Collectors.groupingBy(
                        Placed::reference, Collectors.mapping(Placed::place, Collectors.toSet())));
        for (int reference = 0; reference < references.size(); reference++) {
            Set<Double> places = covered.getOrDefault(reference, Set.of());
            for (double site : references.get(reference).sites()) {
                if (!places.contains(site)) {
                    placed.add(new Placed(
                            reference,
                            site,
                            ComparedSite.newBuilder()
                                    .setStatus(
                                            places.isEmpty()
                                                    ? SiteStatus.SITE_STATUS_MISSING
                                                    : SiteStatus.SITE_STATUS_OUTSIDE)
                                    .setReference(reference)
                                    .setReferencePosition(site)
                                    .build()));
                }
            }
        }
    }
}
