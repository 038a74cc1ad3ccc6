package org.urtext.phylo.core.likelihood;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds estimates, so that what a user reads is short and is exactly what later steps compute with. */
public final class Decimals {
    private Decimals() {}

    public static double round(double value, int significantDigits) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(significantDigits))
                        .doubleValue()
                : value;
    }
}
