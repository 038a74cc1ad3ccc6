package org.urtext.rearrangement.core.dcj;

import java.util.function.DoubleUnaryOperator;

/** Makes up for the events that later ones hide. */
public final class DcjCorrection {
    private DcjCorrection() {}

    /**
     * Estimates how many random events led to a distance, among so many adjacencies. Berestycki and Durrett (2006), Probab.
     * Theory Relat. Fields 136:203-233: after c N / 2 events the distance is c N / 2 while c is at most 1, and then
     * N (1 - (x - x^2 / 2) / c), where x is the number below 1 with x exp(-x) = c exp(-c).
     */
    public static double estimateEvents(int distance, int adjacencies) {
        if (2 * distance <= adjacencies) {
            return distance;
        }
        // With u = c - x, both have closed forms: x = u / expm1(u), and c = x + u.
        DoubleUnaryOperator lesser = u -> u / Math.expm1(u);
        double share = Math.min(distance, adjacencies - 1.0) / adjacencies;
        double low = 1e-9;
        double high = 50;
        for (int i = 0; i < 60; i++) {
            double u = (low + high) / 2;
            double x = lesser.applyAsDouble(u);
            if (1 - (x - x * x / 2) / (x + u) < share) {
                low = u;
            } else {
                high = u;
            }
        }
        return Math.max(distance, adjacencies * (lesser.applyAsDouble(low) + low) / 2);
    }
}
