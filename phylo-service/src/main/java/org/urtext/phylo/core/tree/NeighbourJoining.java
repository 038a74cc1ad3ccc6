package org.urtext.phylo.core.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Tree;
import org.urtext.common.core.TreeBuilder;
import org.urtext.phylo.core.likelihood.Decimals;

/**
 * Builds an unrooted tree from distances: neighbour joining, Saitou and Nei (1987), Mol. Biol. Evol. 4:406-425, or
 * BIONJ, Gascuel (1997), Mol. Biol. Evol. 14:685-695.
 *
 * <p>Each join is the pair with the least d[i][j] - u[i] - u[j], where u is a row's sum over (clusters - 2). The search
 * is exact but skips most rows: each keeps a lower bound on its least d[i][j] - u[j], which after a join falls by no
 * more than the largest rise of any u[j], and is read again only when its bound could win. That is O(n^3) at worst and
 * near O(n^2) on real data. Ties go to the pair that comes first in the lower triangle.
 */
public final class NeighbourJoining {
    /** Relative to the largest distance, more than the rounding error that bounds and lengths gather. */
    private static final double NOISE = 1e-11;

    private final double[][] distances;
    private final double @Nullable [][] variances;
    private final TreeBuilder tree = new TreeBuilder();
    private final double noise;

    /** The rows of the clusters still to join, ascending. A new cluster takes the lower row of its pair. */
    private final int[] active;

    private final int[] nodes;
    private final double[] sums;
    private final double[] shares;
    private final double[] bounds;
    private int count;
    private double bestScore;
    private int bestRow;
    private int bestColumn;

    private NeighbourJoining(List<String> names, double[][] distances, boolean bionj) {
        this.distances = distances;
        variances = bionj ? Arrays.stream(distances).map(double[]::clone).toArray(double[][]::new) : null;
        count = names.size();
        active = IntStream.range(0, count).toArray();
        nodes = names.stream()
                .mapToInt(name -> tree.add(Tree.NO_NODE, name, Double.NaN))
                .toArray();
        sums = new double[count];
        shares = new double[count];
        bounds = new double[count];
        double largest = 0;
        for (int row = 0; row < count; row++) {
            largest = Math.max(largest, addToSums(row));
        }
        noise = NOISE * largest;
        Arrays.setAll(shares, row -> sums[row] / Math.max(1, count - 2));
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    }

    /** Takes a lower triangle, whose row i holds i distances, and overwrites it. Lengths may come out negative. */
    public static Tree join(List<String> names, double[][] distances, boolean bionj, RunControl control) {
        var joining = new NeighbourJoining(names, distances, bionj);
        while (joining.count > 3) {
            control.progress("joining", names.size() - joining.count, names.size());
            joining.findBestPair();
            joining.joinBestPair();
        }
        return joining.joinTheRest();
    }

    /** Returns the row's largest distance. */
    private double addToSums(int row) {
        double[] values = distances[row];
        double largest = 0;
        double sum = 0;
        for (int column = 0; column < row; column++) {
            sum += values[column];
            sums[column] += values[column];
            largest = Math.max(largest, values[column]);
        }
        sums[row] = sum;
        return largest;
    }

    private void findBestPair() {
        int likeliest = 1;
        for (int place = 2; place < count; place++) {
            if (rowBound(place) < rowBound(likeliest)) {
                likeliest = place;
            }
        }
        bestScore = Double.POSITIVE_INFINITY;
        scan(likeliest);
        for (int place = 1; place < count; place++) {
            if (place != likeliest && rowBound(place) <= bestScore + noise) {
                scan(place);
            }
        }
    }

    private double rowBound(int place) {
        return bounds[active[place]] - shares[active[place]];
    }

    private void scan(int place) {
        int row = active[place];
        double[] values = distances[row];
        double least = Double.POSITIVE_INFINITY;
        int column = 0;
        for (int earlier = 0; earlier < place; earlier++) {
            int other = active[earlier];
            double value = values[other] - shares[other];
            if (value < least) {
                least = value;
                column = other;
            }
        }
        bounds[row] = least;
        double score = least - shares[row];
        if (score < bestScore || (score == bestScore && row < bestRow)) {
            bestScore = score;
            bestRow = row;
            bestColumn = column;
        }
    }

    private void joinBestPair() {
        int kept = bestColumn;
        int gone = bestRow;
        double between = distances[gone][kept];
        double keptLength = (between + shares[kept] - shares[gone]) / 2;
        double goneLength = between - keptLength;
        int parent = tree.add();
        attach(kept, parent, keptLength);
        attach(gone, parent, goneLength);
        nodes[kept] = parent;

        int place = Arrays.binarySearch(active, 0, count, gone);
        System.arraycopy(active, place + 1, active, place, --count - place);
        double weight = variances == null ? 0.5 : mergeVariances(variances, kept, gone);
        mergeDistances(kept, gone, weight, weight * keptLength + (1 - weight) * goneLength);
        updateBounds(kept);
    }

    /** BIONJ weighs the two clusters so that the new distances have the least variance. Returns the kept one's weight. */
    private double mergeVariances(double[][] matrix, int kept, int gone) {
        double between = matrix[gone][kept];
        double difference = 0;
        for (int place = 0; place < count; place++) {
            int other = active[place];
            difference += other == kept ? 0 : get(matrix, gone, other) - get(matrix, kept, other);
        }
        double weight = between == 0 ? 0.5 : Math.max(0, Math.min(1, 0.5 + difference / (2 * (count - 1) * between)));
        for (int place = 0; place < count; place++) {
            int other = active[place];
            if (other != kept) {
                double mean = weight * get(matrix, kept, other) + (1 - weight) * get(matrix, gone, other);
                set(matrix, kept, other, mean - weight * (1 - weight) * between);
            }
        }
        return weight;
    }

    private void mergeDistances(int kept, int gone, double weight, double depth) {
        double sum = 0;
        for (int place = 0; place < count; place++) {
            int other = active[place];
            if (other != kept) {
                double toKept = get(distances, kept, other);
                double toGone = get(distances, gone, other);
                double merged = weight * toKept + (1 - weight) * toGone - depth;
                set(distances, kept, other, merged);
                sums[other] += merged - toKept - toGone;
                sum += merged;
            }
        }
        sums[kept] = sum;
    }

    private void updateBounds(int merged) {
        double largestRise = Double.NEGATIVE_INFINITY;
        for (int place = 0; place < count; place++) {
            int row = active[place];
            double share = sums[row] / (count - 2);
            if (row != merged && share - shares[row] > largestRise) {
                largestRise = share - shares[row];
            }
            shares[row] = share;
        }
        for (int place = 0; place < count; place++) {
            int row = active[place];
            bounds[row] -= largestRise;
            if (row > merged) {
                bounds[row] = Math.min(bounds[row], distances[row][merged] - shares[merged]);
            }
        }
        bounds[merged] = Double.NEGATIVE_INFINITY;
    }

    private Tree joinTheRest() {
        int root = tree.add();
        for (int place = 0; place < count; place++) {
            int row = active[place];
            int next = active[(place + 1) % count];
            int last = active[(place + 2) % count];
            double beyond = count == 2 ? 0 : get(distances, row, last) - get(distances, next, last);
            attach(row, root, (get(distances, row, next) + beyond) / 2);
        }
        return tree.build(root);
    }

    private void attach(int row, int parent, double length) {
        tree.attach(nodes[row], parent, Math.abs(length) <= noise ? 0 : Decimals.round(length, 10));
    }

    private static double get(double[][] triangle, int i, int j) {
        return i > j ? triangle[i][j] : triangle[j][i];
    }

    private static void set(double[][] triangle, int i, int j, double value) {
        triangle[Math.max(i, j)][Math.min(i, j)] = value;
    }
}
