package org.urtext.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.optical.Cuts;
import org.urtext.mapping.core.optical.OpticalMap;
import org.urtext.mapping.core.optical.OpticalMapper;
import org.urtext.mapping.core.optical.OpticalModel;
import org.urtext.mapping.core.optical.SignaturePipeline;
import org.urtext.mapping.core.optical.Site;
import org.urtext.mapping.core.restriction.RestrictionMap;
import org.urtext.mapping.core.simulate.OpticalSimulator;

/**
 * Maps simulated sets of molecules. Takes sets, molecules, sites, rate, sigma, false cuts and the method. Prints the
 * share misoriented, that share for the true map, the shares of sites found, real and inside their intervals, and seconds.
 */
public final class OpticalBenchmark {
    private static final double LENGTH = 100_000;

    private final OpticalModel truth;
    private final List<OpticalSimulator.Molecule> molecules;

    private OpticalBenchmark(OpticalModel truth, int count, long seed) {
        this.truth = truth;
        molecules = OpticalSimulator.molecules(truth, count, seed, RunControl.unattended());
    }

    public static void main(String[] args) {
        int sets = Integer.parseInt(args[0]);
        double[] sums = new double[7];
        for (int seed = 1; seed <= sets; seed++) {
            OpticalModel truth = OpticalSimulator.model(
                    OpticalSimulator.uniformSites(Integer.parseInt(args[2]), seed),
                    Double.parseDouble(args[3]),
                    Double.parseDouble(args[4]),
                    Double.parseDouble(args[5]),
                    0);
            double[] figures =
                    new OpticalBenchmark(truth, Integer.parseInt(args[1]), seed).measure(args[6].equals("signature"));
            Arrays.setAll(sums, index -> sums[index] + figures[index]);
        }
        System.out.printf(
                Locale.ROOT,
                "%.4f %.4f %.4f %.4f %.4f %.3f%n",
                sums[0] / sets,
                sums[1] / sets,
                sums[2] / sums[3],
                sums[2] / sums[4],
                sums[5] / sums[2],
                sums[6] / sets);
    }

    /** Misoriented, floor, sites matched, true, reported and covered, seconds. A refusal counts as a map without sites. */
    private double[] measure(boolean bySignatures) {
        List<RestrictionMap> input = molecules.stream()
                .map(molecule -> new RestrictionMap(
                        LENGTH,
                        Arrays.stream(molecule.cuts()).map(cut -> cut * LENGTH).toArray()))
                .toList();
        var mapper = new OpticalMapper(input, OptionalDouble.empty(), RunControl.unattended());
        double floor = misoriented(mapper.against(truth));
        long start = System.nanoTime();
        OpticalMap map;
        try {
            map = bySignatures
                    ? mapper.bySignatures(SignaturePipeline.DEFAULT)
                    : mapper.byLikelihood(
                            OpticalMapper.LEAST_CHANCE,
                            new Work(SearchBudget.ofSteps(Work.DEFAULT_STEPS), RunControl.unattended()));
        } catch (InputException e) {
            return new double[] {0.5, floor, 0, truth.sites().size(), 0, 0, 0};
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        double wrong = misoriented(map);
        int[] matches = matches(map, wrong > 0.5);
        return new double[] {
            Math.min(wrong, 1 - wrong),
            floor,
            matches[0],
            truth.sites().size(),
            map.model().sites().size(),
            matches[1],
            seconds
        };
    }

    /** Of the molecules that have cuts. One that is not called is half wrong. */
    private double misoriented(OpticalMap map) {
        return IntStream.range(0, molecules.size())
                .filter(index -> molecules.get(index).cuts().length > 0)
                .mapToDouble(index -> switch (map.calls().get(index).orientation()) {
                    case FORWARD -> molecules.get(index).isReversed() ? 1 : 0;
                    case REVERSED -> molecules.get(index).isReversed() ? 0 : 1;
                    default -> 0.5;
                })
                .average()
                .orElseThrow();
    }

    /** The most pairs of a true and a reported site within one sigma, each site used once; and those within the interval. */
    private int[] matches(OpticalMap map, boolean isMirrored) {
        double[] positions = truth.sites().stream().mapToDouble(Site::position).toArray();
        double[] real = isMirrored ? Cuts.reversed(positions) : positions;
        double sigma = truth.sites().get(0).sigma();
        int[] counts = new int[2];
        int next = 0;
        for (int site = 0; site < map.errors().length; site++) {
            double position = map.model().sites().get(site).position();
            while (next < real.length && real[next] < position - sigma) {
                next++;
            }
            if (next < real.length && real[next] <= position + sigma) {
                counts[0]++;
                counts[1] +=
                        Math.abs(real[next++] - position) <= OpticalMap.ERRORS_AN_INTERVAL * map.errors()[site] ? 1 : 0;
            }
        }
        return counts;
    }
}
