package org.urtext.mapping.core.order;

import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * How much must be said to imply the data under the order's maximum interleaving (Alizadeh, Karp, Newberg and Weisser 1995,
 * Algorithmica 13:52-76): the fewest marks that explain each run of positives, and the fewest clones that cover each run
 * of negatives. Both are found greedily, in O(m) time a clone. There are no unknown cells.
 *
 * <p>The state holds the last clone, and how far back the first clone that it overlaps is. For each probe it holds how
 * long ago its run began and its latest mark or covering clone was chosen; ages beyond all overlaps count as one.
 */
record SimplicityCost(Hybridizations data, int markCost, int coverCost) implements OrderCost {
    private static final int LAST = 0;
    private static final int REACH = 1;
    private static final int AGES = 2;

    @Override
    public int[] start() {
        int[] state = new int[AGES + 2 * data.probes()];
        state[LAST] = -1;
        return state;
    }

    @Override
    public int read(int[] state, int clone) {
        byte[] row = data.row(clone);
        boolean isFirst = state[LAST] < 0;
        byte[] before = isFirst ? row : data.row(state[LAST]);
        int probes = row.length;
        int reach = isFirst ? 0 : state[REACH] + 1;
        for (int probe = 0; probe < probes; probe++) {
            if (before[probe] > row[probe]) {
                reach = Math.min(reach, state[AGES + probe] + 1);
            }
        }
        int cost = 0;
        for (int probe = 0; probe < probes; probe++) {
            int runAge = state[AGES + probe] + 1;
            int choiceAge = state[AGES + probes + probe] + 1;
            boolean isPositive = row[probe] == Hybridizations.POSITIVE;
            if (isFirst || before[probe] != row[probe]) {
                cost += isPositive ? markCost : coverCost;
                runAge = 0;
                choiceAge = 0;
            } else if (choiceAge > reach) {
                cost += isPositive ? markCost : coverCost;
                choiceAge = isPositive ? 0 : 1;
            } else if (!isPositive && runAge == 1) {
                // The last clone of a run of negatives is always needed, and is paid for once there is a second.
                cost += coverCost;
            }
            state[AGES + probe] = Math.min(runAge, isPositive ? reach : 1);
            state[AGES + probes + probe] = choiceAge;
        }
        state[LAST] = clone;
        state[REACH] = reach;
        return cost;
    }

    @Override
    public int effort() {
        return data.probes();
    }
}
