package org.urtext.mapping.core.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.simulate.CloneSimulator;

class CloneOrdererTest {
    private final SplittableRandom random = new SplittableRandom(6);

    private static CloneOrderer.Result order(
            Hybridizations data, CloneOrderer.@Nullable Method method, boolean isThreeOpt) {
        return new CloneOrderer(Optional.ofNullable(method), OptionalDouble.empty(), isThreeOpt, 1, 1, 1)
                .order(data, Cases.work(), Cases.CONTROL);
    }

    @Test
    void fewClonesGetTheBestOfAllOrders() {
        for (int size = 1; size <= 8; size++) {
            Hybridizations data = Cases.matrix(size, 7, "01", random);
            CloneOrderer.Result simplest = order(data, CloneOrderer.Method.SIMPLICITY, true);
            assertThat(Cases.orders(size)
                            .mapToLong(order -> CloneOrderer.simplicity(data, order))
                            .min())
                    .hasValue(simplest.score())
                    .hasValue(simplest.lowerBound());
            CloneOrderer.Result shortest = order(data, CloneOrderer.Method.HAMMING, true);
            assertThat(Cases.orders(size)
                            .mapToLong(
                                    order -> data.inOrder(order).positiveRuns().size())
                            .min())
                    .hasValue(shortest.score())
                    .hasValue(shortest.lowerBound());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noMoveImprovesTheAnswer(boolean isThreeOpt) {
        int size = 16;
        Hybridizations data = Cases.matrix(size, 12, "01", random);
        CloneOrderer.Result result = order(data, CloneOrderer.Method.SIMPLICITY, isThreeOpt);
        for (int first = 0; first < size; first++) {
            for (int middle = first + 1; middle <= size; middle++) {
                for (int end = middle; end <= (isThreeOpt ? size : middle); end++) {
                    for (int kind = 1; kind < 8; kind++) {
                        var move = new Move(first, middle, end, (kind & 1) > 0, (kind & 2) > 0, (kind & 4) > 0);
                        assertThat(CloneOrderer.simplicity(data, move.applyTo(result.order())))
                                .isGreaterThanOrEqualTo(result.score());
                    }
                }
            }
        }
    }

    @Test
    void markersOfOneLocusEachMakeOneRun() {
        byte[][] rows = new byte[120][70];
        int[] places = Cases.shuffled(120, random);
        for (int probe = 0; probe < 70; probe++) {
            int from = random.nextInt(112);
            for (int place = from + random.nextInt(1, 8); place >= from; place--) {
                rows[places[place]][probe] = 1;
            }
        }
        CloneOrderer.Result result = order(new Hybridizations(rows), null, true);
        assertThat(result.method()).isEqualTo(CloneOrderer.Method.HAMMING);
        assertThat(result.score()).isEqualTo(70).isEqualTo(result.lowerBound());
    }

    @ParameterizedTest
    @CsvSource({"0, SIMPLICITY", "0.05, WINDOW"})
    void theDefaultSuitsTheDataAndPutsOverlappingClonesTogether(double errors, CloneOrderer.Method method) {
        CloneSimulator.Library library =
                new CloneSimulator(60, 60, 10, Math.log(2), errors, errors).simulate(1, Cases.CONTROL);
        CloneOrderer.Result result = order(library.data(), null, true);
        assertThat(result.method()).isEqualTo(method);
        for (int place = 1; place < 60; place++) {
            assertThat(library.starts()[result.order()[place]])
                    .isCloseTo(library.starts()[result.order()[place - 1]], within(1.0));
        }
    }

    @Test
    void anUnknownCellFollowsTheClonesThatAreAlike() {
        Hybridizations data = Hybridizations.of(List.of("11100", "1?1?0", "11100", "00011", "00011"));
        assertThat(order(data, null, true).filled().row(1)).containsExactly(1, 1, 1, 0, 0);
    }
}
