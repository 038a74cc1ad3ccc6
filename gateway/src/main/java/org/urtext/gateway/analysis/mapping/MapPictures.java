package org.urtext.gateway.analysis.mapping;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.mapping.v1.CompareMapsRequest;
import org.urtext.proto.mapping.v1.CompareMapsResponse;
import org.urtext.proto.mapping.v1.ComparedSite;
import org.urtext.proto.mapping.v1.MapFit;
import org.urtext.proto.mapping.v1.OpticalSite;
import org.urtext.proto.mapping.v1.ProbedSolution;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** The pictures of molecules and of restriction maps. */
final class MapPictures {
    private static final int MOST_MOLECULES = 5000;
    private static final int MOST_ROWS = 200;
    private static final int MOST_SITES = 100_000;

    private MapPictures() {}

    /** An orientation is as in molecules.tsv. Cuts are written in ten-thousandths of their molecule, as it was given. */
    static Json molecules(
            List<RestrictionMap> molecules, IntFunction<String> orientations, double length, List<OpticalSite> sites) {
        return Pictures.of("molecules", "Molecules and their cuts")
                .put("note", Pictures.firstOf(MOST_MOLECULES, molecules.size(), "molecules"))
                .put("length", length)
                .put(
                        "sites",
                        sites.stream()
                                .map(site -> new Json()
                                        .put("at", site.getPosition())
                                        .put("low", site.getLow())
                                        .put("high", site.getHigh()))
                                .toList())
                .put(
                        "molecules",
                        IntStream.range(0, Math.min(MOST_MOLECULES, molecules.size()))
                                .mapToObj(index -> new Json()
                                        .put("name", molecules.get(index).getName())
                                        .put("orientation", orientations.apply(index))
                                        .put(
                                                "cuts",
                                                molecules.get(index).getSitesList().stream()
                                                        .map(cut -> Math.round(1e4
                                                                * cut
                                                                / molecules
                                                                        .get(index)
                                                                        .getLength()))
                                                        .toList()))
                                .toList());
    }

    static Json digests(List<RestrictionMap> maps) {
        return maps.stream()
                                .limit(MOST_ROWS)
                                .mapToLong(RestrictionMap::getSitesCount)
                                .sum()
                        > MOST_SITES
                ? Pictures.tooLarge("Restriction maps", MOST_SITES, "sites")
                : picture(
                        "Restriction maps",
                        "maps",
                        maps.size(),
                        maps.stream()
                                .map(map -> row(
                                        map.getName(),
                                        0,
                                        map.getLength(),
                                        map.getSitesList().stream().map(at -> site(at, "site")))));
    }

    /** All are drawn from the left end of the shortest fragment, which holds the probe. */
    static Json ranked(List<ProbedSolution> solutions, double shortest) {
        return picture(
                "Maps by rank",
                "maps",
                solutions.size(),
                IntStream.range(0, solutions.size()).mapToObj(rank -> {
                    ProbedSolution map = solutions.get(rank);
                    List<Double> sites = Stream.of(
                                    map.getXSitesList().stream().map(at -> -at),
                                    Stream.of(0.0, shortest),
                                    map.getYSitesList().stream().map(at -> shortest + at))
                            .flatMap(Function.identity())
                            .toList();
                    return row(
                                    (rank + 1)
                                            + (map.getCost() == 0
                                                    ? ": exact"
                                                    : String.format(Locale.ROOT, ": cost %.2g", map.getCost())),
                                    Collections.min(sites),
                                    Collections.max(sites),
                                    sites.stream().map(at -> site(at, "site")))
                            .put("probe", List.of(0, shortest));
                }));
    }

    /** Each query lies under its reference, turned and moved to meet it. */
    static Json comparison(CompareMapsRequest request, CompareMapsResponse result) {
        if (result.getSitesCount() > MOST_SITES) {
            return Pictures.tooLarge("The two maps", MOST_SITES, "sites");
        }
        Stream<Json> rows = IntStream.range(0, Math.min(MOST_ROWS, request.getQueriesCount()))
                .boxed()
                .flatMap(query -> {
                    MapFit fit = result.getFits(query);
                    List<ComparedSite> own = result.getSitesList().stream()
                            .filter(site -> site.hasQueryPosition() && site.getQuery() == query)
                            .toList();
                    Stream<Json> reference = fit.hasReference() || query == 0
                            ? Stream.of(referenceRow(
                                    request.getReferences(fit.getReference()),
                                    result.getSitesList().stream()
                                            .filter(site -> site.hasReferencePosition()
                                                    && site.getReference() == fit.getReference())))
                            : Stream.empty();
                    return Stream.concat(reference, Stream.of(queryRow(request.getQueries(query), fit, own)));
                });
        int references = (int) IntStream.range(0, request.getQueriesCount())
                .filter(query -> query == 0 || result.getFits(query).hasReference())
                .count();
        return picture("The two maps", "rows", references + request.getQueriesCount(), rows);
    }

    private static Json referenceRow(RestrictionMap reference, Stream<ComparedSite> sites) {
        return row(
                "reference " + reference.getName(),
                0,
                reference.getLength(),
                sites.map(site -> site(site.getReferencePosition(), statusOf(site))));
    }

    private static Json queryRow(RestrictionMap query, MapFit fit, List<ComparedSite> sites) {
        double length = query.getLength();
        DoubleUnaryOperator turned = at -> fit.getReversed() ? length - at : at;
        double shift = sites.stream()
                .filter(ComparedSite::hasReferencePosition)
                .mapToDouble(site -> site.getReferencePosition() - turned.applyAsDouble(site.getQueryPosition()))
                .findFirst()
                .orElse(0);
        DoubleUnaryOperator placed =
                turned.andThen(at -> query.getCircular() ? (((at + shift) % length) + length) % length : at + shift);
        double start = query.getCircular() ? 0 : shift;
        return row(
                "map " + query.getName() + (!fit.hasReference() ? ", fits none" : fit.getReversed() ? ", turned" : ""),
                start,
                start + length,
                sites.stream()
                        .map(site -> site(placed.applyAsDouble(site.getQueryPosition()), statusOf(site))
                                .put("partner", site.hasReferencePosition() ? site.getReferencePosition() : null)));
    }

    private static String statusOf(ComparedSite site) {
        return Choices.name(site.getStatus(), "SITE_STATUS_");
    }

    private static Json picture(String title, String things, int count, Stream<Json> rows) {
        return count == 0
                ? Pictures.of("note", title).put("note", "There is no map to draw.")
                : Pictures.of("maps", title)
                        .put("note", Pictures.firstOf(MOST_ROWS, count, things))
                        .put("rows", rows.limit(MOST_ROWS).toList());
    }

    private static Json row(String name, double start, double end, Stream<Json> sites) {
        return new Json().put("name", name).put("start", start).put("end", end).put("sites", sites.toList());
    }

    private static Json site(double at, String status) {
        return new Json().put("at", Pictures.brief(at)).put("status", status);
    }
}
