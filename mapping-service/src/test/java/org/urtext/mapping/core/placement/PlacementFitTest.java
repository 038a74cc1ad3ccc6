package org.urtext.mapping.core.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.matrix.Hybridizations;

class PlacementFitTest {
    private static final double DNA = 4;
    private static final Placement TRUTH = Placement.ofUnits(new double[] {1, 1.4, 1.75});

    private final SplittableRandom random = new SplittableRandom(4);

    private List<Probe> probes(Placement placement, int count) {
        var probes = new ArrayList<Probe>();
        while (probes.size() < count) {
            byte[] cells = new byte[placement.clones()];
            for (double mark = -Math.log(random.nextDouble()); mark < DNA; mark -= Math.log(random.nextDouble())) {
                for (int clone = 0; clone < cells.length; clone++) {
                    if (mark >= placement.start(clone) && mark < placement.end(clone)) {
                        cells[clone] = 1;
                    }
                }
            }
            probes.add(new Probe(cells, 1, 0.01, 0.01));
        }
        return probes;
    }

    private static double logLikelihood(Placement placement, List<Probe> probes) {
        return probes.stream()
                .mapToDouble(probe -> Likelihood.logOf(placement, probe))
                .sum();
    }

    private static PlacementEm.Result refine(Placement start, List<Probe> probes) {
        return new PlacementEm(probes, DNA, false).refine(start, Cases.work(), Cases.CONTROL);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLikelihoodNeverFalls(boolean areLengthsFree) {
        List<Probe> probes =
                probes(new Placement(new double[] {0.2, 0.9, 1.1, 3}, new double[] {2, 1.5, 2.4, 3.8}), 60);
        var placement = new Placement(new double[] {0.5, 0.6, 1, 2.9}, new double[] {2.3, 1.2, 2.31, 3.7});
        var em = new PlacementEm(probes, DNA, areLengthsFree);
        double first = logLikelihood(placement, probes);
        for (int step = 0; step < 30; step++) {
            Placement next = em.maximise(placement, Likelihood.expect(placement, probes, Cases.CONTROL));
            assertThat(logLikelihood(next, probes)).isGreaterThan(logLikelihood(placement, probes) - 1e-9);
            placement = next;
        }
        assertThat(logLikelihood(placement, probes)).isGreaterThan(first + 0.1);
        assertThat(Math.abs(placement.end(0) - placement.start(0) - 1.8) > 1e-9).isEqualTo(areLengthsFree);
    }

    @Test
    void emDoesAsWellAsAGrid() {
        List<Probe> probes = probes(TRUTH, 200);
        double best = Double.NEGATIVE_INFINITY;
        for (int second = 1; second < 50; second++) {
            for (int third = second + 1; third < 50; third++) {
                best = Math.max(
                        best, logLikelihood(Placement.ofUnits(new double[] {0, second / 50.0, third / 50.0}), probes));
            }
        }
        PlacementEm.Result result = refine(Placement.ofUnits(new double[] {1, 1.05, 1.1}), probes);
        assertThat(result.hasConverged()).isTrue();
        assertThat(result.logLikelihood()).isBetween(best - 1e-4, best + 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.75, 2.8})
    void laplacesApproximationAgreesWithSampling(double third) {
        Placement truth = Placement.ofUnits(new double[] {1, 1.4, third});
        List<Probe> probes = probes(truth, 600);
        PlacementEm.Result best = refine(truth, probes);
        Map<ByteBuffer, List<Probe>> alike =
                probes.stream().collect(Collectors.groupingBy(probe -> ByteBuffer.wrap(probe.cells())));
        double sum = 0;
        int samples = 400_000;
        for (int sample = 0; sample < samples; sample++) {
            // Sorted starts are one of the six orders of the clones.
            Placement drawn =
                    Placement.ofUnits(random.doubles(3, 0, DNA - 1).sorted().toArray());
            if (IntStream.range(0, 6).allMatch(event -> drawn.cloneOf(event) == truth.cloneOf(event))) {
                sum += Math.exp(alike.values().stream()
                                .mapToDouble(same -> same.size() * Likelihood.logOf(drawn, same.get(0)))
                                .sum()
                        - best.logLikelihood());
            }
        }
        InterleavingLikelihood found = InterleavingLikelihood.around(best.placement(), probes, DNA, Cases.CONTROL);
        assertThat(found.verdict()).isEqualTo(InterleavingLikelihood.Verdict.HOLDS);
        assertThat(found.logs()[0]).isCloseTo(best.logLikelihood() + Math.log(sum / samples / 6), within(0.1));
    }

    @Test
    void anOptimumOnTheBoundaryIsReported() {
        List<Probe> probes = probes(Placement.ofUnits(new double[] {1, 1}), 100);
        Placement best =
                refine(Placement.ofUnits(new double[] {1, 1.3}), probes).placement();
        assertThat(InterleavingLikelihood.around(best, probes, DNA, Cases.CONTROL)
                        .verdict())
                .isEqualTo(InterleavingLikelihood.Verdict.ON_BOUNDARY);
    }

    @Test
    void aLayoutFindsTheDistancesAndTheGap() {
        Placement truth = Placement.ofUnits(new double[] {0, 0.2, 0.7, 2.3, 2.6, 2.95});
        List<Probe> probes = probes(truth, 1500);
        byte[][] rows = new byte[truth.clones()][probes.size()];
        for (int probe = 0; probe < probes.size(); probe++) {
            for (int clone = 0; clone < rows.length; clone++) {
                rows[clone][probe] = probes.get(probe).cells()[clone];
            }
        }
        Placement found = new CloneLayout(
                        new Hybridizations(rows), OptionalDouble.empty(), OptionalDouble.empty(), Cases.CONTROL)
                .fit()
                .placement();
        assertThat(found.start(1) - found.start(0)).isCloseTo(0.2, within(0.1));
        assertThat(found.islands()).containsExactly(0, 0, 0, 1, 1, 1);
    }
}
