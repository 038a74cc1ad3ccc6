package org.urtext.mapping.core.optical;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;

/**
 * Finds faulty molecules by how thinly other cuts lie around theirs. It works alike on oriented cuts and on folded ones.
 * Each removal takes time linear in the number of cuts.
 */
final class DensityScreen {
    private DensityScreen() {}

    /** Marks {@code count} more molecules in {@code removed}, one at a time. One without cuts has the mean density. */
    static void remove(List<double[]> molecules, BitSet removed, int count, int window, RunControl control) {
        List<Cuts.Pooled> all = Cuts.pooled(molecules);
        for (int round = 0; round < count; round++) {
            control.progress("screening molecules", round, count);
            List<Cuts.Pooled> cuts =
                    all.stream().filter(cut -> !removed.get(cut.molecule())).toList();
            double[] sums = new double[molecules.size()];
            for (int index = 0; index < cuts.size(); index++) {
                sums[cuts.get(index).molecule()] += density(cuts, index, window);
            }
            double span = cuts.isEmpty()
                    ? 1
                    : cuts.get(cuts.size() - 1).position() - cuts.get(0).position();
            IntStream.range(0, molecules.size())
                    .filter(molecule -> !removed.get(molecule))
                    .boxed()
                    .min(Comparator.comparingDouble(molecule -> molecules.get(molecule).length == 0
                            ? cuts.size() / span
                            : sums[molecule] / molecules.get(molecule).length))
                    .ifPresent(removed::set);
        }
    }

    /** In the narrowest window centred on a cut that holds so many others. Molecules are only compared, so it needs no scale. */
    private static double density(List<Cuts.Pooled> cuts, int index, int window) {
        double centre = cuts.get(index).position();
        int left = index;
        int right = index;
        double radius = 0;
        while (right - left < Math.min(window, cuts.size() - 1)) {
            double toLeft = left == 0
                    ? Double.POSITIVE_INFINITY
                    : centre - cuts.get(left - 1).position();
            double toRight = right + 1 == cuts.size()
                    ? Double.POSITIVE_INFINITY
                    : cuts.get(right + 1).position() - centre;
            radius = Math.min(toLeft, toRight);
            if (toLeft < toRight) {
                left--;
            } else {
                right++;
            }
        }
        return (right - left) / (2 * Math.max(radius, Site.LEAST_SIGMA));
    }
}
