package org.urtext.sbh.core.table;

import com.google.common.primitives.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Bits;
import org.urtext.sbh.core.model.Probes;

/**
 * A weighted de Bruijn graph, laid out for the table's inner loop. Its nodes are the (k-1)-mers, then one that is never
 * reached and stands for each missing predecessor, and then a trie of the shorter words with which a target can open.
 */
final class ProbeGraph {
    /** Marks a node that was reached from its parent in the trie. Below it are the predecessor and the earlier state. */
    private static final int OPENING = 1 << Bits.TAG_BITS;

    private static final long TAG = OPENING - 1;

    private static final int BYTES_A_NODE = 90;

    private final int vertices;
    private final Edges edges;

    private final byte[] letters;
    private final int[] parents;
    private final int[] openings;

    /** Has every edge between the given (k-1)-mers, which are sorted. */
    ProbeGraph(long[] words, LongPredicate mayOpen, Probes probes, RunControl control) {
        int k = probes.k();
        vertices = words.length;
        edges = k > 2 && vertices > Kmers.mask(k - 1)
                ? new Edges.All(probes, control)
                : new Edges.Listed(words, probes, control);
        var letterList = new IntArrayList(new int[root() + 1]);
        var parentList = new IntArrayList(new int[root() + 1]);
        var openingList = new IntArrayList();
        int[] path = new int[k - 1];
        path[0] = root();
        long previous = -1;
        for (int vertex = 0; vertex < vertices; vertex++) {
            long word = words[vertex];
            letterList.set(vertex, (int) word & 3);
            if (!mayOpen.test(word)) {
                continue;
            }
            for (int depth = 1; depth < k - 1; depth++) {
                if ((word ^ previous) >>> (2 * (k - 1 - depth)) != 0) {
                    path[depth] = parentList.size();
                    openingList.add(path[depth]);
                    parentList.add(path[depth - 1]);
                    letterList.add(Kmers.base(word, k - 1, depth - 1));
                }
            }
            parentList.set(vertex, path[k - 2]);
            openingList.add(vertex);
            previous = word;
        }
        letters = Bytes.toArray(letterList);
        parents = parentList.toIntArray();
        openings = openingList.toIntArray();
    }

    static double bytes(double nodes) {
        return BYTES_A_NODE * nodes;
    }

    int nodes() {
        return letters.length;
    }

    /** The empty word. */
    int root() {
        return vertices + 1;
    }

    int letter(int node) {
        return letters[node];
    }

    /**
     * Adds one base to every word: the best way into each node, and its way back. A score in {@code before} may carry
     * its state in its lowest two bits.
     */
    void extend(long[] before, long[] emissions, boolean opens, long[] after, byte[] trace) {
        edges.best(before, emissions, after);
        takeTags(after, trace);
        Arrays.fill(after, vertices, after.length, Bits.IMPOSSIBLE);
        for (int at = 0; opens && at < openings.length; at++) {
            int node = openings[at];
            long score = (before[parents[node]] & ~TAG) + emissions[letters[node]];
            if (score > after[node]) {
                after[node] = score;
                trace[node] = (byte) (OPENING | (before[parents[node]] & TAG));
            }
        }
    }

    private void takeTags(long[] scores, byte[] trace) {
        for (int vertex = 0; vertex < vertices; vertex++) {
            trace[vertex] = (byte) (scores[vertex] & TAG);
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            scores[vertex] = Edges.larger(Bits.IMPOSSIBLE, scores[vertex] & ~TAG);
        }
    }

    int predecessor(int node, byte trace) {
        return (trace & OPENING) != 0 ? parents[node] : edges.predecessor(node, trace >> Edges.STATE_BITS);
    }

    static int earlierState(long trace) {
        return (int) trace & ((1 << Edges.STATE_BITS) - 1);
    }
}
