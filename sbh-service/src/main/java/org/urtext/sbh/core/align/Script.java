package org.urtext.sbh.core.align;

import java.util.Arrays;

/** An edit script as it is written: one step a column of a pairwise alignment. */
public final class Script {
    public static final byte MATCH = 0;
    public static final byte SUBSTITUTION = 1;
    public static final byte FIRST_ONLY = 2;
    public static final byte SECOND_ONLY = 3;

    byte[] steps = new byte[1024];
    int size;

    void reserve(int more) {
        if (size + more > steps.length) {
            steps = Arrays.copyOf(steps, 2 * (size + more));
        }
    }

    void append(byte[] more, int from, int to) {
        reserve(to - from);
        System.arraycopy(more, from, steps, size, to - from);
        size += to - from;
    }

    static int firstLength(byte[] steps, int from, int to) {
        return to - from - count(steps, from, to, SECOND_ONLY);
    }

    static int secondLength(byte[] steps, int from, int to) {
        return to - from - count(steps, from, to, FIRST_ONLY);
    }

    static int count(byte[] steps, int from, int to, byte step) {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += ((steps[at] ^ step) - 1) >>> 31;
        }
        return count;
    }
}
