package org.urtext.mapping.core.placement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where each clone starts and ends; one may lie inside another. The ends in order are its interleaving, and between two
 * neighbouring ones lies an atomic interval. Interval {@code i} follows end {@code i}.
 */
public final class Placement {
    private final double[] starts;
    private final double[] ends;
    /** Twice the clone, plus 1 for its right end. */
    private final int[] events;
    /** For a right end, the clone's rank from 1 among the active ones, in the order in which they started. */
    private final int[] ranks;

    private final int[] heights;

    /** Where ends coincide, right ends come first, so that clones that touch do not overlap. */
    public Placement(double[] starts, double[] ends) {
        this(starts, ends, sortedEvents(starts, ends));
    }

    private Placement(double[] starts, double[] ends, int[] events) {
        this.starts = starts;
        this.ends = ends;
        this.events = events;
        ranks = new int[events.length];
        heights = new int[events.length];
        var active = new IntArrayList();
        for (int event = 0; event < events.length; event++) {
            if (isStart(event)) {
                active.add(cloneOf(event));
            } else {
                ranks[event] = active.indexOf(cloneOf(event)) + 1;
                active.removeInt(ranks[event] - 1);
            }
            heights[event] = active.size();
        }
    }

    private static int[] sortedEvents(double[] starts, double[] ends) {
        int[] events = IntStream.range(0, 2 * starts.length).toArray();
        IntToDoubleFunction position = code -> code % 2 == 0 ? starts[code / 2] : ends[code / 2];
        IntArrays.mergeSort(events, (first, second) -> {
            int order = Double.compare(position.applyAsDouble(first), position.applyAsDouble(second));
            return order != 0 ? order : second % 2 - first % 2;
        });
        return events;
    }

    /** Clones of length 1. */
    public static Placement ofUnits(double[] starts) {
        return new Placement(
                starts, Arrays.stream(starts).map(start -> start + 1).toArray());
    }

    /** The same interleaving, with its ends at these places. */
    Placement withPositions(double[] positions) {
        double[] newStarts = new double[clones()];
        double[] newEnds = new double[clones()];
        for (int event = 0; event < events.length; event++) {
            (isStart(event) ? newStarts : newEnds)[cloneOf(event)] = positions[event];
        }
        return new Placement(newStarts, newEnds, events);
    }

    Placement mirrored() {
        return new Placement(
                Arrays.stream(ends).map(end -> -end).toArray(),
                Arrays.stream(starts).map(start -> -start).toArray(),
                IntStream.range(0, events.length)
                        .map(event -> events[events.length - 1 - event] ^ 1)
                        .toArray());
    }

    public int clones() {
        return starts.length;
    }

    public double start(int clone) {
        return starts[clone];
    }

    public double end(int clone) {
        return ends[clone];
    }

    public int events() {
        return events.length;
    }

    public double position(int event) {
        return isStart(event) ? starts[cloneOf(event)] : ends[cloneOf(event)];
    }

    double[] positions() {
        return IntStream.range(0, events.length).mapToDouble(this::position).toArray();
    }

    boolean isStart(int event) {
        return events[event] % 2 == 0;
    }

    public int cloneOf(int event) {
        return events[event] / 2;
    }

    int rank(int event) {
        return ranks[event];
    }

    /** The clones over an interval; 0 in a gap, and after the last end. */
    int height(int interval) {
        return heights[interval];
    }

    /** 0 after the last end. */
    double length(int interval) {
        return interval + 1 == events.length ? 0 : Math.max(0, position(interval + 1) - position(interval));
    }

    /** The sum of the heights, which the time of a sweep follows. */
    public long size() {
        return Arrays.stream(heights).asLongStream().sum();
    }

    /** The length that clones cover. */
    public double covered() {
        return IntStream.range(0, events.length)
                .filter(interval -> heights[interval] > 0)
                .mapToDouble(this::length)
                .sum();
    }

    /** For each clone, its island, numbered from 0 at the left. */
    public int[] islands() {
        int[] islands = new int[clones()];
        int island = 0;
        for (int event = 0; event < events.length; event++) {
            islands[cloneOf(event)] = island;
            island += heights[event] == 0 ? 1 : 0;
        }
        return islands;
    }
}
