package org.urtext.mapping.core.order;

import java.util.Arrays;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * The cheapest corrections after which each run of positives that touches neither end has at least {@code coverage}
 * clones (Newberg 1993, thesis, chapter 4). Unknown cells are free. O(m x coverage) time a clone.
 *
 * <p>The state holds, for each length of the current run up to the coverage and for each probe, what that would cost
 * beyond the probe's cheapest.
 */
final class ErrorCost implements OrderCost {
    private final int probes;
    private final int coverage;
    /** By clone and probe: the cost of taking the cell as negative, and as positive. */
    private final int[][] asNegative;

    private final int[][] asPositive;

    ErrorCost(Hybridizations data, int coverage, int falsePositiveCost, int falseNegativeCost) {
        probes = data.probes();
        this.coverage = coverage;
        asNegative = costs(data, Hybridizations.POSITIVE, falsePositiveCost);
        asPositive = costs(data, Hybridizations.NEGATIVE, falseNegativeCost);
    }

    private static int[][] costs(Hybridizations data, byte value, int cost) {
        int[][] costs = new int[data.clones()][data.probes()];
        for (int clone = 0; clone < costs.length; clone++) {
            byte[] row = data.row(clone);
            Arrays.setAll(costs[clone], probe -> row[probe] == value ? cost : 0);
        }
        return costs;
    }

    @Override
    public int[] start() {
        return new int[probes * (coverage + 1)];
    }

    @Override
    public int read(int[] state, int clone) {
        int cost = 0;
        for (int probe = 0; probe < probes; probe++) {
            int first = probe * (coverage + 1);
            int full = first + coverage;
            int positive = asPositive[clone][probe];
            int ended = Math.min(state[first], state[full]);
            // The cheapest state costs 0, and can always go on with a positive.
            int least = Math.min(positive, ended + asNegative[clone][probe]);
            int added = positive - least;
            state[full] = Math.min(state[full], state[full - 1]) + added;
            for (int run = full - 1; run > first; run--) {
                state[run] = state[run - 1] + added;
            }
            state[first] = ended + asNegative[clone][probe] - least;
            cost += least;
        }
        return cost;
    }

    @Override
    public int effort() {
        return probes * (2 + coverage / 4);
    }
}
