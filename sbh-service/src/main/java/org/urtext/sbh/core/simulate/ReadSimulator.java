package org.urtext.sbh.core.simulate;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.reads.Span;

/** Kececioglu's (1991, section 8.1) reads: at uniform places, on a random strand, with as many errors as their rate allows. */
public record ReadSimulator(int length, int spread, double errorRate, boolean isCircular) {
    /** On a circle, the span may end past the source's end. */
    public record Sample(String letters, Span span, boolean isReversed) {}

    /** Lengths are uniform within {@code spread} of {@code length}. */
    public Sample sample(String source, SplittableRandom random) {
        int size = length - spread + random.nextInt(2 * spread + 1);
        int from = random.nextInt(isCircular ? source.length() : source.length() - size + 1);
        var piece = new StringBuilder();
        IntStream.range(from, from + size).forEach(at -> piece.append(source.charAt(at % source.length())));
        boolean isReversed = random.nextBoolean();
        return new Sample(
                withErrors(isReversed ? Dna.reverseComplement(piece.toString()) : piece.toString(), random),
                new Span(from, from + size),
                isReversed);
    }

    /** Draws the three kinds with equal odds while i + d + s <= rate (n + i - d). No base is edited twice. */
    public String withErrors(String piece, SplittableRandom random) {
        int insertions = 0;
        int deletions = 0;
        int edits = 0;
        for (int kind = random.nextInt(3); ; kind = random.nextInt(3)) {
            int growth = insertions - deletions + (kind == 0 ? 1 : kind == 1 ? -1 : 0);
            if (edits + 1 > errorRate * (piece.length() + growth)) {
                break;
            }
            edits++;
            insertions += kind == 0 ? 1 : 0;
            deletions += kind == 1 ? 1 : 0;
        }
        int[] ranks = IntArrays.shuffle(IntStream.range(0, piece.length()).toArray(), new Random(random.nextLong()));
        var read = new StringBuilder();
        for (int at = 0; at < piece.length(); at++) {
            if (ranks[at] < insertions) {
                read.append(Dna.letter(random.nextInt(4)));
            }
            if (ranks[at] < insertions || ranks[at] >= edits) {
                read.append(piece.charAt(at));
            } else if (ranks[at] >= insertions + deletions) {
                read.append(Dna.letter(Dna.base(piece.charAt(at)) ^ (1 + random.nextInt(3))));
            }
        }
        return read.toString();
    }
}
