package org.urtext.sbh.core.euler;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Work;

/**
 * The order in which Gaussian elimination takes the junctions of a graph's Laplacian, worked out once so that it can be
 * replayed in any arithmetic. The cheapest junction goes first (Markowitz 1957), until a dense core is left.
 *
 * <p>Only the entries off the diagonal are kept, as positive numbers, with a column for the root. A pivot is the sum of
 * its row, so nothing is ever subtracted (Grassmann, Taksar and Heyman 1985).
 *
 * @param entries the first value of each slot; those of fill-in are 0
 * @param core the slot of each entry of the core, or {@link #EMPTY}; the last column is the root's
 */
record Elimination(int[] entries, List<Pivot> pivots, int[][] core, long sparseCost) {
    static final int EMPTY = -1;

    private static final int DEAREST_SPARSE_PIVOT = 4096;
    private static final int MOST_SPARSE_UPDATES = 8_000_000;
    private static final int LARGEST_CORE = 4000;
    private static final int COST_OF_PLANNING = 40;

    /** Each of {@code targets}, row by row, gains a column entry times a row entry over the pivot. */
    record Pivot(int[] row, int[] column, int[] targets) {}

    /** Empty if the plan is past the budget, or too large to hold. */
    static Optional<Elimination> plan(Unitigs unitigs, int root, Work work) {
        return new Planner(unitigs, root).plan(work);
    }

    /** The multiplications of one replay. */
    double cost() {
        return sparseCost + Math.pow(core.length, 3) / 3;
    }

    private static final class Planner {
        private final int root;
        private final List<Int2IntLinkedOpenHashMap> rows = new ArrayList<>();
        private final List<IntLinkedOpenHashSet> columns = new ArrayList<>();
        private final IntArrayList entries = new IntArrayList();
        private final List<Pivot> pivots = new ArrayList<>();
        private final BitSet remaining = new BitSet();
        /** Junctions under their cost when they were queued, which may be stale. */
        private final LongHeapPriorityQueue cheapest = new LongHeapPriorityQueue();

        private long updates;

        Planner(Unitigs unitigs, int root) {
            this.root = root;
            for (int junction = 0; junction < unitigs.junctions(); junction++) {
                rows.add(new Int2IntLinkedOpenHashMap(2));
                columns.add(new IntLinkedOpenHashSet(2));
                remaining.set(junction, junction != root);
            }
            for (int unitig = 0; unitig < unitigs.size(); unitig++) {
                if (unitigs.source(unitig) != root && unitigs.source(unitig) != unitigs.target(unitig)) {
                    int slot = slot(unitigs.source(unitig), unitigs.target(unitig));
                    entries.set(slot, entries.getInt(slot) + unitigs.copies(unitig));
                }
            }
            remaining.stream().forEach(this::queue);
        }

        private int slot(int row, int column) {
            if (columns.get(column).add(row)) {
                rows.get(row).put(column, entries.size());
                entries.add(0);
            }
            return rows.get(row).get(column);
        }

        private long key(int junction) {
            long cost = (long) rows.get(junction).size() * columns.get(junction).size();
            return Math.min(cost, Integer.MAX_VALUE) << Integer.SIZE | junction;
        }

        private void queue(int junction) {
            if (junction != root) {
                cheapest.enqueue(key(junction));
            }
        }

        Optional<Elimination> plan(Work work) {
            long left = remaining.cardinality();
            while (left > 0) {
                long key = cheapest.dequeueLong();
                int junction = (int) key;
                long cost = key >>> Integer.SIZE;
                if (!remaining.get(junction) || key != key(junction)) {
                    continue;
                }
                if (cost > Math.min(DEAREST_SPARSE_PIVOT, left * left / 8)) {
                    break;
                }
                updates += cost;
                if (updates > MOST_SPARSE_UPDATES || !work.spend(COST_OF_PLANNING * cost)) {
                    return Optional.empty();
                }
                eliminate(junction);
                left--;
            }
            if (left > LARGEST_CORE || !work.affords(Math.pow((double) left, 3) / 3)) {
                return Optional.empty();
            }
            Memory.require(12.0 * left * left + 40.0 * entries.size(), "Counting the sequences");
            return Optional.of(new Elimination(entries.toIntArray(), pivots, core(), updates));
        }

        private void eliminate(int junction) {
            int[] heads = rows.get(junction).keySet().toIntArray();
            int[] row = rows.get(junction).values().toIntArray();
            int[] tails = columns.get(junction).toIntArray();
            int[] column = new int[tails.length];
            int[] targets = new int[tails.length * heads.length];
            for (int i = 0; i < tails.length; i++) {
                column[i] = rows.get(tails[i]).remove(junction);
                for (int j = 0; j < heads.length; j++) {
                    targets[i * heads.length + j] = tails[i] == heads[j] ? EMPTY : slot(tails[i], heads[j]);
                }
            }
            for (int head : heads) {
                columns.get(head).remove(junction);
                queue(head);
            }
            Arrays.stream(tails).forEach(this::queue);
            remaining.clear(junction);
            pivots.add(new Pivot(row, column, targets));
        }

        private int[][] core() {
            int[] order =
                    IntStream.concat(remaining.stream(), IntStream.of(root)).toArray();
            return remaining.stream()
                    .mapToObj(row -> Arrays.stream(order)
                            .map(column -> rows.get(row).getOrDefault(column, EMPTY))
                            .toArray())
                    .toArray(int[][]::new);
        }
    }
}
