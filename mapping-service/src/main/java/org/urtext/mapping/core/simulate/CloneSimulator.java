package org.urtext.mapping.core.simulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.urtext.common.core.Draws;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * Clones of length 1 at uniform places, against probes that occur as Poisson processes. The rows are in random order.
 *
 * @param rate the mean occurrences of a probe in a clone
 */
public record CloneSimulator(
        int clones, int probes, double coverage, double rate, double falsePositives, double falseNegatives) {
    public record Library(Hybridizations data, double[] starts) {}

    public Library simulate(long seed, RunControl control) {
        double length = Math.max(1, clones / coverage);
        double[] starts = Seeds.stream(seed, -1)
                .doubles(clones)
                .map(share -> share * (length - 1))
                .toArray();
        byte[][] rows = new byte[clones][probes];
        control.forEach("placing probes", probes, probe -> {
            SplittableRandom random = Seeds.stream(seed, probe);
            double[] marks = Draws.points(rate, length, random);
            for (int clone = 0; clone < clones; clone++) {
                int found = Arrays.binarySearch(marks, starts[clone]);
                int next = found < 0 ? -found - 1 : found;
                boolean isMarked = next < marks.length && marks[next] < starts[clone] + 1;
                boolean isWrong = random.nextDouble() < (isMarked ? falseNegatives : falsePositives);
                rows[clone][probe] = isMarked != isWrong ? Hybridizations.POSITIVE : Hybridizations.NEGATIVE;
            }
        });
        return new Library(new Hybridizations(rows), starts);
    }
}
