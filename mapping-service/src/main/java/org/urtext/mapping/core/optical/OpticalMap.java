package org.urtext.mapping.core.optical;

import java.util.List;

/**
 * A map, and what it says about each molecule.
 *
 * @param length of the target in bases; the model's positions are shares of it
 * @param errors the standard error of each site's position, as a share too
 * @param occurrences the expected number of molecules that show each site
 */
public record OpticalMap(
        double length,
        OpticalModel model,
        double[] errors,
        double[] occurrences,
        List<Call> calls,
        double logLikelihood) {
    /** A site's 95% interval reaches so many standard errors each way. */
    public static final double ERRORS_AN_INTERVAL = 1.96;

    public enum Orientation {
        FORWARD,
        REVERSED,
        UNDECIDED,
        FAULTY,
        WRONG_LENGTH;

        /** By the sign of the evidence for the direction given. */
        static Orientation of(double evidence) {
            return evidence > 0 ? FORWARD : evidence < 0 ? REVERSED : UNDECIDED;
        }

        Orientation turned() {
            return this == FORWARD ? REVERSED : this == REVERSED ? FORWARD : this;
        }
    }

    /** The chances are NaN for a molecule that was left out for its length. */
    public record Call(Orientation orientation, double forwardChance, double faultyChance) {
        Call turned() {
            return new Call(orientation.turned(), 1 - forwardChance, faultyChance);
        }
    }
}
