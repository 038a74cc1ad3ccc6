package org.urtext.sbh.core.trace;

import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.align.Script;

/** Matches between two sequences that rise in both, as each letter's partner or {@link #NONE}. */
public record PairTrace(int first, int second, int[] inSecond, int[] inFirst) {
    public static final int NONE = -1;

    /** The weight of two equal bases. It is divisible by the size of every set. */
    public static final int FULL = 12;

    /** The share of their bases that two codes have in common. */
    public static int weight(byte one, byte other) {
        return FULL * Integer.bitCount(one & other) / Integer.bitCount(one | other);
    }

    public static PairTrace of(int first, int firstLength, int second, int secondLength, Alignment alignment) {
        PairTrace trace = empty(first, firstLength, second, secondLength);
        int one = alignment.first().from();
        int other = alignment.second().from();
        for (byte step : alignment.steps()) {
            if (step == Script.MATCH) {
                trace.match(one, other);
            }
            one += step == Script.SECOND_ONLY ? 0 : 1;
            other += step == Script.FIRST_ONLY ? 0 : 1;
        }
        return trace;
    }

    public static PairTrace empty(int first, int firstLength, int second, int secondLength) {
        var trace = new PairTrace(first, second, new int[firstLength], new int[secondLength]);
        Arrays.fill(trace.inSecond, NONE);
        Arrays.fill(trace.inFirst, NONE);
        return trace;
    }

    public void match(int one, int other) {
        inSecond[one] = other;
        inFirst[other] = one;
    }

    int other(int sequence) {
        return first + second - sequence;
    }

    int partner(int sequence, int position) {
        return (sequence == first ? inSecond : inFirst)[position];
    }

    /** Of the matches within a span of each. */
    long weight(List<byte[]> sequences, int firstFrom, int firstTo, int secondFrom, int secondTo) {
        long weight = 0;
        for (int one = firstFrom; one < firstTo; one++) {
            if (inSecond[one] >= secondFrom && inSecond[one] < secondTo) {
                weight += weight(sequences.get(first)[one], sequences.get(second)[inSecond[one]]);
            }
        }
        return weight;
    }
}
