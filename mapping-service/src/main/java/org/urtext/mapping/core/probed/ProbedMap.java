package org.urtext.mapping.core.probed;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A map from a probed partial digest: a letter for each length, ascending. B is the shortest; X and Y each share one of
 * its ends; N is any other.
 */
public record ProbedMap(String labels, double cost) {
    static final Comparator<ProbedMap> CHEAPEST_FIRST =
            Comparator.comparingDouble(ProbedMap::cost).thenComparing(ProbedMap::labels);

    /** How far each further site on one side lies from the end of B. */
    public double[] distances(double[] lengths, char side) {
        return IntStream.range(0, lengths.length)
                .filter(index -> labels.charAt(index) == side)
                .mapToDouble(index -> lengths[index] - lengths[0])
                .toArray();
    }
}
