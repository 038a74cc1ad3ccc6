package org.urtext.gateway.analysis.mapping;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.function.Function;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Table;
import org.urtext.proto.mapping.v1.CountMapsRequest;
import org.urtext.proto.mapping.v1.MapCount;

/** {@code mapping count}. */
public final class MapCounting {
    private static final int MOST_DIGITS_SAID = 30;
    private static final Parameter<Long> CLONES = Parameter.integer(
                    "clones", 1, 10_000, "The number of clones, all of one length.")
            .byDefault("10");
    private static final Parameter<Long> FROM =
            Parameter.integer("from", 1, 10_000, "Also counts for fewer clones, from this number up.");
    private static final ResultFile COUNTS =
            new ResultFile("counts.tsv", "The shapes of one island, the maps with one island, and all maps.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "count",
            "How many maps can so many clones have?",
            "Counts exactly the maps that some number of clones can have.",
            "--clones 20 --from 1",
            List.of(CLONES, FROM),
            List.of(MappingSteps.COUNT),
            List.of(COUNTS),
            MapCounting::run);

    private MapCounting() {}

    private static void run(Run run) {
        var request = CountMapsRequest.newBuilder()
                .setClones(run.arguments().get(CLONES).intValue());
        run.arguments().find(FROM).ifPresent(from -> request.setLeastClones(from.intValue()));
        List<MapCount> counts = run.call(MappingSteps.COUNT, request.build()).getCountsList();
        run.write(COUNTS, out -> {
            var table = new Table(out, "clones", "shapes", "one_island", "maps");
            counts.forEach(count -> table.integer(count.getClones())
                    .text(count.getShapes())
                    .text(count.getOneIsland())
                    .text(count.getMaps()));
        });
        run.draw(() -> chart(counts));
        run.cite(Citation.NEWBERG);
        String maps = counts.get(counts.size() - 1).getMaps();
        run.answer("The number of maps of " + Words.count(request.getClones(), "clone", "clones")
                + (maps.length() > MOST_DIGITS_SAID ? " has " + maps.length() + " digits." : " is " + maps + "."));
        run.summary().put("maps", maps);
    }

    private static Json chart(List<MapCount> counts) {
        Function<Function<MapCount, String>, List<Double>> logarithms =
                digits -> counts.stream().map(digits).map(MapCounting::log10).toList();
        return Pictures.chart(
                "The number of maps",
                "clones",
                "log10 of the number",
                counts.stream().map(MapCount::getClones).toList(),
                ImmutableMap.of(
                        "maps",
                        logarithms.apply(MapCount::getMaps),
                        "maps of one island",
                        logarithms.apply(MapCount::getOneIsland),
                        "shapes",
                        logarithms.apply(MapCount::getShapes)));
    }

    private static double log10(String digits) {
        return digits.length() + Math.log10(Double.parseDouble("0." + digits));
    }
}
