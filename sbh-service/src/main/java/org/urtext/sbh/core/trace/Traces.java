package org.urtext.sbh.core.trace;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.RunControl;

/**
 * Multiple alignment as the heaviest set of matches that can stand in columns, a trace (Kececioglu 1991, chapter 7).
 *
 * @param starts roughly where each sequence begins, to order columns that the matches leave unordered
 */
public record Traces(List<byte[]> sequences, int[] starts, List<PairTrace> pairs) {
    /** The columns that all the matches form, by a topological sort of their components. Empty if they are not a trace. */
    public Optional<List<Column>> columns() {
        int[] firstLetter = new int[sequences.size() + 1];
        IntStream.range(0, sequences.size())
                .forEach(at -> firstLetter[at + 1] = firstLetter[at] + sequences.get(at).length);
        int letters = firstLetter[sequences.size()];
        var components = new DisjointSets(letters);
        for (PairTrace pair : pairs) {
            IntStream.range(0, pair.inSecond().length)
                    .filter(one -> pair.inSecond()[one] != PairTrace.NONE)
                    .forEach(one -> components.join(
                            firstLetter[pair.first()] + one, firstLetter[pair.second()] + pair.inSecond()[one]));
        }
        int[] missing = new int[letters];
        IntStream.range(0, letters).forEach(letter -> missing[components.find(letter)]++);
        // A component is ready once each of its letters is the next of its sequence.
        var waiting = new HashMap<Integer, IntArrayList>();
        var ready = new LongHeapPriorityQueue();
        int[] next = new int[sequences.size()];
        IntConsumer arrive = sequence -> {
            if (next[sequence] < sequences.get(sequence).length) {
                int component = components.find(firstLetter[sequence] + next[sequence]);
                waiting.computeIfAbsent(component, key -> new IntArrayList()).add(sequence);
                if (--missing[component] == 0) {
                    ready.enqueue(((long) (starts[sequence] + next[sequence]) << Integer.SIZE) | component);
                }
            }
        };
        IntStream.range(0, sequences.size()).forEach(arrive);
        var columns = new ArrayList<Column>();
        while (!ready.isEmpty()) {
            int[] members =
                    requireNonNull(waiting.remove((int) ready.dequeueLong())).toIntArray();
            columns.add(new Column(members));
            for (int sequence : members) {
                next[sequence]++;
                arrive.accept(sequence);
            }
        }
        return Optional.of(columns).filter(all -> waiting.isEmpty()).map(List::copyOf);
    }

    /** A heaviest spanning tree of the pairs. It is always a trace, with at least 2/k of the best weight for k sequences. */
    public Traces tree() {
        long[] weights = pairs.stream()
                .mapToLong(pair -> pair.weight(sequences, 0, pair.inSecond().length, 0, pair.inFirst().length))
                .toArray();
        var joined = new DisjointSets(sequences.size());
        var tree = new ArrayList<PairTrace>();
        IntStream.range(0, pairs.size())
                .boxed()
                .sorted(Comparator.comparingLong(pair -> -weights[pair]))
                .map(pairs::get)
                .forEachOrdered(pair -> {
                    if (joined.join(pair.first(), pair.second())) {
                        tree.add(pair);
                    }
                });
        return new Traces(sequences, starts, tree);
    }

    /** The cells of {@link #exact}'s table. */
    public double cells() {
        return sequences.stream().mapToDouble(sequence -> sequence.length + 1).reduce(1, (one, other) -> one * other);
    }

    /** The heaviest trace, by dynamic programming over tuples of prefixes, in O(2^k k^2) time a cell. */
    public List<Column> exact(RunControl control) {
        int count = sequences.size();
        int[] strides = new int[count + 1];
        strides[0] = 1;
        IntStream.range(0, count).forEach(at -> strides[at + 1] = strides[at] * (sequences.get(at).length + 1));
        int[] jumps = IntStream.range(0, 1 << count)
                .map(subset -> membersOf(subset).map(member -> strides[member]).sum())
                .toArray();
        int[] best = new int[strides[count]];
        int[] lastColumn = new int[best.length];
        int[] prefixes = new int[count];
        for (int cell = 1; cell < best.length; cell++) {
            control.checkpoint();
            int begun = 0;
            for (int at = 0; at < count; at++) {
                prefixes[at] = cell % strides[at + 1] / strides[at];
                begun |= prefixes[at] > 0 ? 1 << at : 0;
            }
            best[cell] = -1;
            for (int subset = begun; subset > 0; subset = (subset - 1) & begun) {
                int weight = best[cell - jumps[subset]] + weightOfLastLetters(subset, prefixes);
                if (weight >= best[cell]) {
                    best[cell] = weight;
                    lastColumn[cell] = subset;
                }
            }
        }
        var columns = new ArrayList<Column>();
        for (int cell = best.length - 1; cell > 0; cell -= jumps[lastColumn[cell]]) {
            columns.add(new Column(membersOf(lastColumn[cell]).toArray()));
        }
        Collections.reverse(columns);
        return columns;
    }

    private IntStream membersOf(int subset) {
        return IntStream.range(0, sequences.size()).filter(at -> ((subset >> at) & 1) == 1);
    }

    private int weightOfLastLetters(int subset, int[] prefixes) {
        int weight = 0;
        for (PairTrace pair : pairs) {
            int one = prefixes[pair.first()] - 1;
            int other = prefixes[pair.second()] - 1;
            if (((subset >> pair.first()) & (subset >> pair.second()) & 1) == 1 && pair.inSecond()[one] == other) {
                weight += PairTrace.weight(
                        sequences.get(pair.first())[one], sequences.get(pair.second())[other]);
            }
        }
        return weight;
    }
}
