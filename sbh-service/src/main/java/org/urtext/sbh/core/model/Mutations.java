package org.urtext.sbh.core.model;

import org.urtext.common.core.InputException;

/** The chances, for each base, of a substitution and that a gap starts; and the chance that a gap goes on. */
public record Mutations(double substitution, double deletion, double insertion, double extension) {
    public Mutations {
        InputException.check(
                substitution >= 0 && substitution <= 0.75, "The rate of substitutions must be from 0 to 0.75.");
        InputException.check(
                deletion >= 0 && insertion >= 0 && deletion + insertion <= 0.5,
                "The rates of deletions and insertions cannot be negative, or add up to more than 0.5.");
        InputException.check(
                extension >= 0 && extension <= 0.99, "The chance that a gap goes on must be from 0 to 0.99.");
    }

    /** With gaps in the proportions of Pe'er and Shamir's simulations. */
    public static Mutations usual(double substitution) {
        return new Mutations(substitution, substitution / 3, substitution / 10, 0.5);
    }

    public Mutations only(Changes changes) {
        return new Mutations(
                substitution,
                changes == Changes.SUBSTITUTIONS ? 0 : deletion,
                changes == Changes.INDELS ? insertion : 0,
                extension);
    }
}
