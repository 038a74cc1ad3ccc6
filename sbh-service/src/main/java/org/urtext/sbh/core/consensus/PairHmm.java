package org.urtext.sbh.core.consensus;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * How much likelier a read is with a change to a stretch of a contig than without it, summed over all their alignments.
 * The forward algorithm runs in from both ends, so that only the letters around the change are taken twice.
 */
final class PairHmm {
    /** Beyond this, chances could underflow, and the read is astray there anyway. */
    private static final int LONGEST_STRETCH = 90;
    /** The most letters by which a read may run ahead within a flank. */
    private static final int BAND = 4;

    /** For a contig's code and a read's, the chance that the contig's base is the read's. */
    private static final double[] SHARED = IntStream.range(0, 256)
            .mapToDouble(pair -> pair < 16 || (pair & 15) == Dna.ANY
                    ? 0.25
                    : (double) Integer.bitCount((pair >> 4) & pair & 15) / Integer.bitCount(pair >> 4))
            .toArray();

    private record Stretch(byte[] letters, double[] deletionFactors) {}

    private final ReadErrors errors;
    private final Stretch before;
    private final Stretch after;
    private final int growth;
    /** The part of the unchanged stretch that differs, in its letters or in their runs. */
    private final int firstDiffering;

    private final int lastDiffering;
    private final double[] forward = new double[LONGEST_STRETCH + 1];
    private final double[] backward = new double[LONGEST_STRETCH + 1];
    private final double[] trial = new double[LONGEST_STRETCH + 1];
    /** The rates at each of the read's letters. */
    private final double[] inserted = new double[LONGEST_STRETCH];

    private final double[] deleted = new double[LONGEST_STRETCH];
    private final double[] ifOther = new double[LONGEST_STRETCH];
    private final double[] extraIfSame = new double[LONGEST_STRETCH];
    private final int[] codes = new int[LONGEST_STRETCH];
    private int size;

    PairHmm(ReadErrors errors, byte[] letters, byte[] changed, int at, int replaced) {
        this.errors = errors;
        before = new Stretch(letters, errors.deletionFactors(letters));
        after = new Stretch(changed, errors.deletionFactors(changed));
        growth = changed.length - letters.length;
        int from = at;
        while (from > 0 && before.deletionFactors[from - 1] != after.deletionFactors[from - 1]) {
            from--;
        }
        int to = at + replaced;
        while (to < letters.length && before.deletionFactors[to] != after.deletionFactors[to + growth]) {
            to++;
        }
        firstDiffering = from;
        lastDiffering = to;
    }

    /** Takes the read's letters for a part of the unchanged stretch, which must hold the change. */
    double odds(Read read, Span inRead, Span part) {
        if (inRead.length() > LONGEST_STRETCH || inRead.length() == 0) {
            return 1;
        }
        size = inRead.length();
        for (int index = 0; index < size; index++) {
            int quality = read.qualities()[inRead.from() + index];
            codes[index] = read.letters()[inRead.from() + index];
            inserted[index] = errors.insertionRate(quality) / 4;
            deleted[index] = errors.deletionRate(quality);
            ifOther[index] = errors.emission(quality, 0);
            extraIfSame[index] = errors.emission(quality, 1) - ifOther[index];
        }
        int from = Math.max(part.from(), firstDiffering);
        int to = Math.min(part.to(), lastDiffering);
        begin(forward, 0, 1, 1);
        for (int at = part.from(); at < from; at++) {
            step(forward, before, at, 0, 1, 1, at - part.from());
        }
        // Letters inserted where the two halves meet belong to the forward one.
        begin(backward, size - 1, -1, to == part.to() ? 0 : 1);
        for (int at = part.to() - 1; at >= to; at--) {
            step(backward, before, at, size - 1, -1, at == to ? 0 : 1, part.to() - 1 - at);
        }
        double with = join(after, from, to + growth);
        double without = join(before, from, to);
        return with > 0 && without > 0 ? with / without : 1;
    }

    private void begin(double[] row, int first, int direction, double insertionFactor) {
        Arrays.fill(row, 0, size + 1, 0);
        row[0] = 1;
        for (int taken = 1; taken <= Math.min(size, BAND); taken++) {
            row[taken] = row[taken - 1] * insertionFactor * inserted[first + direction * (taken - 1)];
        }
    }

    /** Takes in one more letter of the contig. A row has the chance of each number of the read's letters. */
    private void step(
            double[] row, Stretch stretch, int at, int first, int direction, double insertionFactor, int done) {
        int contigCode = stretch.letters[at] << 4;
        double factor = stretch.deletionFactors[at];
        double diagonal = row[0];
        double left = diagonal * factor * deleted[first];
        row[0] = left;
        int last = done + 1 + BAND < size ? done + 1 + BAND : size;
        for (int taken = 1, index = first; taken <= last; taken++, index += direction) {
            double above = row[taken];
            left = (diagonal * (ifOther[index] + extraIfSame[index] * SHARED[contigCode | codes[index]])
                            + above * factor * deleted[index])
                    + left * (insertionFactor * inserted[index]);
            row[taken] = left;
            diagonal = above;
        }
    }

    private double join(Stretch stretch, int from, int to) {
        System.arraycopy(forward, 0, trial, 0, size + 1);
        for (int at = from; at < to; at++) {
            step(trial, stretch, at, 0, 1, 1, size);
        }
        double chance = 0;
        for (int taken = 0; taken <= size; taken++) {
            chance += trial[taken] * backward[size - taken];
        }
        return chance;
    }
}
