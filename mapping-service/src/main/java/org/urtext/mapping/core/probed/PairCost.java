package org.urtext.mapping.core.probed;

/** What it costs that a measured length differs from a computed one: the squared difference on some scale. */
public enum PairCost {
    /** For a gel, where the error in the distance run is constant. */
    RECIPROCAL,
    /** For an error in proportion to the length. */
    LOGARITHMIC,
    /** For a constant error. */
    LINEAR;

    double scale(double length) {
        return switch (this) {
            case RECIPROCAL -> 1 / length;
            case LOGARITHMIC -> Math.log(length);
            case LINEAR -> length;
        };
    }

    /** About the cost of an error of one part in {@code parts}. */
    double ofShare(double length, int parts) {
        double slope = switch (this) {
            case RECIPROCAL -> 1 / length;
            case LOGARITHMIC -> 1;
            case LINEAR -> length;
        };
        return Math.pow(slope / parts, 2);
    }
}
