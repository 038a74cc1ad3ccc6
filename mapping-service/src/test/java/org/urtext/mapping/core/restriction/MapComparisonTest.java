package org.urtext.mapping.core.restriction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.mapping.core.Cases;

class MapComparisonTest {
    private final SplittableRandom random = new SplittableRandom(10);
    private final double[] sites = IntStream.range(0, 20)
            .mapToDouble(site -> 2000 + 10_000 * site + random.nextInt(6000))
            .toArray();
    private final RestrictionMap reference = new RestrictionMap(200_000, sites);

    private MapComparison compare(RestrictionMap query) {
        return MapComparison.of(
                query,
                List.of(new RestrictionMap(90_000, new double[] {7000, 8000, 50_000}), reference),
                OptionalDouble.empty(),
                Cases.CONTROL);
    }

    private static List<Double> places(MapComparison comparison, MapComparison.Status status) {
        return comparison.rows().stream()
                .filter(row -> row.status() == status)
                .map(MapComparison.Row::place)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMissingAndAnExtraSiteAreFoundInAStretchedMap(boolean isReversed) {
        double[] changed = sites.clone();
        changed[4] = (sites[11] + sites[12]) / 2;
        MapComparison comparison = compare(new RestrictionMap(
                202_000,
                Arrays.stream(changed)
                        .map(site -> 1.01 * (isReversed ? 200_000 - site : site) + random.nextInt(-200, 200))
                        .sorted()
                        .toArray()));
        assertThat(comparison.reference()).isEqualTo(1);
        assertThat(comparison.isReversed()).isEqualTo(isReversed);
        assertThat(places(comparison, MapComparison.Status.MATCHED)).hasSize(19);
        assertThat(places(comparison, MapComparison.Status.MISSING)).containsExactly(sites[4]);
        assertThat(places(comparison, MapComparison.Status.EXTRA))
                .singleElement()
                .satisfies(place -> assertThat(place).isCloseTo(changed[4], within(400.0)));
    }

    @Test
    void sitesBeyondAPartialMapAreNotMissing() {
        MapComparison comparison = compare(new RestrictionMap(
                120_000, Arrays.stream(sites, 5, 17).map(site -> site - 50_000).toArray()));
        assertThat(places(comparison, MapComparison.Status.MATCHED)).hasSize(12);
        assertThat(places(comparison, MapComparison.Status.OUTSIDE)).hasSize(8);
    }

    @Test
    void anInsertionShowsAsOneWrongDistance() {
        MapComparison comparison = compare(new RestrictionMap(
                209_000,
                Arrays.stream(sites)
                        .map(site -> site > 100_000 ? site + 9000 : site)
                        .toArray()));
        assertThat(places(comparison, MapComparison.Status.MATCHED)).hasSize(20);
        assertThat(comparison.rows())
                .map(MapComparison.Row::sizeError)
                .filteredOn(error -> !error.isNaN())
                .containsExactly(9000.0);
    }

    @Test
    void aCircleMayBeginAnywhere() {
        double[] turned = Arrays.stream(sites)
                .map(site -> (site + 70_000) % 200_000)
                .sorted()
                .toArray();
        assertThat(places(
                        compare(new RestrictionMap(200_000, turned, new double[0], true)),
                        MapComparison.Status.MATCHED))
                .hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 60})
    void unrelatedMapsSeldomFit(int size) {
        Supplier<RestrictionMap> maps = () -> new RestrictionMap(
                8000.0 * size, random.doubles(size, 0, 8000.0 * size).sorted().toArray());
        assertThat(Stream.generate(() -> MapComparison.of(
                                maps.get(), List.of(maps.get()), OptionalDouble.empty(), Cases.CONTROL))
                        .limit(200)
                        .filter(comparison -> comparison.reference() >= 0)
                        .count())
                .isLessThanOrEqualTo(10);
    }
}
