package org.urtext.mapping.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.matrix.MaximumInterleaving;

class OrderCostsTest {
    private final SplittableRandom random = new SplittableRandom(5);

    @Test
    void sixClonesHaveTheKnownSimplicity() {
        Hybridizations data = Hybridizations.of(List.of("1000", "1100", "1110", "0110", "0011", "1001"));
        assertThat(new SimplicityCost(data, 1, 0).of(Cases.identity(6))).isEqualTo(5);
        assertThat(new SimplicityCost(data, 0, 1).of(Cases.identity(6))).isEqualTo(10);
        assertThat(Cases.orders(6)
                        .mapToLong(order -> CloneOrderer.simplicity(data, order))
                        .min())
                .hasValue(13);
        assertThat(CloneOrderer.simplicity(data, new int[] {3, 2, 1, 0, 5, 4})).isEqualTo(13);
    }

    @Test
    void simplicityIsTheLeastOverAllInterleavingsAndSubsets() {
        for (int round = 0; round < 150; round++) {
            int size = 2 + round % 5;
            Hybridizations data = Cases.matrix(size, 1 + round % 3, "01", random);
            var possible = new ArrayList<int[]>();
            int marks = Integer.MAX_VALUE;
            int covers = Integer.MAX_VALUE;
            for (int[] reaches : interleavings(size)) {
                int[] masks = atomicIntervals(reaches);
                int[] counts = new int[2];
                for (int probe = 0; probe < data.probes(); probe++) {
                    addCounts(masks, data.column(probe), counts);
                }
                if (counts[0] < IMPOSSIBLE) {
                    possible.add(reaches);
                    marks = Math.min(marks, counts[0]);
                    covers = Math.min(covers, counts[1]);
                }
            }
            assertThat(new SimplicityCost(data, 1, 0).of(Cases.identity(size))).isEqualTo(marks);
            assertThat(new SimplicityCost(data, 0, 1).of(Cases.identity(size))).isEqualTo(covers);
            assertThat(MaximumInterleaving.reaches(data))
                    .containsExactly(IntStream.range(0, size)
                            .map(clone -> possible.stream()
                                    .mapToInt(reaches -> reaches[clone])
                                    .max()
                                    .orElseThrow())
                            .toArray());
        }
    }

    private static final int IMPOSSIBLE = 1000;

    /** For each clone the last that it overlaps, with no gaps. */
    private static List<int[]> interleavings(int size) {
        List<int[]> starts = List.<int[]>of(new int[0]);
        for (int clone = 0; clone < size; clone++) {
            starts = starts.stream()
                    .flatMap(start -> IntStream.range(
                                    Math.max(
                                            Math.min(size - 1, start.length + 1),
                                            Arrays.stream(start).max().orElse(0)),
                                    size)
                            .mapToObj(reach -> Ints.concat(start, new int[] {reach})))
                    .toList();
        }
        return starts;
    }

    /** The clones over each, as bits. */
    private static int[] atomicIntervals(int[] reaches) {
        var masks = new IntArrayList();
        int active = 0;
        for (int clone = 0; clone < reaches.length; clone++) {
            active |= 1 << clone;
            masks.add(active);
            for (int ending = 0; ending <= clone; ending++) {
                if (reaches[ending] == clone) {
                    active &= ~(1 << ending);
                    masks.add(active);
                }
            }
        }
        return masks.intStream().filter(mask -> mask != 0).toArray();
    }

    /** Adds the fewest marks that give a column, and the fewest negative clones that cover what all negative ones do. */
    private static void addCounts(int[] masks, byte[] column, int[] counts) {
        int positive = IntStream.range(0, column.length)
                .map(clone -> column[clone] << clone)
                .sum();
        counts[0] += IntStream.range(0, 1 << masks.length)
                .filter(marks -> IntStream.range(0, masks.length)
                                .filter(index -> ((marks >> index) & 1) == 1)
                                .map(index -> masks[index])
                                .reduce(0, (a, b) -> a | b)
                        == positive)
                .map(Integer::bitCount)
                .min()
                .orElse(IMPOSSIBLE);
        counts[1] += IntStream.range(0, 1 << column.length)
                .filter(clones -> (clones & positive) == 0
                        && Arrays.stream(masks).allMatch(mask -> ((mask & clones) == 0) == ((mask & ~positive) == 0)))
                .map(Integer::bitCount)
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"0000, 0", "1001, 0", "1000001, 0", "0010000, 1", "0110110, 1", "0101010, 2", "01?10, 0"})
    void aColumnNeedsTheKnownCorrections(String column, int cost) {
        Hybridizations data = Hybridizations.of(Splitter.fixedLength(1).splitToList(column));
        assertThat(new ErrorCost(data, 3, 1, 1).of(Cases.identity(column.length())))
                .isEqualTo(cost);
    }

    @Test
    void theErrorCostIsThatOfTheNearestValidColumn() {
        for (int round = 0; round < 100; round++) {
            int size = 1 + round % 12;
            int coverage = random.nextInt(1, 6);
            int[] prices = {random.nextInt(1, 4), random.nextInt(1, 4), 0};
            Hybridizations data = Cases.matrix(size, 1, "00011?", random);
            Pattern shortRun = Pattern.compile("0(?!1{" + coverage + "})1+0");
            int least = IntStream.range(0, 1 << size)
                    .mapToObj(bits -> Integer.toBinaryString(bits | (1 << size)).substring(1))
                    .filter(column -> !shortRun.matcher(column).find())
                    .mapToInt(column -> IntStream.range(0, size)
                            .filter(clone -> column.charAt(clone) - '0' != data.row(clone)[0])
                            .map(clone -> prices[data.row(clone)[0]])
                            .sum())
                    .min()
                    .orElseThrow();
            assertThat(new ErrorCost(data, coverage, prices[1], prices[0]).of(Cases.identity(size)))
                    .isEqualTo(least);
        }
    }

    @Test
    void aMoveIsPricedAsItsWholeOrderIs() {
        for (int round = 0; round < 60; round++) {
            int size = random.nextInt(3, 40);
            Hybridizations data = Cases.matrix(size, random.nextInt(1, 9), round % 2 == 0 ? "01" : "000001", random);
            for (OrderCost cost :
                    List.of(new SimplicityCost(data, 2, 3), new ErrorCost(data, 4, 2, 1), new WindowCost(data, 3))) {
                var scored = new ScoredOrder(cost, Cases.shuffled(size, random), Cases.work());
                for (int step = 0; step < 40; step++) {
                    int[] joints = random.ints(3, 0, size + 1).sorted().toArray();
                    var move = new Move(
                            joints[0],
                            joints[1],
                            joints[2],
                            random.nextBoolean(),
                            random.nextBoolean(),
                            random.nextBoolean());
                    int[] changed = move.applyTo(scored.order());
                    assertThat(scored.costAfter(move)).isEqualTo(cost.of(changed));
                    scored.set(changed);
                    assertThat(scored.cost())
                            .isEqualTo(cost.of(Move.reversal(0, size).applyTo(changed)));
                }
            }
        }
    }
}
