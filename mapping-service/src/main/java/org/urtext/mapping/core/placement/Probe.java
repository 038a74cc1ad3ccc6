package org.urtext.mapping.core.placement;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * A probe's cells, by clone, and its model.
 *
 * @param rate its mean occurrences in a length of 1
 */
public record Probe(byte[] cells, double rate, double falsePositives, double falseNegatives) {
    /** Without a given rate, each probe has the one that explains how often it is positive in clones of this length. */
    public static List<Probe> all(
            Hybridizations data,
            OptionalDouble rate,
            double cloneLength,
            double falsePositives,
            double falseNegatives) {
        double least = 0.5 / (data.clones() + 1);
        return IntStream.range(0, data.probes())
                .mapToObj(probe -> {
                    double marked = (data.frequency(probe) - falsePositives) / (1 - falsePositives - falseNegatives);
                    double estimate = -Math.log1p(-Math.max(least, Math.min(1 - least, marked))) / cloneLength;
                    return new Probe(data.column(probe), rate.orElse(estimate), falsePositives, falseNegatives);
                })
                .toList();
    }

    /** The chance of a clone's cell if the probe occurs in it. */
    double ifMarked(int clone) {
        return chance(cells[clone], 1 - falseNegatives, falseNegatives);
    }

    double ifUnmarked(int clone) {
        return chance(cells[clone], falsePositives, 1 - falsePositives);
    }

    private static double chance(byte cell, double positive, double negative) {
        return cell == Hybridizations.UNKNOWN ? 1 : cell == Hybridizations.POSITIVE ? positive : negative;
    }
}
