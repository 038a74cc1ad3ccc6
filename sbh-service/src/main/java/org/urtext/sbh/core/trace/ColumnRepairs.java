package org.urtext.sbh.core.trace;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.Dna;

/** Gathers letters that a trace leaves spread over neighbouring columns, where their votes would be divided or doubled. */
public final class ColumnRepairs {
    private ColumnRepairs() {}

    /** Merges a column with the next if no sequence has a letter in both (Kececioglu 1991, section 7.3.7). */
    public static List<Column> press(List<Column> columns) {
        var pressed = new ArrayList<Column>();
        for (Column column : columns) {
            int last = pressed.size() - 1;
            if (last >= 0 && pressed.get(last).isApartFrom(column)) {
                pressed.set(last, pressed.get(last).with(column));
            } else {
                pressed.add(column);
            }
        }
        return pressed;
    }

    /** Rows {@code a-}, {@code aa} and {@code -a} would vote for two a's. This makes them {@code -a}, {@code aa}, {@code -a}. */
    public static List<Column> joinSplit(List<Column> columns, List<byte[]> sequences) {
        var joined = new ArrayList<>(columns);
        int[] next = new int[sequences.size()];
        for (int at = 0; at + 1 < joined.size(); at++) {
            Column first = joined.get(at);
            Column second = joined.get(at + 1);
            int letter = commonest(first, sequence -> sequences.get(sequence)[next[sequence]]);
            if (letter
                    == commonest(
                            second,
                            sequence -> sequences.get(sequence)[next[sequence] + (first.has(sequence) ? 1 : 0)])) {
                IntPredicate slides =
                        sequence -> !second.has(sequence) && sequences.get(sequence)[next[sequence]] == letter;
                joined.set(
                        at,
                        new Column(Arrays.stream(first.sequences())
                                .filter(slides.negate())
                                .toArray()));
                joined.set(
                        at + 1,
                        second.with(new Column(
                                Arrays.stream(first.sequences()).filter(slides).toArray())));
            }
            Arrays.stream(joined.get(at).sequences()).forEach(sequence -> next[sequence]++);
        }
        joined.removeIf(column -> column.sequences().length == 0);
        return joined;
    }

    private static int commonest(Column column, IntUnaryOperator letterOf) {
        int[] counts = new int[Dna.ANY + 1];
        Arrays.stream(column.sequences()).forEach(sequence -> counts[letterOf.applyAsInt(sequence)]++);
        return Ints.indexOf(counts, Ints.max(counts));
    }
}
