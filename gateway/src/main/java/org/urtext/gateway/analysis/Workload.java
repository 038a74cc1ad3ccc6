package org.urtext.gateway.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Items that can be worked on apart, such as rows or replicates, and a rough idea of their cost on one core. It is cut
 * by the input alone, so that a job that is resumed elsewhere finds the blocks that were finished.
 *
 * @param secondsBefore the time for all items before a given one
 * @param setUpSeconds what each block costs besides, mostly to send and read the input again
 */
public record Workload(int items, IntToDoubleFunction secondsBefore, double setUpSeconds) {
    private static final double LEAST_SECONDS_A_BLOCK = 0.25;
    private static final double MOST_SET_UP_SHARE = 0.2;
    private static final int MOST_BLOCKS = 256;

    /** A run of items. */
    public record Block(int first, int count) {}

    public static Workload even(int items, double secondsEach, double setUpSeconds) {
        return new Workload(items, item -> item * secondsEach, setUpSeconds);
    }

    /** The rows of a lower triangle, where row i has i pairs. */
    public static Workload triangle(int rows, double secondsAPair, double setUpSeconds) {
        return new Workload(rows, row -> row * (row - 1.0) / 2 * secondsAPair, setUpSeconds);
    }

    Block whole() {
        return new Block(0, items);
    }

    /** Blocks of about equal cost. */
    List<Block> blocks() {
        double total = secondsBefore.applyAsDouble(items);
        double leastEach = Math.max(LEAST_SECONDS_A_BLOCK, setUpSeconds / MOST_SET_UP_SHARE);
        int count = (int) Math.max(1, Math.min(Math.min(MOST_BLOCKS, items), total / leastEach));
        var blocks = new ArrayList<Block>();
        int first = 0;
        for (int end = 1; end < items && blocks.size() < count - 1; end++) {
            double goal = total * (blocks.size() + 1) / count;
            if (secondsBefore.applyAsDouble(end) + secondsBefore.applyAsDouble(end + 1) >= 2 * goal) {
                blocks.add(new Block(first, end - first));
                first = end;
            }
        }
        blocks.add(new Block(first, items - first));
        return blocks;
    }
}
