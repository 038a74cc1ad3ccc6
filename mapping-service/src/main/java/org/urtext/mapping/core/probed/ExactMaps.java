package org.urtext.mapping.core.probed;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;

/**
 * Lists every map that gives exactly these lengths (Newberg and Naor 1993, Adv. Appl. Math. 14:172-183). Less the
 * shortest, the lengths are the sums of two sets that both hold 0. The least sum not yet explained must belong to one of
 * them, and backtracking tries both. The trivial map is left out.
 * The time is exponential at worst.
 *
 * @param isComplete false if the work ran out, or there are more than were wanted
 */
public record ExactMaps(List<ProbedMap> maps, boolean isComplete) {
    /** The lengths ascend. They count as equal to twelve digits of the longest. */
    public static ExactMaps of(double[] lengths, int most, Work work) {
        var search = new Search(lengths, work);
        var maps = new ArrayList<ProbedMap>();
        boolean hasMore = search.next();
        for (; hasMore && maps.size() < most; hasMore = search.next()) {
            maps.add(new ProbedMap(search.labels(), 0));
        }
        maps.sort(ProbedMap.CHEAPEST_FIRST);
        return new ExactMaps(maps, !hasMore && search.isOver);
    }

    private static final class Search {
        private final double[] lengths;
        private final double tolerance;
        private final Work work;
        /** For each length, 0 or the depth of the choice that explains it. */
        private final int[] explainedAt;
        /** The lengths chosen, and for each its side: 0 for X, 1 for Y. */
        private final IntArrayList chosen = new IntArrayList();

        private final IntArrayList sides = new IntArrayList();
        private boolean isOver;

        Search(double[] lengths, Work work) {
            this.lengths = lengths;
            this.work = work;
            tolerance = 1e-12 * lengths[lengths.length - 1];
            explainedAt = new int[lengths.length];
            explainedAt[0] = -1;
            isOver = lengths.length < 2 || lengths[1] - lengths[0] <= tolerance;
        }

        /** Moves on to the next map, if there is one and work to find it. */
        boolean next() {
            boolean goesDeeper = chosen.isEmpty();
            while (!isOver && work.spend(lengths.length)) {
                int unexplained = Ints.indexOf(explainedAt, 0);
                if (goesDeeper && unexplained >= 0) {
                    goesDeeper = choose(unexplained, 0);
                } else if (goesDeeper && sides.contains(1)) {
                    return true;
                } else {
                    goesDeeper = reconsider();
                }
            }
            return false;
        }

        private boolean reconsider() {
            int depth = chosen.size();
            Arrays.setAll(explainedAt, index -> explainedAt[index] == depth ? 0 : explainedAt[index]);
            int length = chosen.popInt();
            int side = sides.popInt();
            isOver = chosen.isEmpty();
            return !isOver && side == 0 && !areSidesAlike() && choose(length, 1);
        }

        /** While they are, a choice of Y would only mirror that of X. */
        private boolean areSidesAlike() {
            return chosen.size() % 2 == 0
                    && IntStream.range(0, chosen.size() / 2)
                            .allMatch(pair -> lengths[chosen.getInt(2 * pair + 1)] - lengths[chosen.getInt(2 * pair)]
                                    <= tolerance);
        }

        /** Returns whether all the sums that the choice adds are there. It stands either way, until it is reconsidered. */
        private boolean choose(int length, int side) {
            int earlier = chosen.size();
            chosen.add(length);
            sides.add(side);
            explainedAt[length] = chosen.size();
            for (int index = 0; index < earlier; index++) {
                double other = lengths[chosen.getInt(index)];
                boolean isEqual = lengths[length] - other <= tolerance;
                // A side has no length twice, and of two equal lengths X takes the first.
                boolean fits = !(isEqual && sides.getInt(index) >= side)
                        && (sides.getInt(index) == side || explain(lengths[length] + other - lengths[0]));
                if (!fits) {
                    return false;
                }
            }
            return true;
        }

        private boolean explain(double sum) {
            int index = Arrays.binarySearch(lengths, sum - tolerance);
            for (index = index < 0 ? -index - 1 : index;
                    index < lengths.length && lengths[index] <= sum + tolerance;
                    index++) {
                if (explainedAt[index] == 0) {
                    explainedAt[index] = chosen.size();
                    return true;
                }
            }
            return false;
        }

        /** Among equal lengths X comes before Y, and Y before N. */
        String labels() {
            char[] labels = "N".repeat(lengths.length).toCharArray();
            labels[0] = 'B';
            for (int side = 0; side < 2; side++) {
                for (int index = 0; index < chosen.size(); index++) {
                    int place = chosen.getInt(index);
                    while (lengths[place] - lengths[place - 1] <= tolerance) {
                        place--;
                    }
                    if (sides.getInt(index) == side) {
                        labels[labels[place] == 'N' ? place : place + 1] = "XY".charAt(side);
                    }
                }
            }
            return new String(labels);
        }
    }
}
