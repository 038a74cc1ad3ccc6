package org.urtext.phylo.core.likelihood;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;

/**
 * Spreads blocks of site patterns over the threads, and keeps their working memory from one pass to the next.
 * Where the blocks begin depends on the data alone, so sums over blocks are the same on any number of threads.
 */
public final class BlockRunner {
    /** Long enough for vector loops to pay, and short enough for the arrays of one node to stay in the nearest cache. */
    private static final int CELLS_A_NODE = 20 * 144;

    private static final int FEWEST_PATTERNS = 16;
    private static final double MOST_BYTES_A_THREAD = 1 << 30;

    private final RunControl control;
    private final Queue<double[][][][]> spare = new ConcurrentLinkedQueue<>();

    public BlockRunner(RunControl control) {
        this.control = control;
    }

    public RunControl control() {
        return control;
    }

    /** The number of blocks. It is even, unless it is 1, so that two cores share them equally. */
    public static int count(TreeData data, int categories) {
        double affordable = MOST_BYTES_A_THREAD / bytes(data, categories, 1);
        double longest = Math.max(
                FEWEST_PATTERNS,
                Math.min((double) CELLS_A_NODE / data.patterns().states(), affordable));
        int count = (int) Math.ceil(data.patterns().count() / longest);
        return count == 1 ? 1 : count + count % 2;
    }

    /** The memory of a pass with two sets of tables. */
    public static double bytesOnOneThread(TreeData data, int categories) {
        return 2 * BranchTables.bytes(data, categories) + bytes(data, categories, longest(data, categories));
    }

    private static int longest(TreeData data, int categories) {
        int count = count(data, categories);
        return (data.patterns().count() + count - 1) / count;
    }

    private static double bytes(TreeData data, int categories, int patterns) {
        return (8.0 * patterns + 24)
                * data.innerNodes().length
                * categories
                * data.patterns().states();
    }

    public void forEach(String stage, TreeData data, int categories, Consumer<Block> task) {
        int patterns = data.patterns().count();
        int count = count(data, categories);
        int longest = longest(data, categories);
        double least = bytesOnOneThread(data, categories);
        double bytesEach = bytes(data, categories, longest);
        RunControl shared =
                control.withThreadsUpTo((int) Math.min(count, 1 + (Memory.limit() - least) / 2 / bytesEach));
        Memory.require(
                least + (shared.threads() - 1) * bytesEach,
                "An alignment of " + data.patterns().names().size() + " sequences");
        shared.forEach(stage, count, index -> {
            int first = (int) ((long) patterns * index / count);
            int end = (int) ((long) patterns * (index + 1) / count);
            double[][][][] memory = borrow(data, categories, longest);
            task.accept(new Block(index, first, end - first, data, memory));
            spare.add(memory);
        });
    }

    private double[][][][] borrow(TreeData data, int categories, int patterns) {
        int nodes = data.innerNodes().length;
        int states = data.patterns().states();
        double[][][][] memory = spare.poll();
        if (memory != null
                && memory.length == nodes
                && memory[0].length >= categories
                && memory[0][0].length == states
                && memory[0][0][0].length >= patterns) {
            return memory;
        }
        memory = new double[nodes][][][];
        for (int slot = 0; slot < nodes; slot++) {
            control.checkpoint();
            memory[slot] = new double[categories][states][patterns];
        }
        return memory;
    }
}
