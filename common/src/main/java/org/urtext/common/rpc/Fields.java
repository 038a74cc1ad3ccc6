package org.urtext.common.rpc;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Seeds;

/** Reads the numbers of a request, with their ranges. */
public final class Fields {
    private Fields() {}

    /** {@code what} follows "The". */
    public static double between(double value, double least, double most, String what) {
        InputException.check(
                value >= least && value <= most,
                "The " + what + " must be from " + plain(least) + " to " + plain(most) + ".");
        return value;
    }

    public static int count(int value, int least, int most, String what) {
        between(value, least, most, what);
        return value;
    }

    public static OptionalDouble optional(boolean isSet, double value, double least, double most, String what) {
        return isSet ? OptionalDouble.of(between(value, least, most, what)) : OptionalDouble.empty();
    }

    public static long seed(boolean isSet, long seed) {
        return isSet ? seed : Seeds.DEFAULT;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
