package org.urtext.sbh.core.overlap;

/**
 * How unlikely an alignment is by chance: minus the base-4 logarithm of Chvátal and Sankoff's bound on the probability of
 * a common subsequence (Kececioglu 1991, section 2.1). Takes time linear in the unmatched letters.
 */
public final class Likelihood {
    private static final double LARGE = 1e150;

    private Likelihood() {}

    public static double of(int matches, int unmatched) {
        // The count of supersequences, over 4^i, grows by these factors with each further letter i.
        double[] growth = new double[unmatched + 1];
        double newest = 1;
        for (int letter = 1; letter <= unmatched; letter++) {
            double added = newest * 0.75 * (matches + letter - 1) / letter;
            growth[letter] = 1 + added;
            newest = added / growth[letter];
        }
        int half = unmatched / 2;
        double logarithm = logProduct(growth, half) + logProduct(growth, unmatched - half);
        // The terms of the sum over ways to share the letters are symmetric, and taken relative to the middle one.
        double sum = unmatched % 2 == 0 ? 1 : 2;
        double term = 1;
        for (int fewer = half; fewer > 0 && term > 1e-18; fewer--) {
            term *= growth[unmatched - fewer + 1] / growth[fewer];
            sum += 2 * term;
        }
        return matches - (logarithm + StrictMath.log(sum / (unmatched + 1))) / StrictMath.log(4);
    }

    private static double logProduct(double[] factors, int last) {
        double logarithm = 0;
        double product = 1;
        for (int at = 1; at <= last; at++) {
            product *= factors[at];
            if (product > LARGE) {
                logarithm += StrictMath.log(product);
                product = 1;
            }
        }
        return logarithm + StrictMath.log(product);
    }
}
