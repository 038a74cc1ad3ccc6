package org.urtext.mapping.core.probed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The digest with the most known maps for its size: the lengths 1 to N (Newberg and Naor 1993, Adv. Appl. Math.
 * 14:172-183). Each ordered factoring of N is a mixed radix, whose digits go to the two sides in turn.
 */
public final class WorstCase {
    private WorstCase() {}

    public static double[] lengths(int size) {
        return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
    }

    /** All but the trivial one, which is the factoring N itself. */
    public static List<ProbedMap> maps(int size) {
        return factorings(size).stream()
                .filter(factors -> factors.size() > 1)
                .map(factors -> new ProbedMap(labels(factors, size), 0))
                .sorted(ProbedMap.CHEAPEST_FIRST)
                .toList();
    }

    private static List<IntArrayList> factorings(int number) {
        var factorings = new ArrayList<IntArrayList>();
        if (number == 1) {
            factorings.add(new IntArrayList());
        }
        for (int factor = 2; factor <= number; factor++) {
            if (number % factor == 0) {
                for (IntArrayList factors : factorings(number / factor)) {
                    factors.add(factor);
                    factorings.add(factors);
                }
            }
        }
        return factorings;
    }

    private static String labels(IntArrayList factors, int size) {
        var labels = new StringBuilder();
        for (int value = 0; value < size; value++) {
            int sides = 0;
            int rest = value;
            for (int digit = 0; digit < factors.size(); digit++) {
                sides |= rest % factors.getInt(digit) == 0 ? 0 : 1 << (digit % 2);
                rest /= factors.getInt(digit);
            }
            labels.append("BXYN".charAt(sides));
        }
        return labels.toString();
    }
}
