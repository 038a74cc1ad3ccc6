package org.urtext.sbh.core.consensus;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.ExactOverlaps;
import org.urtext.sbh.core.overlap.LeastRandomOverlap;
import org.urtext.sbh.core.overlap.Match;
import org.urtext.sbh.core.reads.Span;

/** Finds a contig that ends as it begins, however many times it has gone round, and gives it a fixed start. */
public final class Circles {
    private static final int SHORTEST_CIRCLE = 100;
    private static final int MOST_HITS = 50;
    private static final int MOST_TRIES = 50;
    private static final double LEAST_LIKELIHOOD = 15;
    /** The ends of a contig have a single read's errors, which may be a noisy one's. */
    private static final double EXTRA_ERRORS = 1.3;

    private static final int SPANNING_MARGIN = 30;
    private static final double MISSED_BY_CHANCE = 6;

    private Circles() {}

    /** One lap, from the middle of where the contig repeats itself at the least distance. */
    public static Optional<Span> lap(byte[] letters, ErrorModel errors) {
        Sketch sketch = Sketch.of(
                letters,
                new Sketch.Shape(Sketch.Shape.forReads(letters.length, 1).k(), 4));
        var aligner = new Aligner();
        return SeedIndex.of(sketch, MOST_HITS).chains(sketch, self -> true).stream()
                .filter(chain -> !chain.isReversed() && chain.diagonal(0) >= SHORTEST_CIRCLE)
                .sorted(Comparator.comparingDouble(
                        chain -> (double) -chain.covered() / (letters.length - chain.diagonal(0))))
                .limit(MOST_TRIES)
                .sorted(Comparator.comparingInt(chain -> chain.diagonal(0)))
                .map(chain -> aligner.along(letters, letters, chain))
                .filter(alignment ->
                        alignment.first().from() - alignment.second().from() >= SHORTEST_CIRCLE)
                .filter(alignment -> closes(
                        new Match(0, alignment.first(), 0, alignment.second(), false, alignment.matches()),
                        letters,
                        errors))
                .findFirst()
                .map(alignment -> {
                    int middle = alignment.first().length() / 2;
                    return new Span(
                            alignment.secondPositions()[middle],
                            alignment.first().from() + middle);
                })
                .or(() -> shortLap(letters, errors));
    }

    private static boolean closes(Match match, byte[] letters, ErrorModel errors) {
        return match.reachesEnds(letters.length, letters.length)
                && match.unmatched() <= EXTRA_ERRORS * errors.budget(match.letters())
                && match.likelihood() >= LEAST_LIKELIHOOD
                && ExactOverlaps.isVaried(letters, match.inFirst());
    }

    private static Optional<Span> shortLap(byte[] letters, ErrorModel errors) {
        int reach = Math.min(ExactOverlaps.END_LETTERS, (letters.length - SHORTEST_CIRCLE) / 2);
        int skipped = letters.length - reach;
        return reach <= 0
                ? Optional.empty()
                : LeastRandomOverlap.of(
                                Arrays.copyOfRange(letters, skipped, letters.length),
                                Arrays.copyOf(letters, reach),
                                errors.budget(2 * reach),
                                false,
                                false,
                                RunControl.unattended())
                        .map(found -> new Match(
                                0,
                                found.inFirst().shifted(skipped),
                                0,
                                new Span(0, found.prefix()),
                                false,
                                found.matches()))
                        .filter(match -> closes(match, letters, errors))
                        .map(match -> new Span(0, match.inFirst().from()));
    }

    /**
     * Whether the repeated end is a linear molecule's own. On a circle, any read that spanned it would have made the contig
     * longer; so it is one if many reads should have.
     */
    public static boolean isTerminalRepeat(Draft draft, Span lap) {
        int repeated = draft.length() - lap.length();
        double spanning = draft.places().stream()
                        .mapToDouble(place -> Math.max(0, place.span().length() - repeated - SPANNING_MARGIN))
                        .sum()
                / lap.length();
        return spanning > StrictMath.log(draft.places().size()) + MISSED_BY_CHANCE;
    }

    /** The rotation that comes first in the alphabet; on either strand, unless the strand is fixed. */
    public static Draft rotated(Draft circle, boolean isStrandFixed) {
        Draft forward = leastRotation(circle);
        Draft backward = isStrandFixed ? forward : leastRotation(circle.mirrored());
        return Arrays.compare(forward.letters(), backward.letters()) <= 0 ? forward : backward;
    }

    /** Where two starts first differ, the worse and all starts within the part they share are out. */
    private static Draft leastRotation(Draft circle) {
        int one = 0;
        int other = 1;
        int shared = 0;
        while (Math.max(shared, Math.max(one, other)) < circle.length()) {
            int difference = circle.letter(one + shared) - circle.letter(other + shared);
            one += difference > 0 ? shared + 1 : 0;
            other += difference < 0 ? shared + 1 : 0;
            other += one == other ? 1 : 0;
            shared = difference == 0 ? shared + 1 : 0;
        }
        return circle.circle(new Span(0, circle.length()).shifted(Math.min(one, other)));
    }
}
