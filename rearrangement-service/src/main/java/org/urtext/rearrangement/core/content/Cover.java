package org.urtext.rearrangement.core.content;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.urtext.common.core.Work;

/**
 * Matches as many copies as can be, the longest common runs first: COVER of Swenson, Marron, Earnest-DeYoung and Moret (2008),
 * ACM J. Exp. Algorithmics 12:3.5. A run is trimmed where either genome is already taken. The time is about that of
 * sorting the pairs of copies, which is O(n^2 log n) at worst and O(n log n) with few duplicates.
 */
public final class Cover {
    private static final int FLANK = 5;

    /** Which of equally long runs is taken. What is still tied is decided at random. */
    public enum Ties {
        RANDOM,
        /** The one that the fewest others overlap. */
        OVERLAP,
        /** The one with the most genes in common between its flanks in the two genomes. */
        CONTEXT
    }

    private record Entry(Match match, int merit, int lot) {}

    private static final Comparator<Entry> BEST_FIRST = Comparator.<Entry>comparingInt(entry -> -entry.match.length())
            .thenComparingInt(entry -> -entry.merit)
            .thenComparingInt(Entry::lot);

    private final GenomePair pair;
    private final Ties ties;
    private final List<Match> maximal = new ArrayList<>();

    /** For each place, the maximal runs over it. */
    private final int[] depths;

    Cover(GenomePair pair, Ties ties) {
        this.pair = pair;
        this.ties = ties;
        depths = new int[pair.size()];
        // The pairs that lie inside runs already found.
        var open = new LongOpenHashSet();
        for (int source = 0; source < pair.sourceSize; source++) {
            for (int target = pair.firstCopy(source); target != GenomePair.NONE; target = pair.nextCopy(target)) {
                if (!open.remove(key(source, target))) {
                    Match match = Match.from(pair, source, target);
                    maximal.add(match);
                    match.forEach(pair, (first, second) -> {
                        open.add(key(first, second));
                        depths[first]++;
                        depths[second]++;
                    });
                }
            }
        }
    }

    private static long key(int source, int target) {
        return ((long) source << 32) | target;
    }

    /** The runs in the order in which they were taken. */
    List<Match> pick(SplittableRandom random, Work work) {
        var queue = new PriorityQueue<>(BEST_FIRST);
        Consumer<Match> offer = match -> queue.add(new Entry(match, merit(match), random.nextInt()));
        maximal.forEach(offer);
        var taken = new BitSet();
        var picked = new ArrayList<Match>();
        while (!queue.isEmpty()) {
            Match match = queue.remove().match;
            work.spend(match.length() + 20L);
            List<Match> pieces = freePieces(match, taken);
            if (pieces.equals(List.of(match))) {
                picked.add(match);
                match.forEach(pair, (source, target) -> {
                    taken.set(source);
                    taken.set(target);
                });
            } else {
                pieces.forEach(offer);
            }
        }
        return picked;
    }

    private List<Match> freePieces(Match match, BitSet taken) {
        var pieces = new ArrayList<Match>();
        int length = 0;
        int start = match.target();
        int target = match.target();
        for (int step = 0; step <= match.length(); step++) {
            if (step < match.length() && !taken.get(match.source() + step) && !taken.get(target)) {
                start = length++ == 0 ? target : start;
            } else if (length > 0) {
                pieces.add(new Match(match.source() + step - length, start, match.direction(), length));
                length = 0;
            }
            target = step < match.length() ? pair.beside(target, match.direction()) : target;
        }
        return pieces;
    }

    private int merit(Match match) {
        if (ties == Ties.RANDOM) {
            return 0;
        }
        int[] overlap = {0};
        int[] last = {0};
        match.forEach(pair, (source, target) -> {
            overlap[0] += depths[source] + depths[target];
            last[0] = target;
        });
        return ties == Ties.OVERLAP
                ? -overlap[0]
                : shared(match.source(), -1, match.target(), -match.direction())
                        + shared(match.source() + match.length() - 1, 1, last[0], match.direction());
    }

    private int shared(int source, int sourceDirection, int target, int targetDirection) {
        int count = 0;
        int first = pair.beside(source, sourceDirection);
        for (int step = 0; step < FLANK && first != GenomePair.NONE; step++) {
            int second = pair.beside(target, targetDirection);
            for (int other = 0; other < FLANK && second != GenomePair.NONE; other++) {
                count += Math.abs(pair.genes[first]) == Math.abs(pair.genes[second]) ? 1 : 0;
                second = pair.beside(second, targetDirection);
            }
            first = pair.beside(first, sourceDirection);
        }
        return count;
    }

    static int[] matching(GenomePair pair, List<Match> runs) {
        int[] matching = new int[pair.size()];
        Arrays.fill(matching, GenomePair.PRIVATE);
        runs.forEach(run -> run.forEach(pair, (source, target) -> GenomePair.match(matching, source, target)));
        return matching;
    }
}
