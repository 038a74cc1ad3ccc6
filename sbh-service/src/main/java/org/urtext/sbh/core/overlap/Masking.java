package org.urtext.sbh.core.overlap;

import com.google.common.primitives.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.align.Aligner;
import org.urtext.sbh.core.align.Chain;
import org.urtext.sbh.core.align.SeedIndex;
import org.urtext.sbh.core.align.Sketch;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Takes a vector or primers off reads. A vector is found anywhere; a primer only near an end, since it is also in the template. */
public final class Masking {
    private static final int LONGEST_PRIMER = 80;
    private static final int PRIMER_REACH = 120;
    private static final int LETTERS_AN_EDIT = 6;
    private static final int LETTERS_AN_EDIT_AT_START = 3;
    private static final int WRAP = 500;
    private static final int MOST_HITS = 50;
    private static final double LEAST_LIKELIHOOD = 18;
    private static final Sketch.Shape SEEDS = new Sketch.Shape(11, 1);

    private final List<byte[]> primers = new ArrayList<>();
    private final List<byte[]> vectors = new ArrayList<>();
    private final SeedIndex index = new SeedIndex(1 << 10, MOST_HITS);

    public Masking(List<byte[]> sequences) {
        for (byte[] letters : sequences) {
            if (letters.length <= LONGEST_PRIMER) {
                primers.add(letters);
                primers.add(Read.reverseComplement(letters));
            } else {
                // A vector is usually a circle.
                vectors.add(Bytes.concat(letters, Arrays.copyOf(letters, Math.min(WRAP, letters.length))));
                index.add(vectors.size() - 1, Sketch.of(vectors.get(vectors.size() - 1), SEEDS));
            }
        }
    }

    /** The longest stretch without any. */
    public Span insert(byte[] letters, Aligner aligner) {
        var masked = new ArrayList<Span>();
        for (Chain chain :
                vectors.isEmpty() ? List.<Chain>of() : index.chains(Sketch.of(letters, SEEDS), vector -> true)) {
            byte[] oriented = chain.isReversed() ? Read.reverseComplement(letters) : letters;
            Match match = Match.of(
                    0,
                    0,
                    letters.length,
                    chain.isReversed(),
                    aligner.along(vectors.get(chain.first()), oriented, chain));
            if (match.likelihood() >= LEAST_LIKELIHOOD) {
                masked.add(match.inSecond());
            }
        }
        byte[] reversed = primers.isEmpty() ? letters : Read.reverseComplement(letters);
        for (byte[] primer : primers) {
            masked.add(new Span(0, endOfPrimer(primer, letters)));
            masked.add(new Span(0, endOfPrimer(primer, reversed)).oriented(true, letters.length));
        }
        var best = new Span(0, 0);
        int from = 0;
        masked.add(new Span(letters.length, letters.length + 1));
        for (Span span : Span.union(masked.stream())) {
            best = span.from() - from > best.length() ? new Span(from, span.from()) : best;
            from = span.to();
        }
        return best;
    }

    /** Where its best occurrence near the start ends, by Sellers's table, or 0 if there is none. */
    private static int endOfPrimer(byte[] primer, byte[] letters) {
        int[] edits = IntStream.rangeClosed(0, primer.length).toArray();
        int fewest = primer.length;
        int end = 0;
        for (int column = 0; column < Math.min(letters.length / 2, PRIMER_REACH + primer.length); column++) {
            int diagonal = 0;
            for (int row = 1; row <= primer.length; row++) {
                boolean fits = (primer[row - 1] & letters[column]) != 0 && letters[column] != Dna.ANY;
                int best = Math.min(diagonal + (fits ? 0 : 1), Math.min(edits[row], edits[row - 1]) + 1);
                diagonal = edits[row];
                edits[row] = best;
            }
            // At the very start, where a primer is expected, chance has few tries.
            int allowed = primer.length
                    / (column < primer.length + primer.length / 4 ? LETTERS_AN_EDIT_AT_START : LETTERS_AN_EDIT);
            if (edits[primer.length] < fewest && edits[primer.length] <= allowed) {
                fewest = edits[primer.length];
                end = column + 1;
            }
        }
        return end;
    }
}
