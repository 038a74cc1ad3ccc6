package org.urtext.sbh.core.consensus;

import java.util.Arrays;
import java.util.List;
import org.urtext.sbh.core.reads.Read;

/**
 * The rates of each kind of error in a contig's reads. They are
 * learnt for each stated quality, which instruments often get wrong, and deletions also for each length of a run.
 */
final class ReadErrors {
    private static final int QUALITIES = 128;
    private static final int LONGEST_RUN = 8;
    private static final int LEAST_DEPTH = 4;
    private static final int ENOUGH_BASES = 400_000;
    /** What a quality states counts as much as this many bases. */
    private static final double STATED_BASES = 300;

    private static final double HIGHEST_RATE = 0.3;

    private final double[] substitutions = new double[QUALITIES];
    private final double[] insertions = new double[QUALITIES];
    private final double[] deletions = new double[QUALITIES];
    private final double[] ifOther = new double[QUALITIES];
    private final double[] extraIfSame = new double[QUALITIES];
    private final double[] runFactors = new double[LONGEST_RUN + 1];

    /** Learns only where reads are deep enough for the contig to be right. Every read must have qualities. */
    ReadErrors(Pileup pileup, List<Mapping> mappings) {
        double[] bases = new double[QUALITIES];
        double[] inRuns = new double[LONGEST_RUN + 1];
        byte[] letters = pileup.draft.letters();
        int[] runs = runLengths(letters);
        int stride = 1
                + (int) (mappings.stream()
                                .mapToLong(mapping -> mapping.span().length())
                                .sum()
                        / ENOUGH_BASES);
        for (int number = 0; number < mappings.size(); number += stride) {
            Mapping mapping = mappings.get(number);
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
        Arrays.setAll(ifOther, quality -> (1 - insertions[quality] - deletions[quality]) * substitutions[quality] / 3);
        Arrays.setAll(
                extraIfSame,
                quality -> (1 - insertions[quality] - deletions[quality]) * (1 - substitutions[quality])
                        - ifOther[quality]);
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
        int[] runs = runLengths(letters);
        double[] factors = new double[runs.length];
        for (int at = 0; at < runs.length; at++) {
            factors[at] = runFactors[runs[at]];
        }
        return factors;
    }

    double errorOf(int quality) {
        return substitutions[quality] + insertions[quality] + deletions[quality];
    }

    double substitutionRate(int quality) {
        return substitutions[quality];
    }

    /** The chance that a contig's letter gives a read's, of which it has this share. */
    double emission(int quality, double share) {
        return ifOther[quality] + share * extraIfSame[quality];
    }

    double insertionRate(int quality) {
        return insertions[quality];
    }

    double deletionRate(int quality) {
        return deletions[quality];
    }
}
