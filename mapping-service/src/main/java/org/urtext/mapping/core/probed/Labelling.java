package org.urtext.mapping.core.probed;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Labels for the shortest so many lengths, sharing its beginning with others, and the least cost of any completion. */
record Labelling(@Nullable Labelling before, char label, int size, double cost) {
    /** Among equals the longest, which is nearest to an answer. */
    static final Comparator<Labelling> CHEAPEST_FIRST =
            Comparator.comparingDouble(Labelling::cost).thenComparingInt(labelling -> -labelling.size());

    /** Left and right cannot be told apart, so the second length is an X. */
    static final Labelling FIRST = new Labelling(new Labelling(null, 'B', 1, 0), 'X', 2, 0);

    String labels() {
        char[] labels = new char[size];
        for (Labelling last = this; last != null; last = last.before) {
            labels[last.size - 1] = last.label;
        }
        return new String(labels);
    }

    ProbedMap toMap() {
        return new ProbedMap(labels(), cost);
    }
}
