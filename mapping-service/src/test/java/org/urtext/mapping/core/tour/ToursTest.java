package org.urtext.mapping.core.tour;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.urtext.common.core.RunControl;
import org.urtext.mapping.core.Cases;
import org.urtext.mapping.core.matrix.Hybridizations;

class ToursTest {
    private final SplittableRandom random = new SplittableRandom(7);

    private static int runs(Hybridizations data, int[] order) {
        assertThat(order).containsExactlyInAnyOrder(Cases.identity(data.clones()));
        return data.inOrder(order).positiveRuns().size();
    }

    @Test
    void theSearchAndTheBoundEncloseTheExactTour() {
        int reached = 0;
        int proven = 0;
        for (int round = 0; round < 20; round++) {
            Hybridizations data = Cases.matrix(17, 25, round % 2 == 0 ? "01" : "0001", random);
            int least = runs(data, ExactTour.of(new Distances(data), RunControl.unattended()));
            HammingOrder found = HammingOrder.of(data, true, round, Cases.work(), Cases.CONTROL);
            assertThat(least).isBetween(found.leastRuns(), runs(data, found.order()));
            reached += runs(data, found.order()) == least ? 1 : 0;
            proven += found.leastRuns() == least ? 1 : 0;
        }
        assertThat(reached).isEqualTo(20);
        assertThat(proven).isGreaterThan(15);
    }

    @Test
    void greedyGrowsTheClosestPairAtEitherEnd() {
        Hybridizations data =
                Hybridizations.of(List.of("1111111100", "1110000000", "0000000000", "1111000000", "1111110000"));
        assertThat(Ints.asList(GreedyOrder.of(new Distances(data), Cases.CONTROL)))
                .isIn(List.of(2, 1, 3, 4, 0), List.of(0, 4, 3, 1, 2));
    }
}
