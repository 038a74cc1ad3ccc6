package org.urtext.mapping.core.probed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;

/**
 * Prices partial labellings of a probed partial digest (Newberg 1993, thesis, section 6.1), in O(N^2) time each.
 *
 * <p>The lengths that the labels imply are matched in order to the measured ones. Any later label implies only lengths of
 * at least the first unlabelled one, so a shorter measured length that is left over pays against that. One thread may use it.
 */
final class Labeller {
    private static final String LABELS = "XYN";

    private final double[] lengths;
    private final PairCost pairCost;
    private final Work work;
    private final double[] scaled;
    /** The numbers of sites that one side can have, if the other has more than one too. */
    private final int[] divisors;

    /** The lengths ascend. */
    Labeller(double[] lengths, PairCost pairCost, Work work) {
        this.lengths = lengths;
        this.pairCost = pairCost;
        this.work = work;
        scaled = Arrays.stream(lengths).map(pairCost::scale).toArray();
        divisors = IntStream.range(2, lengths.length)
                .filter(divisor -> lengths.length % divisor == 0)
                .toArray();
    }

    boolean isComplete(Labelling labelling) {
        return labelling.size() == lengths.length;
    }

    /** Those that can still become a map with sites on both sides, each map in one way only. */
    List<Labelling> children(Labelling parent) {
        var children = new ArrayList<Labelling>(LABELS.length());
        int next = parent.size();
        String labels = parent.labels();
        int first = lengths[next] == lengths[next - 1] ? LABELS.indexOf(parent.label()) : 0;
        for (char label : LABELS.substring(first).toCharArray()) {
            double cost = cost(labels + label);
            if (cost < Double.POSITIVE_INFINITY) {
                children.add(new Labelling(parent, label, next + 1, cost));
            }
        }
        return children;
    }

    double cost(String labels) {
        double[] xs = side(labels, 'X');
        double[] ys = side(labels, 'Y');
        work.spend(100L + labels.length());
        if (!canComplete(xs.length, ys.length, lengths.length - labels.length()) || isMirrorImage(labels, xs, ys)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] implied = new double[xs.length * ys.length];
        for (int x = 0; x < xs.length; x++) {
            for (int y = 0; y < ys.length; y++) {
                implied[x * ys.length + y] = x == 0 ? ys[y] : xs[x] + (ys[y] - lengths[0]);
            }
        }
        Arrays.sort(implied);
        return match(implied, Math.min(labels.length(), lengths.length - 1));
    }

    /** With B, which belongs to both. */
    private double[] side(String labels, char label) {
        var side = new DoubleArrayList();
        for (int index = 0; index < labels.length(); index++) {
            if (index == 0 || labels.charAt(index) == label) {
                side.add(lengths[index]);
            }
        }
        return side.toDoubleArray();
    }

    private boolean canComplete(int xs, int ys, int unlabelled) {
        for (int divisor : divisors) {
            int other = lengths.length / divisor;
            if (divisor >= xs && other >= ys && divisor - xs + other - ys <= unlabelled) {
                return true;
            }
        }
        return false;
    }

    /** Equal lengths can give both sides the same beginning. Of a map and its mirror image, the one with the lesser X stays. */
    private boolean isMirrorImage(String labels, double[] xs, double[] ys) {
        int at = Arrays.mismatch(xs, ys);
        boolean hasXEnded = labels.length() == lengths.length;
        return at >= 0 && at < ys.length && (at < xs.length ? ys[at] < xs[at] : hasXEnded);
    }

    /** Cell {@code k} is the cost of the implied lengths so far, with k measured ones left over. */
    private double match(double[] implied, int cutoff) {
        int spare = lengths.length - implied.length;
        work.spend((implied.length + 1L) * (spare + 20));
        double[] leftOver = new double[lengths.length];
        for (int index = 0; index < cutoff; index++) {
            leftOver[index] = (scaled[index] - scaled[cutoff]) * (scaled[index] - scaled[cutoff]);
        }
        double[] costs = new double[spare + 1];
        for (int skipped = 1; skipped <= spare; skipped++) {
            costs[skipped] = costs[skipped - 1] + leftOver[skipped - 1];
        }
        for (int done = 0; done < implied.length; done++) {
            double value = pairCost.scale(implied[done]);
            double cost = Double.POSITIVE_INFINITY;
            for (int skipped = 0; skipped <= spare; skipped++) {
                double difference = scaled[done + skipped] - value;
                double matched = costs[skipped] + difference * difference;
                cost += leftOver[done + skipped];
                if (matched < cost) {
                    cost = matched;
                }
                costs[skipped] = cost;
            }
        }
        return costs[spare];
    }
}
