package org.urtext.sbh.core.euler;

import java.math.BigInteger;

/** How many different sequences fit: exactly so many, or at least so many. */
public record SolutionCount(BigInteger value, boolean isExact) {
    /** Longer numbers take longer to print than to find, and tell nothing more. */
    private static final int MOST_DIGITS = 100_000;

    /** A number with more bits is past the most digits. */
    static final int MOST_BITS = (int) Math.ceil(MOST_DIGITS * Math.log(10) / Math.log(2));

    public static SolutionCount exactly(BigInteger value) {
        return value.bitLength() > MOST_BITS ? tooLong() : new SolutionCount(value, true);
    }

    public static SolutionCount atLeast(BigInteger value) {
        return value.bitLength() > MOST_BITS ? tooLong() : new SolutionCount(value, false);
    }

    static SolutionCount tooLong() {
        return new SolutionCount(BigInteger.TEN.pow(MOST_DIGITS), false);
    }
}
