package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.Inversion;
import org.urtext.rearrangement.core.inversion.InversionSets;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;

class InversionSetsTest {
    private static final int[] EXAMPLE = Oracles.parse("-6 -4 -2 1 -3 -5");

    @Test
    void theThesissExampleHasSevenCommutingAndFourNoninterfering() {
        int[][] identity = {Orders.identity(6)};
        assertThat(splitting(EXAMPLE, identity)).hasSize(10);
        assertThat(InversionSets.commuting(EXAMPLE, identity, Oracles.ample()).inversions())
                .hasSize(7);
        assertThat(InversionSets.noninterfering(EXAMPLE, identity, Oracles.ample())
                        .inversions())
                .hasSize(4);
    }

    @Test
    void theSetsAreAsLargeAsTheLargestOfAllSubsets() {
        for (int seed = 0; seed < 400; seed++) {
            var random = new SplittableRandom(seed);
            int size = 3 + seed % 4;
            int[] order = GenomeSimulator.shuffled(size, random);
            int[][] targets = seed % 3 == 0
                    ? new int[][] {Orders.identity(size), Oracles.hurdled(size, 0, 1, random)}
                    : new int[][] {Orders.identity(size)};
            List<Inversion> candidates = splitting(order, targets);
            int commuting = 0;
            int noninterfering = 0;
            for (int subset = 0; subset < 1 << candidates.size(); subset++) {
                List<Inversion> set = BitSet.valueOf(new long[] {subset}).stream()
                        .mapToObj(candidates::get)
                        .toList();
                commuting = commute(set) ? Math.max(commuting, set.size()) : commuting;
                noninterfering = commute(set) && advance(order, set, targets)
                        ? Math.max(noninterfering, set.size())
                        : noninterfering;
            }

            List<Inversion> largest =
                    InversionSets.commuting(order, targets, Oracles.ample()).inversions();
            assertThat(largest)
                    .hasSize(commuting)
                    .doesNotHaveDuplicates()
                    .isSubsetOf(candidates)
                    .matches(set -> commute(List.copyOf(set)));
            InversionSets.Result result = InversionSets.noninterfering(order, targets, Oracles.ample());
            assertThat(result.inversions()).hasSize(noninterfering).hasSize(result.upperBound());
            assertThat(commute(result.inversions()) && advance(order, result.inversions(), targets))
                    .isTrue();
            assertThat(InversionSets.noninterfering(
                                    order, targets, Oracles.ample().allowance(0))
                            .upperBound())
                    .isGreaterThanOrEqualTo(noninterfering);
        }
    }

    /** The shortest first. */
    private static List<Inversion> splitting(int[] order, int[][] targets) {
        var found = new ArrayList<Inversion>();
        for (int length = 0; length < order.length; length++) {
            for (int start = 1; start + length <= order.length; start++) {
                int[] next = Oracles.invert(order, start, start + length);
                if (Arrays.stream(targets)
                        .allMatch(target -> BreakpointGraph.of(next, target).cycles()
                                > BreakpointGraph.of(order, target).cycles())) {
                    found.add(new Inversion(start, start + length, order[start - 1], order[start + length - 1]));
                }
            }
        }
        return found;
    }

    private static boolean commute(List<Inversion> set) {
        return set.stream()
                .noneMatch(a ->
                        set.stream().anyMatch(b -> a.start() < b.start() && b.start() <= a.end() && a.end() < b.end()));
    }

    private static boolean advance(int[] order, List<Inversion> set, int[][] targets) {
        int[] moved = new InversionSets.Result(set, 0).applyTo(order);
        return Arrays.stream(targets)
                .allMatch(target -> Oracles.inversionDistance(moved, target, Shape.FRAMED)
                        == Oracles.inversionDistance(order, target, Shape.FRAMED) - set.size());
    }
}
