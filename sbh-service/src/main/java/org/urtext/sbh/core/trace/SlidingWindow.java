package org.urtext.sbh.core.trace;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.RunControl;

/**
 * Lets the tree of traces adapt to where the errors are (Kececioglu 1991, section 7.3). A window moves over the columns of
 * one tree for all. Within it, a new heaviest spanning tree gives the next column. Each column takes O(H^2 w) time at depth
 * H and width w, since the pairs stay nearly sorted.
 */
public final class SlidingWindow {
    private static final class Link {
        final PairTrace pair;
        long weight;

        Link(PairTrace pair) {
            this.pair = pair;
        }
    }

    private final List<byte[]> sequences;
    private final List<List<PairTrace>> pairsOf;
    private final Iterator<Column> outer;
    private final int width;
    private final int[] left;
    private final int[] right;
    /** For each letter in the window, when it came in. */
    private final List<IntArrayFIFOQueue> arrivals;

    private final IntLinkedOpenHashSet spanned = new IntLinkedOpenHashSet();
    private final List<Link> links = new ArrayList<>();
    private final List<List<PairTrace>> tree;
    private final int[] slots;
    private int added;

    private SlidingWindow(Traces traces, int width) {
        this.width = width;
        sequences = traces.sequences();
        outer = traces.tree().columns().orElseThrow().iterator();
        left = new int[sequences.size()];
        right = new int[sequences.size()];
        slots = new int[sequences.size()];
        arrivals =
                Stream.generate(IntArrayFIFOQueue::new).limit(sequences.size()).toList();
        pairsOf = Stream.<List<PairTrace>>generate(ArrayList::new)
                .limit(sequences.size())
                .toList();
        tree = Stream.<List<PairTrace>>generate(ArrayList::new)
                .limit(sequences.size())
                .toList();
        traces.pairs().forEach(pair -> {
            pairsOf.get(pair.first()).add(pair);
            pairsOf.get(pair.second()).add(pair);
        });
    }

    public static List<Column> columns(Traces traces, int width, RunControl control) {
        var window = new SlidingWindow(traces, width);
        var columns = new ArrayList<Column>();
        for (window.widen(); !window.spanned.isEmpty(); window.widen()) {
            control.checkpoint();
            window.growTree();
            columns.add(window.takeFirstColumn());
        }
        return columns;
    }

    /** Adds columns while half the sequences that go on past the window have fewer letters in it than its width. */
    private void widen() {
        while (outer.hasNext()) {
            int goingOn = 0;
            int narrow = 0;
            for (int sequence : spanned) {
                goingOn += right[sequence] < sequences.get(sequence).length ? 1 : 0;
                narrow += right[sequence] < sequences.get(sequence).length && right[sequence] - left[sequence] < width
                        ? 1
                        : 0;
            }
            if (2 * narrow < goingOn && spanned.intStream().anyMatch(sequence -> left[sequence] < right[sequence])) {
                return;
            }
            for (int sequence : outer.next().sequences()) {
                if (right[sequence]++ == 0) {
                    spanned.add(sequence);
                    pairsOf.get(sequence).stream()
                            .filter(pair -> spanned.contains(pair.other(sequence)))
                            .map(Link::new)
                            .forEach(links::add);
                }
                arrivals.get(sequence).enqueue(added);
            }
            added++;
        }
    }

    private void growTree() {
        for (Link link : links) {
            PairTrace pair = link.pair;
            link.weight = pair.weight(
                    sequences, left[pair.first()], right[pair.first()], left[pair.second()], right[pair.second()]);
        }
        links.sort(Comparator.comparingLong(link -> -link.weight));
        int count = 0;
        for (int sequence : spanned) {
            slots[sequence] = count++;
            tree.get(sequence).clear();
        }
        var joined = new DisjointSets(count);
        for (Link link : links) {
            if (link.weight > 0 && joined.join(slots[link.pair.first()], slots[link.pair.second()])) {
                tree.get(link.pair.first()).add(link.pair);
                tree.get(link.pair.second()).add(link.pair);
            }
        }
    }

    /** Gathers the matches of the oldest letter, but begins again at a sequence that has other letters to give first. */
    private Column takeFirstColumn() {
        int oldest = spanned.intStream()
                .filter(sequence -> left[sequence] < right[sequence])
                .reduce((one, other) ->
                        arrivals.get(other).firstInt() < arrivals.get(one).firstInt() ? other : one)
                .orElseThrow();
        var members = IntArrayList.of(oldest);
        for (int next = 0; next < members.size(); next++) {
            int sequence = members.getInt(next);
            for (PairTrace pair : tree.get(sequence)) {
                int other = pair.other(sequence);
                int partner = pair.partner(sequence, left[sequence]);
                if (partner > left[other] && partner < right[other]) {
                    members = IntArrayList.of(other);
                    next = -1;
                    break;
                }
                if (partner == left[other] && partner < right[other] && !members.contains(other)) {
                    members.add(other);
                }
            }
        }
        for (int sequence : members) {
            arrivals.get(sequence).dequeueInt();
            if (++left[sequence] == sequences.get(sequence).length) {
                spanned.remove(sequence);
                links.removeIf(link -> link.pair.first() == sequence || link.pair.second() == sequence);
            }
        }
        return new Column(members.toIntArray());
    }
}
