package org.urtext.sbh.core.table;

import java.util.Arrays;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.model.Probes;

/** The weighted edges into each vertex of a de Bruijn graph. A weight carries its edge's first base above the state's bits. */
sealed interface Edges {
    int STATE_BITS = 2;

    /** For each vertex, the highest sum of a predecessor's score and its edge's weight, plus the emission of its last base. */
    void best(long[] before, long[] emissions, long[] after);

    int predecessor(int vertex, int base);

    private static long weight(Probes probes, int base, long word) {
        return probes.weight(kmer(probes, base, word)) | (long) base << STATE_BITS;
    }

    private static long kmer(Probes probes, int base, long word) {
        return (long) base << (2 * (probes.k() - 1)) | word;
    }

    /** Without a branch, which would be mispredicted half the time and keep loops from being vectorised. */
    static long larger(long first, long second) {
        long difference = first - second;
        return first - (difference & difference >> (Long.SIZE - 1));
    }

    /** Every edge between some (k-1)-mers. A missing predecessor is the node after the last vertex. */
    final class Listed implements Edges {
        private final long[] words;
        private final int[] predecessors;
        private final long[] weights;

        Listed(long[] words, Probes probes, RunControl control) {
            this.words = words;
            predecessors = new int[4 * words.length];
            weights = new long[4 * words.length];
            for (int edge = 0; edge < weights.length; edge++) {
                control.checkpoint();
                int found = Arrays.binarySearch(words, kmer(probes, edge % 4, words[edge / 4]) >>> 2);
                predecessors[edge] = found < 0 ? words.length : found;
                weights[edge] = weight(probes, edge % 4, words[edge / 4]);
            }
        }

        @Override
        public void best(long[] before, long[] emissions, long[] after) {
            for (int edge = 0; edge < weights.length; edge += 4) {
                after[edge / 4] = emissions[(int) words[edge / 4] & 3]
                        + larger(
                                larger(through(edge, before), through(edge + 1, before)),
                                larger(through(edge + 2, before), through(edge + 3, before)));
            }
        }

        private long through(int edge, long[] before) {
            return before[predecessors[edge]] + weights[edge];
        }

        @Override
        public int predecessor(int vertex, int base) {
            return predecessors[4 * vertex + base];
        }
    }

    /** All k-mers, for k above 2. Those with one first and one last base lie in one array, for loops that vectorise. */
    final class All implements Edges {
        private final int quarter;
        private final long[][][] weights;
        private final long[] sources;
        private final long[][] sums;

        All(Probes probes, RunControl control) {
            quarter = (int) Kmers.mask(probes.k() - 2) + 1;
            weights = new long[4][4][quarter];
            sources = new long[quarter];
            sums = new long[4][quarter];
            for (int word = 0; word < 4 * quarter; word++) {
                control.checkpoint();
                for (int first = 0; first < 4; first++) {
                    weights[first][word % 4][word / 4] = weight(probes, first, word);
                }
            }
        }

        @Override
        public void best(long[] before, long[] emissions, long[] after) {
            for (int first = 0; first < 4; first++) {
                System.arraycopy(before, first * quarter, sources, 0, quarter);
                for (int last = 0; last < 4; last++) {
                    if (first == 0) {
                        add(sources, weights[first][last], sums[last]);
                    } else {
                        raise(sources, weights[first][last], sums[last]);
                    }
                }
            }
            for (int last = 0; last < 4; last++) {
                spread(sums[last], emissions[last], last, after);
            }
        }

        private static void add(long[] scores, long[] weights, long[] sums) {
            for (int at = 0; at < sums.length; at++) {
                sums[at] = scores[at] + weights[at];
            }
        }

        private static void raise(long[] scores, long[] weights, long[] sums) {
            for (int at = 0; at < sums.length; at++) {
                sums[at] = larger(sums[at], scores[at] + weights[at]);
            }
        }

        private static void spread(long[] sums, long emission, int last, long[] all) {
            for (int at = 0; at < sums.length; at++) {
                all[4 * at + last] = sums[at] + emission;
            }
        }

        @Override
        public int predecessor(int vertex, int base) {
            return base * quarter + vertex / 4;
        }
    }
}
