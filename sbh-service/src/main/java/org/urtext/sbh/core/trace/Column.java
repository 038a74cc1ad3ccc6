package org.urtext.sbh.core.trace;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/** A column of a multiple alignment: the sequences that have a letter in it. Each gives its next letter. */
public record Column(int[] sequences) {
    boolean has(int sequence) {
        return Arrays.stream(sequences).anyMatch(member -> member == sequence);
    }

    boolean isApartFrom(Column other) {
        return Arrays.stream(sequences).noneMatch(other::has);
    }

    Column with(Column other) {
        return new Column(Ints.concat(sequences, other.sequences));
    }
}
