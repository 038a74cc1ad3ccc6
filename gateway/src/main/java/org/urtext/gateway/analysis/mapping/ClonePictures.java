package org.urtext.gateway.analysis.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.picture.Layouts;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.clones.CloneMatrix;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.mapping.v1.PlacedClone;
import org.urtext.proto.mapping.v1.Suspect;

/** The pictures of placed clones. */
final class ClonePictures {
    private static final int MOST_CELLS = 2_000_000;
    private static final int MOST_PROBES = 10_000;

    private ClonePictures() {}

    /** Coordinates are multiplied by the unit. */
    static void draw(Run run, CloneMatrix matrix, List<PlacedClone> places, List<Suspect> suspects, double unit) {
        List<PlacedClone> order = places.stream()
                .sorted(Comparator.comparingInt(PlacedClone::getIsland).thenComparingDouble(PlacedClone::getStart))
                .toList();
        run.draw(() -> matrix(matrix, order, suspects));
        run.draw(() -> islands(matrix, order, unit));
    }

    private static Json matrix(CloneMatrix matrix, List<PlacedClone> order, List<Suspect> suspects) {
        String title = "Clones in order, against probes";
        if ((long) order.size() * matrix.probes().size() > MOST_CELLS
                || matrix.probes().size() > MOST_PROBES) {
            return Pictures.tooLarge(title, MOST_CELLS, "cells, of " + MOST_PROBES + " probes");
        }
        Map<Integer, List<Integer>> doubted = suspects.stream()
                .collect(Collectors.groupingBy(
                        Suspect::getClone, Collectors.mapping(Suspect::getProbe, Collectors.toList())));
        return Pictures.of("clones", title)
                .put("probes", matrix.probes())
                .put(
                        "clones",
                        order.stream()
                                .map(place -> new Json()
                                        .put("name", matrix.nameOf(place.getClone()))
                                        .put("island", place.getIsland() + 1)
                                        .put(
                                                "cells",
                                                matrix.clones()
                                                        .get(place.getClone())
                                                        .getCells())
                                        .put("suspects", doubted.getOrDefault(place.getClone(), List.of())))
                                .toList());
    }

    private static Json islands(CloneMatrix matrix, List<PlacedClone> order, double unit) {
        var islands = new TreeMap<Integer, List<Layouts.Piece>>();
        order.forEach(place -> islands.computeIfAbsent(place.getIsland() + 1, island -> new ArrayList<>())
                .add(new Layouts.Piece(
                        matrix.nameOf(place.getClone()), unit * place.getStart(), unit * place.getEnd(), 0, false)));
        return Layouts.draw(
                "Where the clones lie",
                "clones",
                unit == 1 ? "clone lengths" : "bases",
                Map.of(
                        "The map",
                        islands.entrySet().stream()
                                .map(island -> Layouts.Track.around("island " + island.getKey(), island.getValue()))
                                .toList()));
    }
}
