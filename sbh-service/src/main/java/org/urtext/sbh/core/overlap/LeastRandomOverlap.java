package org.urtext.sbh.core.overlap;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Dna;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Of all ways in which a suffix of one sequence meets a prefix of another, or a stretch of it holds all of the other, the
 * one of greatest {@link Likelihood} (Kececioglu 1991, section 2.2).
 *
 * <p>Tiskin's seaweed combing (2008, J. Discrete Algorithms 6:570-581) gives the longest common subsequence of every such
 * pair of stretches from one pass over the grid, so the whole takes O(n m) time.
 */
public final class LeastRandomOverlap {
    /** A stretch of the first sequence, and the length of the second's prefix. */
    public record Found(Span inFirst, int prefix, int matches) {
        int unmatched() {
            return inFirst.length() + prefix - 2 * matches;
        }
    }

    /** For each number of unmatched letters, the overlap with the most matches. */
    private final @Nullable Found[] best;

    private final int[] mostMatches;

    private LeastRandomOverlap(int mostUnmatched) {
        best = new Found[mostUnmatched + 1];
        mostMatches = new int[mostUnmatched + 1];
    }

    /** With {@code isLongest}, the overlap with the most letters instead. Empty if no letter can match. */
    public static Optional<Found> of(
            byte[] first,
            byte[] second,
            int mostUnmatched,
            boolean allowsContainment,
            boolean isLongest,
            RunControl control) {
        int rows = second.length;
        int[] down = IntStream.range(rows, rows + first.length).toArray();
        int[] across = comb(first, second, down, control);
        var search = new LeastRandomOverlap(mostUnmatched);
        for (int start = 0; start < first.length; start++) {
            control.checkpoint();
            // Only the seaweeds that start at the top, at this column or later, are matches of the stretch from here.
            int matches = 0;
            for (int prefix = 1; prefix <= rows && prefix - matches <= mostUnmatched + 1; prefix++) {
                matches += across[prefix - 1] >= rows + start ? 1 : 0;
                search.offer(start, first.length, prefix, matches);
            }
            matches = 0;
            for (int end = start + 1;
                    allowsContainment && end <= first.length && end - start - matches <= mostUnmatched + 1;
                    end++) {
                matches += down[end - 1] < rows + start ? 1 : 0;
                search.offer(start, end, rows, matches);
            }
        }
        return Arrays.stream(search.best)
                .filter(Objects::nonNull)
                .max(Comparator.comparingDouble(found -> isLongest
                        ? 2 * found.matches() + found.unmatched()
                        : Likelihood.of(found.matches(), found.unmatched())));
    }

    /** Returns the seaweed that leaves each row, and leaves in {@code down} the one that leaves each column. */
    private static int[] comb(byte[] first, byte[] second, int[] down, RunControl control) {
        int[] across = new int[second.length];
        int[][] turns = new int[Dna.ANY + 1][];
        for (int row = 0; row < second.length; row++) {
            control.checkpoint();
            byte letter = second[row];
            if (turns[letter] == null) {
                turns[letter] = IntStream.range(0, first.length)
                        .map(column -> Read.matches(first[column], letter) ? -1 : 0)
                        .toArray();
            }
            int[] matching = turns[letter];
            int seaweed = second.length - 1 - row;
            for (int column = 0; column < first.length; column++) {
                // Two seaweeds turn away from each other at a match, or if they have crossed before.
                int swap = (seaweed ^ down[column]) & (matching[column] | ((down[column] - seaweed) >> 31));
                down[column] ^= swap;
                seaweed ^= swap;
            }
            across[row] = seaweed;
        }
        return across;
    }

    private void offer(int from, int to, int prefix, int matches) {
        int unmatched = to - from + prefix - 2 * matches;
        if (unmatched < best.length && matches > mostMatches[unmatched]) {
            mostMatches[unmatched] = matches;
            best[unmatched] = new Found(new Span(from, to), prefix, matches);
        }
    }
}
