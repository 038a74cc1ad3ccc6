package org.urtext.mapping.core.tour;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * The order with the fewest runs of positives, as a travelling salesman's tour (Alizadeh, Karp, Newberg and Weisser 1995,
 * Algorithmica 13:52-76). Equal rows go together. Exact for up to 16 different rows; beyond, by {@link LinKernighan}
 * with a {@link TourBound}.
 *
 * @param leastRuns no order has fewer
 */
public record HammingOrder(int[] order, int leastRuns) {
    private static final int KICKS_A_ROW = 30;

    /** There are no unknown cells. */
    public static HammingOrder of(Hybridizations data, boolean wantsBound, long seed, Work work, RunControl control) {
        var copies = new LinkedHashMap<ByteBuffer, IntArrayList>();
        for (int clone = 0; clone < data.clones(); clone++) {
            copies.computeIfAbsent(ByteBuffer.wrap(data.row(clone)), row -> new IntArrayList())
                    .add(clone);
        }
        List<IntArrayList> groups = List.copyOf(copies.values());
        Hybridizations distinct =
                data.inOrder(groups.stream().mapToInt(group -> group.getInt(0)).toArray());
        HammingOrder found = ofDistinct(distinct, wantsBound, seed, work, control);
        return new HammingOrder(
                Arrays.stream(found.order)
                        .flatMap(group -> groups.get(group).intStream())
                        .toArray(),
                found.leastRuns);
    }

    private static HammingOrder ofDistinct(
            Hybridizations data, boolean wantsBound, long seed, Work work, RunControl control) {
        var distances = new Distances(data);
        int clones = data.clones();
        if (clones <= ExactTour.MOST_CLONES) {
            int[] order = ExactTour.of(distances, control);
            return new HammingOrder(order, data.inOrder(order).positiveRuns().size());
        }
        var tour = new Tour(Ints.concat(GreedyOrder.of(distances, control), new int[] {clones}));
        control.progress("shortening the tour", 0, 0);
        var search = new LinKernighan(distances, tour, work.share(0.7), control);
        int used = data.usedProbes();
        search.kick(2 * used, (long) (wantsBound ? 10 : 1) * KICKS_A_ROW * clones, Seeds.stream(seed, 0));
        int bound = wantsBound && search.length() > 2 * used ? TourBound.of(distances, search.length(), work) : 0;
        return new HammingOrder(
                IntStream.rangeClosed(1, clones)
                        .map(steps -> tour.after(clones, steps))
                        .toArray(),
                Math.max(used, bound / 2));
    }
}
