package org.urtext.mapping.rpc;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Names;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.placement.Marking;
import org.urtext.mapping.core.placement.Placement;
import org.urtext.mapping.core.placement.Probe;
import org.urtext.proto.mapping.v1.Clone;
import org.urtext.proto.mapping.v1.Mark;
import org.urtext.proto.mapping.v1.PlacedClone;
import org.urtext.proto.mapping.v1.Suspect;

/** Checks and converts hybridization data and its markings. */
final class CloneMessages {
    static final int MOST_CLONES = 20_000;
    static final int MOST_PROBES = 100_000;

    private static final double BYTES_A_CELL = 40;

    private CloneMessages() {}

    static void requireRoom(int clones, int probes) {
        if (clones > MOST_CLONES || probes > MOST_PROBES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "There are " + clones + " clones and " + probes + " probes, and the limits are " + MOST_CLONES
                            + " and " + MOST_PROBES + ".");
        }
        Memory.require(BYTES_A_CELL * clones * probes, "A matrix of " + clones + " clones and " + probes + " probes");
    }

    static Hybridizations read(List<Clone> clones) {
        InputException.check(
                !clones.isEmpty() && !clones.get(0).getCells().isEmpty(),
                "At least one clone and one probe are needed.");
        int probes = clones.get(0).getCells().length();
        requireRoom(clones.size(), probes);
        Names.requireUnique(clones.stream().map(Clone::getName).toList(), "clones");
        for (Clone clone : clones) {
            if (clone.getCells().length() != probes || !CharMatcher.anyOf("01?").matchesAllOf(clone.getCells())) {
                throw new InputException(
                                clone.getCells().length() == probes ? "INVALID_CELL" : "RAGGED_ROW",
                                "The clone " + Words.quote(clone.getName()) + " needs "
                                        + Words.count(probes, "cell", "cells") + ", each 0, 1 or ?.")
                        .with("name", clone.getName());
            }
        }
        return Hybridizations.of(clones.stream().map(Clone::getCells).toList());
    }

    /**
     * A placement as callers see it.
     *
     * @param numbers each clone's number in the request
     * @param origins where the coordinates of each clone's island are counted from
     */
    record View(Placement placement, int[] numbers, int[] islands, double[] origins) {
        PlacedClone.Builder placeOf(int clone) {
            return PlacedClone.newBuilder()
                    .setClone(numbers[clone])
                    .setIsland(islands[clone])
                    .setStart(placement.start(clone) - origins[clone])
                    .setEnd(placement.end(clone) - origins[clone]);
        }

        void mark(List<Probe> probes, Consumer<Mark> marks, Consumer<Suspect> suspects, RunControl control) {
            for (int probe = 0; probe < probes.size(); probe++) {
                control.progress("marking probes", probe, probes.size());
                Marking marking = Marking.likeliest(placement, probes.get(probe));
                for (int interval : marking.intervals()) {
                    int clone = placement.cloneOf(interval);
                    marks.accept(Mark.newBuilder()
                            .setProbe(probe)
                            .setIsland(islands[clone])
                            .setStart(placement.position(interval) - origins[clone])
                            .setEnd(placement.position(interval + 1) - origins[clone])
                            .build());
                }
                for (int clone : marking.errors(placement, probes.get(probe))) {
                    suspects.accept(Suspect.newBuilder()
                            .setClone(numbers[clone])
                            .setProbe(probe)
                            .build());
                }
            }
        }
    }

    static OptionalDouble errorRate(boolean isSet, double value) {
        return Fields.optional(isSet, value, 0, 0.49, "chance of a false positive or negative");
    }
}
