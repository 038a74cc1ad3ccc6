package org.urtext.sbh.core.consensus;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * The chance of a read's letters given a contig's, summed over all their alignments. The rates of each kind of error are
 * learnt for each stated quality, which instruments often get wrong, and deletions also for each length of a run.
 */
final class ReadErrors {
    private static final int QUALITIES = 128;
    private static final int LONGEST_RUN = 8;
    private static final int LEAST_DEPTH = 4;
    /** What a quality states counts as much as this many bases. */
    private static final double STATED_BASES = 300;

    private static final double HIGHEST_RATE = 0.3;
    private static final double[] SHARED = IntStream.range(0, 256)
            .mapToDouble(pair -> pair < 16 || (pair & 15) == Dna.ANY
                    ? 0.25
                    : (double) Integer.bitCount((pair >> 4) & pair & 15) / Integer.bitCount(pair >> 4))
            .toArray();

    private final double[] substitutions = new double[QUALITIES];
    private final double[] insertions = new double[QUALITIES];
    private final double[] deletions = new double[QUALITIES];
    private final double[] runFactors = new double[LONGEST_RUN + 1];

    /** Learns only where reads are deep enough for the contig to be right. Every read must have qualities. */
    ReadErrors(Pileup pileup, List<Mapping> mappings) {
        double[] bases = new double[QUALITIES];
        double[] inRuns = new double[LONGEST_RUN + 1];
        byte[] letters = pileup.draft.letters();
        int[] runs = runLengths(letters);
        for (Mapping mapping : mappings) {
            int position = mapping.span().from() % letters.length;
            for (int at = 0;
                    at < mapping.span().length();
                    at++, position = position + 1 == letters.length ? 0 : position + 1) {
                int from = mapping.readPositions()[at];
                int count = mapping.readPositions()[at + 1] - from;
                if (pileup.depths[position] >= LEAST_DEPTH
                        && from < mapping.read().length()) {
                    byte[] qualities = mapping.read().qualities();
                    bases[qualities[from]]++;
                    inRuns[runs[position]]++;
                    if (count == 0) {
                        deletions[qualities[from]]++;
                        runFactors[runs[position]]++;
                    } else if (mapping.read().letters()[from] != letters[position]) {
                        substitutions[qualities[from]]++;
                    }
                    for (int extra = 1; extra < count; extra++) {
                        insertions[qualities[from + extra]]++;
                    }
                }
            }
        }
        double usual =
                (Arrays.stream(runFactors).sum() + 1) / (Arrays.stream(inRuns).sum() + STATED_BASES);
        Arrays.setAll(runFactors, run -> (runFactors[run] + 10) / (inRuns[run] * usual + 10));
        smooth(substitutions, bases, 0.4);
        smooth(insertions, bases, 0.3);
        smooth(deletions, bases, 0.3);
    }

    private static void smooth(double[] counts, double[] bases, double statedShare) {
        Arrays.setAll(
                counts,
                quality -> Math.min(
                        HIGHEST_RATE,
                        (counts[quality] + STATED_BASES * statedShare * Read.errorOf(quality))
                                / (bases[quality] + STATED_BASES)));
    }

    private static int[] runLengths(byte[] letters) {
        int[] runs = new int[letters.length];
        int start = 0;
        for (int end = 1; end <= letters.length; end++) {
            if (end == letters.length || letters[end] != letters[start]) {
                Arrays.fill(runs, start, end, Math.min(LONGEST_RUN, end - start));
                start = end;
            }
        }
        return runs;
    }

    /** How much likelier than usual each letter is to be lost. */
    double[] deletionFactors(byte[] letters) {
        return Arrays.stream(runLengths(letters))
                .mapToDouble(run -> runFactors[run])
                .toArray();
    }

    double errorOf(int quality) {
        return substitutions[quality] + insertions[quality] + deletions[quality];
    }

    double substitutionRate(int quality) {
        return substitutions[quality];
    }

    /** The forward algorithm of a pair hidden Markov model, for stretches short enough not to underflow. */
    double chance(Read read, Span inRead, byte[] letters, double[] deletionFactors, Span inLetters, double[] row) {
        int from = inLetters.from();
        int size = inLetters.length();
        Arrays.fill(row, 0, size + 1, 0);
        row[0] = 1;
        double lost = deletions[read.qualities()[Math.min(inRead.from(), read.length() - 1)]];
        for (int at = 0; at < size; at++) {
            row[at + 1] = row[at] * Math.min(HIGHEST_RATE, lost * deletionFactors[from + at]);
        }
        for (int index = inRead.from(); index < inRead.to(); index++) {
            int quality = read.qualities()[index];
            int letter = read.letters()[index];
            double inserted = insertions[quality] / 4;
            double kept = 1 - insertions[quality] - deletions[quality];
            double wrong = kept * substitutions[quality] / 3;
            double right = kept * (1 - substitutions[quality]) - wrong;
            lost = deletions[read.qualities()[Math.min(index + 1, read.length() - 1)]];
            double diagonal = row[0];
            double left = row[0] * inserted;
            row[0] = left;
            for (int at = 0; at < size; at++) {
                double above = row[at + 1];
                double emitted =
                        diagonal * (wrong + right * SHARED[(letters[from + at] << 4) | letter]) + above * inserted;
                left = emitted + left * lost * deletionFactors[from + at];
                row[at + 1] = left;
                diagonal = above;
            }
        }
        return row[size];
    }
}
