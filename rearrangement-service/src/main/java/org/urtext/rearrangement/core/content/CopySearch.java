package org.urtext.rearrangement.core.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.urtext.common.core.Work;

/**
 * Improves a matching of as many copies as can be, first by exchanges and then by branch and bound. Leaving a gene out of both
 * genomes lengthens no scenario, so the distance with only the decided copies bounds that of every way to go on. Each
 * exchange or node takes O(n) time, and there may be exponentially many nodes. After Swenson (2009), PhD thesis, EPFL, section 3.5.
 */
final class CopySearch {
    /** The search recurses on them, and has no hope with more. */
    private static final int MOST_CHOICES = 500;

    /** A copy in the genome that has fewer, the copies that it may take, and whether it is its family's last. */
    private record Choice(int place, int[] options, boolean isLast) {}

    private final GenomePair pair;
    private final boolean withPrivate;
    private final Work work;

    /** Without private genes, the least distance is the most cycles. */
    CopySearch(GenomePair pair, boolean withPrivate, Work work) {
        this.pair = pair;
        this.withPrivate = withPrivate;
        this.work = work;
    }

    int distance(int[] matching) {
        work.spend(2L * pair.size());
        return pair.distance(matching, withPrivate);
    }

    /** Pairs two copies, alone or with the copies that run on beside them, while that gains. */
    int[] exchange(int[] start, int bound) {
        int[] best = start;
        int least = distance(best);
        int before = Integer.MAX_VALUE;
        while (least < before) {
            before = least;
            for (GenomePair.Family family : pair.families) {
                for (int index = 0; index < family.inSource().length * family.inTarget().length; index++) {
                    if (least <= bound || !work.remains()) {
                        return best;
                    }
                    for (int[] trial : trials(
                            best,
                            family.inSource()[index / family.inTarget().length],
                            family.inTarget()[index % family.inTarget().length])) {
                        int distance = distance(trial);
                        best = distance < least ? trial : best;
                        least = Math.min(least, distance);
                    }
                }
            }
        }
        return best;
    }

    /** A run is tried from its first pair only, and a pair inside one not at all. */
    private List<int[]> trials(int[] matching, int source, int target) {
        int direction = pair.direction(source, target);
        int left = pair.beside(source, -1);
        int otherLeft = pair.beside(target, -direction);
        if (matching[source] == target
                || (left < source && pair.agree(left, otherLeft, direction) && matching[left] != otherLeft)) {
            return List.of();
        }
        Match run = Match.from(pair, source, target);
        int[] whole = matching.clone();
        run.forEach(pair, (first, second) -> rematch(whole, first, second));
        int[] single = matching.clone();
        rematch(single, source, target);
        return Arrays.equals(single, whole) ? List.of(single) : List.of(whole, single);
    }

    /** Their former partners take each other. */
    private static void rematch(int[] matching, int first, int second) {
        int firstPartner = matching[first];
        int secondPartner = matching[second];
        if (firstPartner >= 0) {
            matching[firstPartner] = secondPartner;
        }
        if (secondPartner >= 0) {
            matching[secondPartner] = firstPartner;
        }
        GenomePair.match(matching, first, second);
    }

    /**
     * Shows the judge every matching whose distance is below the limit, which the judge returns anew each time.
     *
     * @return false if the work ran out first
     */
    boolean enumerate(int limit, ToIntFunction<int[]> judge) {
        var choices = new ArrayList<Choice>();
        pair.families.stream()
                .sorted(Comparator.comparingInt(family -> family.inSource().length * family.inTarget().length))
                .forEachOrdered(family -> {
                    boolean hasFewer = family.inSource().length <= family.inTarget().length;
                    int[] fewer = hasFewer ? family.inSource() : family.inTarget();
                    for (int index = 0; index < fewer.length; index++) {
                        choices.add(new Choice(
                                fewer[index],
                                hasFewer ? family.inTarget() : family.inSource(),
                                index + 1 == fewer.length));
                    }
                });
        return choices.size() <= MOST_CHOICES && descend(choices, pair.forced(), limit, judge) >= 0;
    }

    /** Returns the new limit, or -1 if the work ran out. */
    private int descend(List<Choice> choices, int[] matching, int limit, ToIntFunction<int[]> judge) {
        int distance = distance(matching);
        if (distance >= limit) {
            return limit;
        }
        if (!work.remains()) {
            return -1;
        }
        if (choices.isEmpty()) {
            return judge.applyAsInt(matching);
        }
        Choice choice = choices.get(0);
        int least = limit;
        for (int option : choice.options) {
            if (matching[option] == GenomePair.UNDECIDED && distance < least) {
                int[] next = matching.clone();
                GenomePair.match(next, choice.place, option);
                for (int other : choice.options) {
                    next[other] =
                            choice.isLast && next[other] == GenomePair.UNDECIDED ? GenomePair.PRIVATE : next[other];
                }
                least = descend(choices.subList(1, choices.size()), next, least, judge);
            }
        }
        return least;
    }
}
