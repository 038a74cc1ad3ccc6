package org.urtext.gateway.analysis.mapping;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.mapping.v1.CompareMapsRequest;
import org.urtext.proto.mapping.v1.CompareMapsResponse;
import org.urtext.proto.mapping.v1.ComparedSite;
import org.urtext.proto.mapping.v1.MapFit;
import org.urtext.proto.mapping.v1.RestrictionMap;
import org.urtext.proto.mapping.v1.SiteStatus;

/** Words a comparison of maps, and writes its table. */
record ComparisonReport(CompareMapsRequest request, CompareMapsResponse result) {
    static final Parameter<Double> TOLERANCE = Parameter.number(
            "tolerance",
            1e-6,
            1e9,
            "The standard error of a distance between sites, in bases. By default 0.5% of the length, at most 500.");
    static final ResultFile FILE = new ResultFile(
            "comparison.tsv", "Every site of both maps: matched, missing, extra, or outside the other map.");

    /** Calls the comparison, and declares its file and figures. */
    static ComparisonReport compare(Run run, List<RestrictionMap> queries, List<RestrictionMap> references) {
        var request = CompareMapsRequest.newBuilder().addAllQueries(queries).addAllReferences(references);
        run.arguments().find(TOLERANCE).ifPresent(request::setTolerance);
        var report = new ComparisonReport(request.build(), run.call(MappingSteps.COMPARE, request.build()));
        run.write(FILE, report::write);
        run.drawFirst(() -> MapPictures.comparison(report.request, report.result));
        report.summarise(run);
        return report;
    }

    private void summarise(Run run) {
        var fits = new ArrayList<Json>();
        var unplaced = new ArrayList<String>();
        for (int query = 0; query < result.getFitsCount(); query++) {
            MapFit fit = result.getFits(query);
            String name = request.getQueries(query).getName();
            if (fit.hasReference()) {
                fits.add(new Json()
                        .put("query", name)
                        .put(
                                "reference",
                                request.getReferences(fit.getReference()).getName())
                        .put("orientation", fit.getReversed() ? "-" : "+")
                        .put("score", fit.getScore()));
            } else {
                unplaced.add(name);
            }
        }
        if (!unplaced.isEmpty()) {
            run.warn(
                    "NO_FIT",
                    "These fit no reference better than chance, or have too few sites to tell: " + Words.list(unplaced)
                            + ".");
        }
        run.summary()
                .put("agrees", agrees())
                .put("matched", count(SiteStatus.SITE_STATUS_MATCHED))
                .put("missing", count(SiteStatus.SITE_STATUS_MISSING))
                .put("extra", count(SiteStatus.SITE_STATUS_EXTRA))
                .put("outside", count(SiteStatus.SITE_STATUS_OUTSIDE))
                .put("crowded", crowded())
                .put("sizeErrors", sizeErrors())
                .put("fits", fits);
    }

    private long count(SiteStatus status) {
        return result.getSitesList().stream()
                .filter(site -> site.getStatus() == status)
                .count();
    }

    private long crowded() {
        return result.getSitesList().stream()
                .filter(site -> site.getCrowded() && site.getStatus() != SiteStatus.SITE_STATUS_OUTSIDE)
                .count();
    }

    private long sizeErrors() {
        return result.getSitesList().stream().filter(ComparedSite::hasSizeError).count();
    }

    /** Wherever the maps overlap, and but for sites too close to tell apart. */
    boolean agrees() {
        return count(SiteStatus.SITE_STATUS_MATCHED) > 0
                && sizeErrors() == 0
                && count(SiteStatus.SITE_STATUS_MISSING) + count(SiteStatus.SITE_STATUS_EXTRA) == crowded();
    }

    String sentence() {
        long outside = count(SiteStatus.SITE_STATUS_OUTSIDE);
        return Words.count(count(SiteStatus.SITE_STATUS_MATCHED), "site matches", "sites match") + ", with "
                + count(SiteStatus.SITE_STATUS_MISSING) + " missing and " + count(SiteStatus.SITE_STATUS_EXTRA)
                + " extra"
                + (crowded() == 0 ? "" : ", of which " + crowded() + " too near a match to tell apart") + "."
                + (outside == 0 ? "" : " " + Words.count(outside, "lies", "lie") + " beyond the other map.")
                + (sizeErrors() == 0
                        ? ""
                        : " " + Words.count(sizeErrors(), "distance disagrees", "distances disagree") + ".");
    }

    private void write(TextOutput out) {
        var table = new Table(
                out,
                "status",
                "reference",
                "reference_position",
                "query",
                "query_position",
                "orientation",
                "crowded",
                "size_error");
        for (ComparedSite site : result.getSitesList()) {
            RestrictionMap reference = site.hasReference()
                    ? request.getReferences(site.getReference())
                    : RestrictionMap.getDefaultInstance();
            RestrictionMap query =
                    site.hasQuery() ? request.getQueries(site.getQuery()) : RestrictionMap.getDefaultInstance();
            table.text(Choices.name(site.getStatus(), "SITE_STATUS_"))
                    .text(reference.getName())
                    .number(
                            site.hasReferencePosition()
                                    ? MapInputs.rounded(site.getReferencePosition(), reference.getLength())
                                    : Double.NaN)
                    .text(query.getName())
                    .number(
                            site.hasQueryPosition()
                                    ? MapInputs.rounded(site.getQueryPosition(), query.getLength())
                                    : Double.NaN)
                    .text(
                            !site.hasQuery() || !site.hasReference()
                                    ? ""
                                    : result.getFits(site.getQuery()).getReversed() ? "-" : "+")
                    .truth(site.getCrowded())
                    .number(
                            site.hasSizeError()
                                    ? MapInputs.rounded(site.getSizeError(), query.getLength())
                                    : Double.NaN);
        }
    }
}
