package org.urtext.rearrangement.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.rearrangement.core.genome.Orders;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.Signature;

class SignatureTest {
    private final SplittableRandom random = new SplittableRandom(3);

    private static Signature of(Signature.Method method, int[]... targets) {
        return Signature.of(Orders.identity(targets[0].length), targets, false, method, Oracles.ample());
    }

    @Test
    void theThesisExamplesHaveTheKnownSignatures() {
        Signature small = of(Signature.Method.EXHAUSTIVE, Oracles.parse("2 -1 -3"), Oracles.parse("-2 3 1"));
        assertThat(small.counts()).containsExactly(1, 2, 1);
        assertThat(small.orders()).containsExactly(Oracles.parse("-2 -1 -3"));
        int[][] hard = {Oracles.parse("-4 1 -5 2 -6 3"), Oracles.parse("-4 1 6 2 -5 3")};
        assertThat(of(Signature.Method.EXHAUSTIVE, hard).counts()).containsExactly(1, 8, 6, 3);
        assertThat(of(Signature.Method.GREEDY, hard))
                .extracting(Signature::size, Signature::upperBound)
                .containsExactly(2, 4);
        assertThat(of(Signature.Method.AUTO, hard))
                .extracting(Signature::size, Signature::upperBound)
                .containsExactly(3, 3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyMethodGivesAGenomeOnAllShortestPaths(boolean mayFlip) {
        Shape shape = mayFlip ? Shape.LINEAR : Shape.FRAMED;
        int[] locus = Orders.identity(5);
        for (int round = 0; round < 40; round++) {
            int[][] targets = Stream.generate(() -> Oracles.anyKind(5, random))
                    .limit(2 + round % 2)
                    .toArray(int[][]::new);
            ToIntFunction<int[]> size = order -> Oracles.inversionDistance(locus, order, shape);
            Predicate<int[]> isSignature = order -> Arrays.stream(targets)
                    .allMatch(target -> size.applyAsInt(order) + Oracles.inversionDistance(order, target, shape)
                            == size.applyAsInt(target));
            Map<Integer, Long> counts = Oracles.all(5).stream()
                    .filter(isSignature)
                    .collect(Collectors.groupingBy(size::applyAsInt, TreeMap::new, Collectors.counting()));
            for (Signature.Method method : Signature.Method.values()) {
                Signature found = Signature.of(locus, targets, mayFlip, method, Oracles.ample());
                assertThat(found.orders())
                        .allMatch(isSignature)
                        .allMatch(order -> size.applyAsInt(order) == found.size());
                assertThat(counts.size() - 1).isBetween(found.size(), found.upperBound());
                if (method == Signature.Method.EXHAUSTIVE && !mayFlip) {
                    assertThat(found.counts()).map(Integer::longValue).containsExactlyElementsOf(counts.values());
                }
                if (method == Signature.Method.AUTO) {
                    assertThat(found.size()).isEqualTo(found.upperBound());
                }
            }
        }
    }
}
