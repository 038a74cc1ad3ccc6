package org.urtext.phylo.core.likelihood;

import java.util.stream.IntStream;
import org.urtext.phylo.core.model.RateMatrix;

/**
 * P(t) = exp(Qt) as a table {@code [x * width + code]}: the probability that state x becomes one of the states of a code.
 *
 * <p>It is computed as I + sum of expm1(eigenvalue * t) times a fixed projector, which keeps the small probabilities of
 * short branches accurate. A table costs O(S^3).
 */
public final class TransitionFormula {
    /** No probability is smaller, so that logarithms and quotients exist. The scaling in {@link Pruning} relies on it. */
    private static final double LEAST_PROBABILITY = 1e-40;

    private final double[] eigenvalues;
    private final double[] identity;
    private final double[][] projectors;

    public TransitionFormula(RateMatrix matrix, int[] setOfCode) {
        int states = matrix.states();
        int width = setOfCode.length;
        eigenvalues = matrix.eigenvalues();
        identity = new double[states * width];
        projectors = new double[states][states * width];
        for (int code = 0; code < width; code++) {
            for (int set = setOfCode[code]; set != 0; set &= set - 1) {
                int y = Integer.numberOfTrailingZeros(set);
                identity[y * width + code] = 1;
                for (int k = 0; k < states; k++) {
                    for (int x = 0; x < states; x++) {
                        projectors[k][x * width + code] +=
                                matrix.right()[x * states + k] * matrix.left()[k * states + y];
                    }
                }
            }
        }
    }

    /** For tables of S by S, between plain states. */
    public static TransitionFormula betweenStates(RateMatrix matrix) {
        return new TransitionFormula(
                matrix,
                IntStream.range(0, matrix.states()).map(state -> 1 << state).toArray());
    }

    public double[] probabilities(double rate, double length) {
        double[] weights = new double[eigenvalues.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = Math.expm1(eigenvalues[k] * rate * length);
        }
        double[] table = identity.clone();
        Kernels.addCombination(weights, 0, 1, projectors, table, table.length);
        clamp(table);
        return table;
    }

    private static void clamp(double[] table) {
        for (int i = 0; i < table.length; i++) {
            table[i] = Math.max(table[i], LEAST_PROBABILITY);
        }
    }

    /** The first or second derivative of the probabilities with respect to the length. */
    public double[] derivative(int order, double rate, double length) {
        double[] weights = new double[eigenvalues.length];
        for (int k = 0; k < weights.length; k++) {
            double speed = eigenvalues[k] * rate;
            weights[k] = (order == 1 ? speed : speed * speed) * Math.exp(speed * length);
        }
        double[] table = new double[identity.length];
        Kernels.addCombination(weights, 0, 1, projectors, table, table.length);
        return table;
    }
}
