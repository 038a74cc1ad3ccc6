package org.urtext.sbh.core.refine;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The live states of one column of a beam search, each with its best score and the last step of its path. */
final class Frontier {
    static final int CAPACITY = 1 << 14;

    private static final int EMPTY = -1;
    private static final int STATE_BITS = 2;

    final long[] scores = new long[CAPACITY];
    final int[] steps = new int[CAPACITY];
    int size;

    private final long[] keys = new long[CAPACITY];
    private final int[] table = new int[2 * CAPACITY];
    private final IntArrayList usedSlots = new IntArrayList();

    Frontier() {
        Arrays.fill(table, EMPTY);
    }

    /** The last k - 1 bases, or all if there are fewer, under a leading 1. */
    long tail(int index) {
        return keys[index] >>> STATE_BITS;
    }

    int state(int index) {
        return (int) keys[index] & ((1 << STATE_BITS) - 1);
    }

    /**
     * Returns the index at which to put the step, or a negative number if the offer is no better than an earlier one.
     * States before {@code firstOpen} have been continued already, so a better offer for one of them is added anew.
     */
    int offer(long tail, int state, long score, int firstOpen) {
        long key = tail << STATE_BITS | state;
        int slot = (int) HashCommon.mix(key) & (table.length - 1);
        while (table[slot] != EMPTY && keys[table[slot]] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        int index = table[slot];
        if ((index != EMPTY && score <= scores[index]) || size == CAPACITY - 1) {
            return EMPTY;
        }
        if (index < firstOpen) {
            index = size++;
            usedSlots.add(slot);
            table[slot] = index;
            keys[index] = key;
        }
        scores[index] = score;
        return index;
    }

    /** The score that at most so many of the states from an index on exceed. */
    long scoreOfRank(int from, int rank) {
        if (size - from <= rank) {
            return Long.MIN_VALUE;
        }
        long[] sorted = Arrays.copyOfRange(scores, from, size);
        Arrays.sort(sorted);
        return sorted[sorted.length - rank];
    }

    /** Keeps the best few at or above a score, with the very best first. Nothing can be offered afterwards. */
    void prune(long least, int most) {
        long bar = Math.max(least, scoreOfRank(0, most));
        int ties = most;
        int kept = 0;
        int best = 0;
        for (int index = 0; index < size; index++) {
            if (scores[index] > bar || (scores[index] == bar && ties-- > 0)) {
                copy(index, kept);
                best = scores[kept] > scores[best] ? kept : best;
                kept++;
            }
        }
        size = kept;
        copy(0, size);
        copy(best, 0);
        copy(size, best);
    }

    private void copy(int from, int to) {
        keys[to] = keys[from];
        scores[to] = scores[from];
        steps[to] = steps[from];
    }

    void clear() {
        for (int at = 0; at < usedSlots.size(); at++) {
            table[usedSlots.getInt(at)] = EMPTY;
        }
        usedSlots.clear();
        size = 0;
    }
}
