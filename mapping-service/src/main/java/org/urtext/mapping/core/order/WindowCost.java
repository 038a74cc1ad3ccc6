package org.urtext.mapping.core.order;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.mapping.core.matrix.Hybridizations;
import org.urtext.mapping.core.tour.Distances;

/**
 * Charges each clone for its unlikeness to the few before it, the nearest most. An error in one cell then weighs little
 * against the neighbours that agree, where a tour would bend the order to it. The price of a pair levels off at the Hamming
 * distance of unrelated clones, so that chance likeness draws none together. The state is the last so many clones.
 * This cost is our own.
 */
final class WindowCost implements OrderCost {
    private static final int SCALE = 1000;

    private final Distances distances;
    private final int width;
    private final int[] prices;

    WindowCost(Hybridizations data, int width) {
        distances = new Distances(data);
        this.width = width;
        double unrelated = IntStream.range(0, data.probes())
                .mapToDouble(data::frequency)
                .map(share -> 2 * share * (1 - share))
                .sum();
        prices = new int[data.probes() + 1];

        Arrays.setAll(prices, distance ->
                (int) Math.round(SCALE * (1 - Math.pow(Math.max(0, 1 - distance / unrelated), 2))));
    }

    @Override
    public int[] start() {
        int[] state = new int[width];
        Arrays.fill(state, -1);
        return state;
    }

    @Override
    public int read(int[] state, int clone) {
        int cost = 0;
        for (int back = 0; back < width; back++) {
            cost += (width - back) * (state[back] < 0 ? SCALE : prices[distances.between(clone, state[back])]);
        }
        System.arraycopy(state, 0, state, 1, width - 1);
        state[0] = clone;
        return cost;
    }

    @Override
    public int effort() {
        return width * distances.effort();
    }
}
