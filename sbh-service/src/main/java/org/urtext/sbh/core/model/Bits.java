package org.urtext.sbh.core.model;

/** Base-2 logarithms as whole numbers, so that sums are exact and ties fall the same way everywhere. */
public final class Bits {
    /** The lowest bits of every score are zero. A table keeps its way back in them. */
    public static final int TAG_BITS = 4;

    public static final long ONE = 1L << 24;
    /** A dozen of these can be added without overflow. */
    public static final long IMPOSSIBLE = -(1L << 59);

    private Bits() {}

    public static long of(double bits) {
        return Math.round(bits * (ONE >> TAG_BITS)) << TAG_BITS;
    }

    public static long ofProbability(double probability) {
        return probability <= 0 ? IMPOSSIBLE : of(log2(probability));
    }

    public static double log2(double value) {
        return StrictMath.log(value) / StrictMath.log(2);
    }

    public static double toDouble(long score) {
        return (double) score / ONE;
    }

    public static boolean isPossible(long score) {
        return score > IMPOSSIBLE / 2;
    }

    public static long plus(long first, long second) {
        return Math.max(IMPOSSIBLE, first + second);
    }
}
