package org.urtext.sbh.core.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Cuts chimeras and junk ends, where no other read confirms a read and others show how the sequence really goes on. A
 * stretch that is merely thin has no such witnesses, and stays.
 * The rule is our own, and reads each match a few times.
 */
public final class Cuts {
    /** An alignment may run this far past the point where two reads part. */
    private static final int MOST_MARGIN = 60;

    private static final int FEWEST_WITNESSES = 2;
    private static final int FEWEST_MOLECULE_ENDS = 5;
    private static final int LONGEST_JUNK = 300;
    private static final int LEAST_TAIL = 10;
    private static final int LONGEST_TAIL = 80;

    private final List<Read> reads;
    private final List<List<Match>> matchesOf;
    private final List<List<Span>> confirmed;

    private Cuts(List<Read> reads, List<Match> matches) {
        this.reads = reads;
        matchesOf =
                Stream.<List<Match>>generate(ArrayList::new).limit(reads.size()).toList();
        for (Match match : matches) {
            matchesOf.get(match.first()).add(match);
            matchesOf.get(match.second()).add(match.swapped());
        }
        confirmed = matchesOf.stream()
                .map(own -> Span.union(own.stream().map(this::inner)))
                .toList();
    }

    /** The longest sound part of each read. The matches must have no more errors than true ones. */
    public static List<Span> soundParts(List<Read> reads, List<Match> matches) {
        var cuts = new Cuts(reads, matches);
        return IntStream.range(0, reads.size())
                .mapToObj(read -> cuts.unligated(read, cuts.soundPart(read)))
                .toList();
    }

    private int margin(int read) {
        return Math.min(MOST_MARGIN, 10 + reads.get(read).length() / 50);
    }

    private Span inner(Match match) {
        return new Span(
                match.inFirst().from() + margin(match.first()), match.inFirst().to() - margin(match.first()));
    }

    private Span soundPart(int read) {
        int length = reads.get(read).length();
        List<Span> pieces = confirmed.get(read);
        var best = new Span(0, pieces.isEmpty() ? length : 0);
        int from = 0;
        for (int piece = 0; piece < pieces.size(); piece++) {
            Span span = pieces.get(piece);
            boolean isLast = piece + 1 == pieces.size();
            if (piece == 0 && isDenied(read, span.from() - margin(read), false)) {
                from = span.from() - margin(read);
            }
            boolean endsHere = isDenied(read, span.to() + margin(read), true)
                    || (!isLast && isDenied(read, pieces.get(piece + 1).from() - margin(read), false));
            if (endsHere || isLast) {
                var part = new Span(from, endsHere ? span.to() + margin(read) : length);
                best = part.length() > best.length() ? part : best;
                from = isLast ? length : pieces.get(piece + 1).from() - margin(read);
            }
        }
        return best.length() == 0
                ? best
                : new Span(Math.max(best.from(), tail(read, false)), Math.min(best.to(), length - tail(read, true)));
    }

    /** The longer side of a point where many reads end and many begin, and hardly any goes through: two molecules ligated. */
    private Span unligated(int read, Span part) {
        int margin = margin(read);
        int[] ends = moleculeEnds(read, true);
        int[] starts = moleculeEnds(read, false);
        for (int point : ends) {
            int[] ending = Arrays.stream(ends)
                    .filter(end -> Math.abs(end - point) <= margin)
                    .toArray();
            int[] starting = Arrays.stream(starts)
                    .filter(start -> Math.abs(start - point) <= 2 * margin)
                    .toArray();
            int witnesses = Math.min(ending.length, starting.length);
            if (witnesses >= FEWEST_MOLECULE_ENDS
                    && point > part.from() + 2 * margin
                    && point < part.to() - 2 * margin) {
                long through = matchesOf.get(read).stream()
                        .filter(match -> match.inFirst().from() < point - 2 * margin
                                && match.inFirst().to() > point + 2 * margin)
                        .count();
                if (FEWEST_MOLECULE_ENDS * through < witnesses) {
                    var left = new Span(part.from(), ending[ending.length / 2]);
                    var right = new Span(starting[starting.length / 2], part.to());
                    return left.length() >= right.length() ? left : right;
                }
            }
        }
        return part;
    }

    /** Where in a read its partners end, to the right or to the left. Sorted. */
    private int[] moleculeEnds(int read, boolean toRight) {
        return matchesOf.get(read).stream()
                .filter(match -> partnerTail(match, toRight) <= margin(match.second()))
                .mapToInt(match ->
                        toRight ? match.inFirst().to() : match.inFirst().from())
                .sorted()
                .toArray();
    }

    /**
     * The length of a primer's tail at one end. The reads of one amplicon confirm each other's, but none goes on beyond
     * it, while a read of the next amplicon parts from it and does.
     */
    private int tail(int read, boolean toRight) {
        int longest = 0;
        for (Match match : matchesOf.get(read)) {
            int tail = toRight
                    ? reads.get(read).length() - match.inFirst().to()
                    : match.inFirst().from();
            int beyond = partnerTail(match, toRight) - tail;
            if (tail <= LEAST_TAIL && beyond > LONGEST_TAIL) {
                return 0;
            }
            if (tail > LEAST_TAIL
                    && tail <= Math.min(LONGEST_TAIL, match.inFirst().length())
                    && beyond > LONGEST_TAIL) {
                longest = Math.max(longest, tail);
            }
        }
        return longest;
    }

    /** What the other read has beyond a match, on this read's right or left. */
    private int partnerTail(Match match, boolean toRight) {
        return toRight != match.isReversed()
                ? reads.get(match.second()).length() - match.inSecond().to()
                : match.inSecond().from();
    }

    /** Whether the reads that agree with this one up to a point go on otherwise, to its right or to its left. */
    private boolean isDenied(int read, int point, boolean toRight) {
        int tail = toRight ? reads.get(read).length() - point : point;
        int witnesses = 0;
        for (Match match : matchesOf.get(read)) {
            int there = toRight != match.isReversed()
                    ? match.inSecond().to()
                    : match.inSecond().from();
            int partnerTail = partnerTail(match, toRight);
            int here = toRight ? match.inFirst().to() : match.inFirst().from();
            if (tail == 0
                    || Math.abs(here - point) > 2 * margin(read) + match.allowedOverhang() / 2
                    || partnerTail <= margin(match.second())) {
                continue;
            }
            if (confirmed.get(match.second()).stream().anyMatch(span -> span.from() <= there && there <= span.to())) {
                witnesses++;
            } else if (Math.max(tail, partnerTail)
                    <= Math.min(LONGEST_JUNK, match.inFirst().length() / 4)) {
                return true; // Both end in a little that nothing confirms, as reads do after their template.
            }
        }
        return witnesses >= FEWEST_WITNESSES;
    }
}
