package org.urtext.mapping.core.tour;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;

/**
 * The bound of Held and Karp (1971), Math. Program. 1:6-25: the shortest spanning tree with one more edge, under prices
 * on the rows that subgradient steps raise. A step takes O(n^2) distances.
 */
final class TourBound {
    private static final int MOST_STEPS = 1000;
    private static final int PATIENCE = 20;

    private final Distances distances;
    private final double[] prices;
    private final int[] degrees;

    private TourBound(Distances distances) {
        this.distances = distances;
        prices = new double[distances.size()];
        degrees = new int[distances.size()];
    }

    /** No tour is shorter. A tour's length is even, and {@code known} is that of one. */
    static int of(Distances distances, int known, Work work) {
        var bound = new TourBound(distances);
        long effort = (long) distances.size() * distances.size() * distances.effort() / 4;
        double best = 0;
        double stride = 1;
        int stale = 0;
        for (int step = 0; step < MOST_STEPS && evenAbove(best) < known && work.affords((double) effort); step++) {
            work.spend(effort);
            double value = bound.oneTree();
            stale = value > best ? 0 : stale + 1;
            best = Math.max(best, value);
            if (stale > 0 && stale % PATIENCE == 0) {
                stride /= 2;
            }
            double norm = Arrays.stream(bound.degrees)
                    .mapToDouble(degree -> (degree - 2.0) * (degree - 2))
                    .sum();
            if (norm == 0) {
                break;
            }
            double size = stride * (known - value) / norm;
            Arrays.setAll(bound.prices, row -> bound.prices[row] + size * (bound.degrees[row] - 2));
        }
        return evenAbove(best);
    }

    private static int evenAbove(double value) {
        return 2 * (int) Math.ceil(value / 2 - 1e-6);
    }

    /** Prim's tree over the clones, and the two cheapest edges of the zero row. */
    private double oneTree() {
        int zero = prices.length - 1;
        Arrays.fill(degrees, 0);
        int[] outside = IntStream.range(1, zero).toArray();
        int[] links = new int[zero];
        double[] costs = new double[zero];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        double total = -2 * Arrays.stream(prices).sum();
        int latest = 0;
        for (int left = outside.length; left > 0; left--) {
            int cheapest = 0;
            for (int index = 0; index < left; index++) {
                int row = outside[index];
                double cost = priced(latest, row);
                if (cost < costs[row]) {
                    costs[row] = cost;
                    links[row] = latest;
                }
                cheapest = costs[row] < costs[outside[cheapest]] ? index : cheapest;
            }
            latest = outside[cheapest];
            outside[cheapest] = outside[left - 1];
            total += use(latest, links[latest]);
        }
        int[] byCost = IntStream.range(0, zero).toArray();
        IntArrays.mergeSort(byCost, (first, second) -> Double.compare(priced(zero, first), priced(zero, second)));
        return total + use(zero, byCost[0]) + use(zero, byCost[1]);
    }

    private double priced(int first, int second) {
        return distances.between(first, second) + prices[first] + prices[second];
    }

    private double use(int first, int second) {
        degrees[first]++;
        degrees[second]++;
        return priced(first, second);
    }
}
