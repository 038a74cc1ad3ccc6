package org.urtext.mapping.core.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.math.BigIntegerMath;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.mapping.core.Cases;

class MapCountsTest {
    private static final List<MapCounts> COUNTS = MapCounts.between(1, 100, Cases.CONTROL);

    private static BigInteger maps(int clones) {
        return clones == 0 ? BigInteger.ONE : COUNTS.get(clones - 1).maps();
    }

    @Test
    void theCountsAreThePublishedOnes() {
        assertThat(COUNTS.subList(0, 6))
                .map(counts -> counts.shapes().intValue())
                .containsExactly(1, 1, 2, 5, 14, 42);
        assertThat(COUNTS.subList(0, 6))
                .map(counts -> counts.islands().intValue())
                .containsExactly(1, 1, 6, 60, 840, 15120);
        assertThat(COUNTS.subList(0, 10))
                .map(counts -> counts.maps().longValue())
                .containsExactly(1L, 2L, 10L, 94L, 1286L, 22876L, 499612L, 12925340L, 386356924L, 13099953016L);
        assertThat(maps(20)).hasToString("3157223748264915895381735136");
        assertThat(maps(100).toString()).hasSize(215);
        assertThat(maps(100).mod(BigInteger.valueOf(1_000_000_007))).isEqualTo(838302517);
    }

    @Test
    void aMapIsTheIslandOfTheFirstCloneAndAMapOfTheRest() {
        for (int clones = 1; clones <= 100; clones++) {
            BigInteger sum = BigInteger.ZERO;
            for (int island = 1; island <= clones; island++) {
                sum = sum.add(BigIntegerMath.binomial(clones - 1, island - 1)
                        .multiply(COUNTS.get(island - 1).islands())
                        .multiply(maps(clones - island)));
            }
            assertThat(maps(clones)).isEqualTo(sum);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 1.0699", "20, 1.0331", "100, 1.0064"})
    void theCountsNearTheirEstimate(int clones, double ratio) {
        double estimate = Math.exp(0.375) * Math.sqrt(2) / (8 * clones) * Math.pow(4 * clones / Math.E, clones);
        assertThat(maps(clones).doubleValue() / estimate).isCloseTo(ratio, within(1e-4));
    }

    @Test
    void listingTheMapsGivesAsMany() {
        for (int clones = 1; clones <= 6; clones++) {
            var maps = new HashSet<Set<String>>();
            Cases.orders(clones).forEach(order -> list(order, 0, 0, "", maps));
            assertThat(maps).hasSize(maps(clones).intValue());
        }
    }

    /** A map is written as its islands: each is the clones' letters, once for either end, read in its lesser direction. */
    private static void list(int[] order, int started, int ended, String ends, Set<Set<String>> maps) {
        if (ended == order.length) {
            maps.add(Splitter.on(' ')
                    .omitEmptyStrings()
                    .splitToStream(ends)
                    .map(island -> Collections.min(
                            List.of(island, new StringBuilder(island).reverse().toString())))
                    .collect(Collectors.toSet()));
        }
        if (started < order.length) {
            list(order, started + 1, ended, ends + order[started], maps);
        }
        if (ended < started) {
            list(order, started, ended + 1, ends + order[ended] + (ended + 1 == started ? " " : ""), maps);
        }
    }
}
