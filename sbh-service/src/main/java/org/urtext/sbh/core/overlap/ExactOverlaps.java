package org.urtext.sbh.core.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** The least random overlaps of a pair of reads, in both orders and on both strands, with no seeds. */
public record ExactOverlaps(List<Read> reads, ErrorModel errors, boolean isLongest, RunControl control) {
    /** Overlaps longer than this have seeds, nearly always. */
    public static final int END_LETTERS = 120;

    private static final int FEWEST_DIFFERENT_TRIPLETS = 9;

    /** Takes O(n m) time. */
    public List<Match> of(int one, int other) {
        return find(one, other, Integer.MAX_VALUE);
    }

    /** Only the short dovetails, and none of so few different letters that any two tails might have them. */
    public List<Match> ofEnds(int one, int other) {
        return find(one, other, END_LETTERS).stream()
                .filter(match -> isVaried(reads.get(one).letters(), match.inFirst()))
                .toList();
    }

    public static boolean isVaried(byte[] letters, Span span) {
        return IntStream.range(span.from(), span.to() - 2)
                        .map(at -> (letters[at] << 8) | (letters[at + 1] << 4) | letters[at + 2])
                        .distinct()
                        .limit(FEWEST_DIFFERENT_TRIPLETS)
                        .count()
                == FEWEST_DIFFERENT_TRIPLETS;
    }

    /** Compares each read with those before it, on all threads. */
    public static List<Match> ofPairs(
            int[] reads, RunControl control, BiFunction<Integer, Integer, List<Match>> compare) {
        var found = new ArrayList<List<Match>>(Collections.nCopies(reads.length, List.of()));
        control.forEach(
                "comparing reads exactly",
                reads.length,
                later -> found.set(
                        later,
                        Arrays.stream(reads, 0, later)
                                .boxed()
                                .flatMap(earlier -> {
                                    control.checkpoint();
                                    return compare.apply(earlier, reads[later]).stream();
                                })
                                .toList()));
        return found.stream().flatMap(List::stream).toList();
    }

    private List<Match> find(int one, int other, int reach) {
        var matches = new ArrayList<Match>();
        byte[] forward = reads.get(one).letters();
        for (boolean isReversed : List.of(false, true)) {
            byte[] oriented = reads.get(other).oriented(isReversed).letters();
            int budget = errors.budget(one, Math.min(reach, forward.length), other, Math.min(reach, oriented.length));
            suffixToPrefix(forward, oriented, reach, budget)
                    .ifPresent(found -> matches.add(new Match(
                            one,
                            found.inFirst(),
                            other,
                            new Span(0, found.prefix()).oriented(isReversed, oriented.length),
                            isReversed,
                            found.matches())));
            suffixToPrefix(oriented, forward, reach, budget)
                    .ifPresent(found -> matches.add(new Match(
                            one,
                            new Span(0, found.prefix()),
                            other,
                            found.inFirst().oriented(isReversed, oriented.length),
                            isReversed,
                            found.matches())));
        }
        return matches.stream().distinct().toList();
    }

    private Optional<LeastRandomOverlap.Found> suffixToPrefix(byte[] first, byte[] second, int reach, int budget) {
        int skipped = Math.max(0, first.length - reach);
        return LeastRandomOverlap.of(
                        Arrays.copyOfRange(first, skipped, first.length),
                        Arrays.copyOf(second, Math.min(reach, second.length)),
                        budget,
                        second.length <= reach,
                        isLongest,
                        control)
                .map(found -> new LeastRandomOverlap.Found(
                        found.inFirst().shifted(skipped), found.prefix(), found.matches()));
    }
}
