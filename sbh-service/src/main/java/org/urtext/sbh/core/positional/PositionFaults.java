package org.urtext.sbh.core.positional;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Kmers;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.spectrum.Placements;

/** The reasons that positions rule out every sequence. Positions come in from 0 and go out from 1. */
final class PositionFaults {
    private static final int MOST_NAMED = 10;

    private PositionFaults() {}

    static Fault empty(int position) {
        return new Fault(
                "EMPTY_POSITION",
                "No k-mer is left that may stand at position " + (position + 1) + ".",
                List.of(),
                OptionalInt.of(position + 1));
    }

    static Fault noPlace(Placements spectrum, int copy) {
        String kmer = Kmers.text(spectrum.kmers()[copy], spectrum.k());
        return new Fault(
                "NO_PLACE",
                kmer + " fits at none of its positions, the last of which is " + (spectrum.last(copy) + 1) + ".",
                List.of(kmer),
                OptionalInt.of(spectrum.last(copy) + 1));
    }

    static Fault noPath(Placements spectrum, int position) {
        List<String> allowed = name(spectrum, copy -> spectrum.allows(copy, position));
        if (allowed.isEmpty()) {
            return empty(position);
        }
        List<String> due = name(spectrum, copy -> spectrum.last(copy) == position);
        return new Fault(
                "NO_PATH",
                "No sequence gets past position " + (position + 1) + ", which allows " + String.join(", ", allowed)
                        + (allowed.size() == MOST_NAMED ? " and perhaps more" : "")
                        + (due.isEmpty() || due.equals(allowed)
                                ? "."
                                : ", and is the last for " + String.join(", ", due) + "."),
                Stream.concat(due.stream(), allowed.stream()).distinct().toList(),
                OptionalInt.of(position + 1));
    }

    private static List<String> name(Placements spectrum, IntPredicate isNamed) {
        return IntStream.range(0, spectrum.size())
                .filter(isNamed)
                .mapToObj(copy -> Kmers.text(spectrum.kmers()[copy], spectrum.k()))
                .distinct()
                .limit(MOST_NAMED)
                .toList();
    }

    /** The positions that no k-mer is given, which needs no search. */
    static List<Fault> uncovered(Placements spectrum) {
        int[] changes = new int[spectrum.size() + 1];
        for (int at = 0; at < spectrum.ranges().length; at += 2) {
            changes[spectrum.ranges()[at]]++;
            changes[spectrum.ranges()[at + 1] + 1]--;
        }
        var faults = new ArrayList<Fault>();
        int depth = 0;
        for (int position = 0; position < spectrum.size() && faults.size() < Fault.MOST_REPORTED; position++) {
            depth += changes[position];
            if (depth == 0) {
                faults.add(empty(position));
            }
        }
        return faults;
    }
}
