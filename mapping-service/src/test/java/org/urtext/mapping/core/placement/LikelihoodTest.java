package org.urtext.mapping.core.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.urtext.mapping.core.Cases;

class LikelihoodTest {
    private static final double LN_2 = Math.log(2);
    private static final Placement THREE = Placement.ofUnits(new double[] {0.5, 1, 1.75});
    private static final Probe NOISY = new Probe(new byte[] {1, 1, 0}, LN_2, 0.05, 0.1);

    private final SplittableRandom random = new SplittableRandom(3);

    private static double chance(Placement placement, Probe probe) {
        return Math.exp(Likelihood.logOf(placement, probe));
    }

    @Test
    void threeClonesHaveTheKnownChances() {
        assertThat(chance(THREE, new Probe(NOISY.cells(), LN_2, 0, 0))).isCloseTo(0.162922325, within(1e-9));
        assertThat(chance(THREE, NOISY)).isCloseTo(0.147515129, within(1e-9));
        Marking marking = Marking.likeliest(THREE, NOISY);
        assertThat(marking.intervals().toIntArray()).containsExactly(1);
        assertThat(Math.exp(marking.logJoint())).isCloseTo(0.067006271, within(1e-9));
        assertThat(Math.exp(marking.logJoint()) / chance(THREE, NOISY)).isCloseTo(0.454233, within(1e-6));
        assertThat(expectedMarks(THREE, NOISY))
                .containsExactly(new double[] {0.455033, 0.999087, 0.263648, 0.050219, 0.105879}, within(1e-6));
    }

    @Test
    void aMarkInANestedCloneMarksTheOuterOne() {
        var nested = new Placement(new double[] {1, 2}, new double[] {4, 3});
        assertThat(chance(nested, new Probe(new byte[] {1, 1}, LN_2, 0, 0))).isCloseTo(0.5, within(1e-12));
        assertThat(chance(nested, new Probe(new byte[] {0, 1}, LN_2, 0, 0))).isZero();
    }

    @Test
    void theSweepsAgreeWithAllMarkings() {
        for (int round = 0; round < 100; round++) {
            Placement placement = placement(1 + round % 7);
            var probe = new Probe(
                    Cases.matrix(placement.clones(), 1, "0011?", random).column(0),
                    random.nextDouble(0.3, 2),
                    random.nextDouble(0.2),
                    random.nextDouble(0.2));
            int intervals = placement.events() - 1;
            double[] joints = IntStream.range(0, 1 << intervals)
                    .mapToDouble(marks -> joint(placement, probe, marks))
                    .toArray();
            double sum = Arrays.stream(joints).sum();
            assertThat(chance(placement, probe)).isCloseTo(sum, withinPercentage(1e-7));

            // A mark in a gap explains nothing, so the likeliest marking leaves gaps out.
            int gaps = IntStream.range(0, intervals)
                    .filter(interval -> placement.height(interval) == 0)
                    .map(interval -> 1 << interval)
                    .sum();
            double[] overClones = new double[joints.length];
            for (int marks = 0; marks < joints.length; marks++) {
                overClones[marks & ~gaps] += joints[marks];
            }
            Marking marking = Marking.likeliest(placement, probe);
            assertThat(Math.exp(marking.logJoint())).isCloseTo(Doubles.max(overClones), withinPercentage(1e-7));
            assertThat(overClones[
                            marking.intervals()
                                    .intStream()
                                    .map(interval -> 1 << interval)
                                    .sum()])
                    .isCloseTo(Doubles.max(overClones), withinPercentage(1e-7));

            double[] expected = expectedMarks(placement, probe);
            for (int interval = 0; interval < intervals; interval++) {
                int bit = 1 << interval;
                double marked = IntStream.range(0, joints.length)
                        .filter(marks -> (marks & bit) != 0)
                        .mapToDouble(marks -> joints[marks])
                        .sum();
                double mean = probe.rate() * placement.length(interval);
                assertThat(expected[interval]).isCloseTo(marked / sum * mean / (1 - Math.exp(-mean)), within(1e-8));
            }
        }
    }

    @Test
    void theChancesOfAllColumnsSumToOne() {
        Placement placement = placement(7);
        double sum = 0;
        for (int bits = 0; bits < 1 << 7; bits++) {
            byte[] cells = new byte[7];
            for (int clone = 0; clone < 7; clone++) {
                cells[clone] = (byte) ((bits >> clone) & 1);
            }
            sum += chance(placement, new Probe(cells, 0.8, 0.03, 0.1));
        }
        assertThat(sum).isCloseTo(1, within(1e-12));
    }

    @Test
    void thousandsOfClonesDoNotUnderflow() {
        Placement apart = Placement.ofUnits(
                IntStream.range(0, 5000).mapToDouble(clone -> 2.0 * clone).toArray());
        assertThat(Likelihood.logOf(apart, new Probe(new byte[5000], LN_2, 0, 0)))
                .isCloseTo(-5000 * LN_2, within(1e-6));
    }

    /** With clones of many lengths, so that some are nested. */
    private Placement placement(int clones) {
        double[] starts = random.doubles(clones, 0, 3).toArray();
        return new Placement(
                starts,
                Arrays.stream(starts)
                        .map(start -> start + random.nextDouble(0.1, 2.5))
                        .toArray());
    }

    private static double[] expectedMarks(Placement placement, Probe probe) {
        double[] densities =
                Likelihood.expect(placement, List.of(probe), Cases.CONTROL).densities();
        return IntStream.range(0, placement.events() - 1)
                .mapToDouble(interval -> densities[interval] * placement.length(interval))
                .toArray();
    }

    private static double joint(Placement placement, Probe probe, int marks) {
        double chance = 1;
        for (int interval = 0; interval + 1 < placement.events(); interval++) {
            double empty = Math.exp(-probe.rate() * placement.length(interval));
            chance *= ((marks >> interval) & 1) == 0 ? empty : 1 - empty;
        }
        for (int clone = 0; clone < placement.clones(); clone++) {
            boolean isMarked = false;
            for (int interval = 0; interval < placement.events(); interval++) {
                isMarked |= ((marks >> interval) & 1) == 1
                        && placement.position(interval) >= placement.start(clone)
                        && placement.position(interval) < placement.end(clone);
            }
            double positive = isMarked ? 1 - probe.falseNegatives() : probe.falsePositives();
            chance *= new double[] {1 - positive, positive, 1}[probe.cells()[clone]];
        }
        return chance;
    }
}
