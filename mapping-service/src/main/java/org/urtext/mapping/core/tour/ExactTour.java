package org.urtext.mapping.core.tour;

import org.urtext.common.core.RunControl;

/** The shortest tour by the dynamic programme of Held and Karp (1962), J. SIAM 10:196-210, in O(2^n n^2) time. */
final class ExactTour {
    static final int MOST_CLONES = 16;

    private ExactTour() {}

    /** The clones in order, without the zero row. */
    static int[] of(Distances distances, RunControl control) {
        int size = distances.size() - 1;
        int[] lengths = new int[size * (1 << size)];
        for (int visited = 1; visited < 1 << size; visited++) {
            control.checkpoint();
            for (int rest = visited; rest != 0; rest &= rest - 1) {
                int last = Integer.numberOfTrailingZeros(rest);
                int before = visited ^ (1 << last);
                int previous = bestLast(distances, lengths, before, last);
                lengths[visited * size + last] =
                        distances.between(previous, last) + (before == 0 ? 0 : lengths[before * size + previous]);
            }
        }
        int[] order = new int[size];
        int visited = (1 << size) - 1;
        for (int place = 0; place < size; place++) {
            order[place] = bestLast(distances, lengths, visited, place == 0 ? size : order[place - 1]);
            visited ^= 1 << order[place];
        }
        return order;
    }

    /** Where a path through these clones should end to go on to {@code next}. An empty one ends at the zero row. */
    private static int bestLast(Distances distances, int[] lengths, int visited, int next) {
        int size = distances.size() - 1;
        int best = size;
        int least = Integer.MAX_VALUE;
        for (int rest = visited; rest != 0; rest &= rest - 1) {
            int last = Integer.numberOfTrailingZeros(rest);
            int length = lengths[visited * size + last] + distances.between(last, next);
            if (length < least) {
                least = length;
                best = last;
            }
        }
        return best;
    }
}
