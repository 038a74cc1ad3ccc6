package org.urtext.gateway.format.text;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads decimal numbers the same way in every locale, with a point or a comma. */
public final class Numbers {
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d+)?");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private Numbers() {}

    /** The finite number that the text is, or else NaN. */
    public static double parse(String text) {
        return parse(text, 0, text.length());
    }

    public static double parse(String text, int from, int to) {
        if (to - from > EXACT_DIGITS) {
            return parseInFull(text.substring(from, to));
        }
        // Both the digits and the power of ten are exact as doubles, so their quotient is correctly rounded.
        long digits = 0;
        int point = -1;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == '.' && point < 0 && to - from > 1) {
                point = i;
            } else {
                return parseInFull(text.substring(from, to));
            }
        }
        return from == to ? Double.NaN : digits / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
    }

    private static double parseInFull(String text) {
        String plain = text.replace('\u2212', '-');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text));
    }

    /** True for one or more digits and nothing else. */
    public static boolean isDigits(String text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return from < to;
    }

    /** Such as 48,502, whose comma may as well mark decimals. */
    public static boolean mayGroupThousands(String text) {
        return text.indexOf(',') > 0 && GROUPED.matcher(text).matches();
    }
}
