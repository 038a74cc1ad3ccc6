package org.urtext.mapping.core.tour;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/**
 * Starts from the two most similar clones, and adds the nearest one to either end again and again, in O(n^2 m) time.
 * Alizadeh, Karp, Newberg and Weisser (1995), Algorithmica 13:52-76.
 */
public final class GreedyOrder {
    private GreedyOrder() {}

    public static int[] of(Distances distances, RunControl control) {
        int clones = distances.size() - 1;
        var rest = new IntArrayList(IntStream.range(0, clones).toArray());
        var order = new ArrayDeque<>(List.of(oneOfClosestPair(distances, clones, control)));
        rest.rem(order.getFirst());
        while (!rest.isEmpty()) {
            control.progress("ordering greedily", order.size(), clones);
            int left = nearest(distances, order.getFirst(), rest);
            int right = nearest(distances, order.getLast(), rest);
            if (distances.between(order.getFirst(), left) < distances.between(order.getLast(), right)) {
                order.addFirst(left);
                rest.rem(left);
            } else {
                order.addLast(right);
                rest.rem(right);
            }
        }
        return Ints.toArray(order);
    }

    private static int oneOfClosestPair(Distances distances, int clones, RunControl control) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int first = 0; first < clones && least > 0; first++) {
            control.checkpoint();
            for (int second = first + 1; second < clones; second++) {
                int distance = distances.between(first, second);
                if (distance < least) {
                    least = distance;
                    best = first;
                }
            }
        }
        return best;
    }

    private static int nearest(Distances distances, int clone, IntArrayList candidates) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int index = 0; index < candidates.size(); index++) {
            int distance = distances.between(clone, candidates.getInt(index));
            if (distance < least) {
                least = distance;
                best = candidates.getInt(index);
            }
        }
        return best;
    }
}
