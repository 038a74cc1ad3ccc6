package org.urtext.gateway.format.genes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.urtext.gateway.format.text.Numbers;

/**
 * The numbers that stand for genes in requests. A gene named by a plain number keeps it. Others are numbered from 2^30
 * upwards, in the end alphabetically, so that no number depends on where in the file a gene first stands.
 */
public final class GeneNames {
    private static final int FIRST_NAMED = 1 << 30;
    private static final int MOST_DIGITS = 9;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    int numberOf(String text, int from, int to) {
        if (to - from <= MOST_DIGITS && text.charAt(from) != '0' && Numbers.isDigits(text, from, to)) {
            return Integer.parseInt(text, from, to, 10);
        }
        return numbers.computeIfAbsent(text.substring(from, to), name -> {
            names.add(name);
            return FIRST_NAMED + names.size() - 1;
        });
    }

    /** Puts the names in order, and returns what that does to a signed gene. */
    IntUnaryOperator sort() {
        Collections.sort(names);
        int[] renumbered = new int[names.size()];
        for (int index = 0; index < renumbered.length; index++) {
            renumbered[requireNonNull(numbers.put(names.get(index), FIRST_NAMED + index)) - FIRST_NAMED] =
                    FIRST_NAMED + index;
        }
        return gene ->
                Math.abs(gene) < FIRST_NAMED ? gene : Integer.signum(gene) * renumbered[Math.abs(gene) - FIRST_NAMED];
    }

    public boolean areAllNumbers() {
        return names.isEmpty();
    }

    /** With a minus for the reverse strand. */
    public String nameOf(int gene) {
        return Math.abs(gene) < FIRST_NAMED
                ? Integer.toString(gene)
                : (gene < 0 ? "-" : "") + names.get(Math.abs(gene) - FIRST_NAMED);
    }
}
