package org.urtext.mapping.rpc;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Seeds;

/** Reads the numbers of a request, with their ranges. */
final class Fields {
    private Fields() {}

    /** {@code what} follows "The". */
    static double between(double value, double least, double most, String what) {
        InputException.check(
                value >= least && value <= most,
                "The " + what + " must be from " + plain(least) + " to " + plain(most) + ".");
        return value;
    }

    static int count(int value, int least, int most, String what) {
        between(value, least, most, what);
        return value;
    }

    static OptionalDouble optional(boolean isSet, double value, double least, double most, String what) {
        return isSet ? OptionalDouble.of(between(value, least, most, what)) : OptionalDouble.empty();
    }

    static OptionalDouble errorRate(boolean isSet, double value) {
        return optional(isSet, value, 0, 0.49, "chance of a false positive or negative");
    }

    static long seed(boolean isSet, long seed) {
        return isSet ? seed : Seeds.DEFAULT;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
