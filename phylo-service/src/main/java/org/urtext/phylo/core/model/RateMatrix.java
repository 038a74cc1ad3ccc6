package org.urtext.phylo.core.model;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;

/**
 * A reversible rate matrix Q with one expected change per unit of length, as its eigendecomposition
 * {@code Q[x][y] = sum over k of right[x * S + k] * eigenvalues[k] * left[k * S + y]}.
 */
public record RateMatrix(double[] eigenvalues, double[] right, double[] left) {
    private static final double ROUNDING_NOISE = 1e-12;

    /** Scaling rows by the roots of the frequencies, and columns by their inverses, makes Q symmetric. */
    static RateMatrix of(double[] exchangeabilities, double[] frequencies) {
        int states = frequencies.length;
        double[][] symmetric = new double[states][states];
        double changes = 0;
        int pair = 0;
        for (int x = 1; x < states; x++) {
            for (int y = 0; y < x; y++) {
                double rate = exchangeabilities[pair++];
                symmetric[x][y] = rate * Math.sqrt(frequencies[x] * frequencies[y]);
                symmetric[y][x] = symmetric[x][y];
                symmetric[x][x] -= rate * frequencies[y];
                symmetric[y][y] -= rate * frequencies[x];
                changes += 2 * rate * frequencies[x] * frequencies[y];
            }
        }
        var decomposition =
                new EigenDecompositionSymmetric(new Array2DRowRealMatrix(symmetric, false).scalarMultiply(1 / changes));
        RealMatrix vectors = decomposition.getV();
        double[] eigenvalues = decomposition.getEigenvalues();
        double noise = -ROUNDING_NOISE
                * Arrays.stream(eigenvalues).map(Math::abs).max().orElseThrow();
        double[] right = new double[states * states];
        double[] left = new double[states * states];
        for (int k = 0; k < states; k++) {
            // The stationary eigenvalue must be exactly 0, or probabilities would drift on very long branches.
            eigenvalues[k] = eigenvalues[k] > noise ? 0 : eigenvalues[k];
            for (int x = 0; x < states; x++) {
                right[x * states + k] = vectors.getEntry(x, k) / Math.sqrt(frequencies[x]);
                left[k * states + x] = vectors.getEntry(x, k) * Math.sqrt(frequencies[x]);
            }
        }
        return new RateMatrix(eigenvalues, right, left);
    }

    public int states() {
        return eigenvalues.length;
    }
}
