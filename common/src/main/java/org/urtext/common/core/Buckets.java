package org.urtext.common.core;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The numbers from 0, grouped by a small key in linear time. Each group keeps their order. */
public final class Buckets {
    private final int[] starts;
    private final int[] items;

    public Buckets(int keys, int size, IntUnaryOperator keyOf) {
        starts = new int[keys + 2];
        items = new int[size];
        for (int item = 0; item < size; item++) {
            starts[keyOf.applyAsInt(item) + 2]++;
        }
        for (int key = 2; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int item = 0; item < size; item++) {
            items[starts[keyOf.applyAsInt(item) + 1]++] = item;
        }
    }

    public int start(int key) {
        return starts[key];
    }

    public int end(int key) {
        return starts[key + 1];
    }

    /** Takes an index from a key's start up to its end. */
    public int item(int at) {
        return items[at];
    }

    public IntStream items(int key) {
        return Arrays.stream(items, start(key), end(key));
    }
}
