package org.urtext.gateway.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    @Test
    void blocksCoverEveryItemOnceAndCostAboutTheSame() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            int items = 1 + random.nextInt(3000);
            double seconds = Math.pow(10, random.nextDouble(-7, 1));
            Workload work = trial % 2 == 0 ? Workload.even(items, seconds, 0) : Workload.triangle(items, seconds, 0);
            IntToDoubleFunction before = work.secondsBefore();
            List<Workload.Block> blocks = work.blocks();
            double largestItem = before.applyAsDouble(items) - before.applyAsDouble(items - 1);

            int next = 0;
            for (Workload.Block block : blocks) {
                assertThat(block.first()).isEqualTo(next);
                assertThat(block.count()).isPositive();
                next += block.count();
                assertThat(before.applyAsDouble(next) - before.applyAsDouble(block.first()))
                        .isLessThanOrEqualTo(before.applyAsDouble(items) / blocks.size() + 1.001 * largestItem);
            }
            assertThat(next).isEqualTo(items);
        }
    }

    @Test
    void workIsCutOnlyAsFarAsThatPays() {
        assertThat(Workload.even(1000, 0.0004, 0).blocks()).hasSize(1);
        assertThat(Workload.even(1000, 0.01, 0).blocks()).hasSize(40);
        assertThat(Workload.even(1000, 0.01, 0.4).blocks()).hasSize(5);
        assertThat(Workload.even(3, 1000, 0).blocks()).hasSize(3);
        assertThat(Workload.even(100_000, 1000, 0).blocks()).hasSize(256);
    }
}
