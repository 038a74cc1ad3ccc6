package org.urtext.mapping.core.restriction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;

/**
 * Aligns two restriction maps by the distances between their sites, so that neither an offset nor a slight stretch
 * matters. Dynamic programming in the manner of Waterman, Smith and Katcher (1984), Nucleic Acids Res. 12:237-242, in
 * O(n m) time.
 *
 * <p>The score is a log-odds. A pair gains by how unlikely so close a site is by chance. A site that is passed over
 * costs, unless it lies beyond the other map's end, and so does a distance that does not agree at all.
 *
 * @param pairs in order
 */
record MapAlignment(List<Pair> pairs, double score) {
    record Pair(int query, int reference) {}

    /** The share by which a distance may be off, beside the error of its ends. */
    private static final double STRETCH = 0.02;

    private static final double SKIP = 1.2;
    private static final double JUMP = 4;
    private static final int LOOK_BACK = 5;

    static MapAlignment of(RestrictionMap query, RestrictionMap reference, double tolerance, RunControl control) {
        Memory.require(
                24.0 * query.size() * reference.size(),
                "Comparing maps of " + query.size() + " and " + reference.size() + " sites");
        return new Table(query, reference, tolerance).fill(control);
    }

    /** The standard deviation of the difference between two distances of about this length. */
    static double deviation(double distance, double tolerance, double errorVariance) {
        return Math.sqrt(tolerance * tolerance + errorVariance + STRETCH * STRETCH * distance * distance);
    }

    private static final class Table {
        private final RestrictionMap query;
        private final RestrictionMap reference;
        private final double tolerance;
        private final double spacing;
        private final int columns;
        /** The best score that ends by pairing these two, and the pair before it, or -1. */
        private final double[] scores;

        private final int[] links;
        /** The best pair at or before a cell from which to jump, or -1. */
        private final int[] springboards;

        Table(RestrictionMap query, RestrictionMap reference, double tolerance) {
            this.query = query;
            this.reference = reference;
            this.tolerance = tolerance;
            spacing = (query.length() + reference.length()) / (query.size() + reference.size() + 2);
            columns = reference.size();
            scores = new double[Math.multiplyExact(query.size(), columns)];
            links = new int[scores.length];
            springboards = new int[scores.length];
        }

        MapAlignment fill(RunControl control) {
            int last = -1;
            double best = 0;
            for (int row = 0; row < query.size(); row++) {
                control.checkpoint();
                for (int column = 0; column < columns; column++) {
                    int cell = row * columns + column;
                    pair(row, column);
                    springboards[cell] = higher(
                            cell,
                            higher(
                                    row == 0 ? -1 : springboards[cell - columns],
                                    column == 0 ? -1 : springboards[cell - 1]));
                    double total = scores[cell] + ending(row, column, 1);
                    if (total > best) {
                        best = total;
                        last = cell;
                    }
                }
            }
            var pairs = new ArrayDeque<Pair>();
            for (int cell = last; cell >= 0; cell = links[cell]) {
                pairs.addFirst(new Pair(cell / columns, cell % columns));
            }
            return new MapAlignment(List.copyOf(pairs), best);
        }

        private int higher(int first, int second) {
            return second < 0 || (first >= 0 && lift(first) >= lift(second)) ? first : second;
        }

        private double lift(int cell) {
            return scores[cell] + SKIP * (cell / columns + cell % columns);
        }

        private void pair(int row, int column) {
            int cell = row * columns + column;
            scores[cell] = ending(row, column, -1);
            links[cell] = -1;
            if (row > 0 && column > 0) {
                int from = springboards[cell - columns - 1];
                offer(cell, from, lift(from) - SKIP * (row + column - 2) - JUMP);
            }
            for (int up = Math.max(0, row - LOOK_BACK); up < row; up++) {
                for (int left = Math.max(0, column - LOOK_BACK); left < column; left++) {
                    double errors = variance(row, column) + variance(up, left);
                    offer(
                            cell,
                            up * columns + left,
                            scores[up * columns + left]
                                    - SKIP * (row - up + column - left - 2)
                                    + gain(
                                            query.sites()[row] - query.sites()[up],
                                            reference.sites()[column]
                                                    - reference.sites()[left],
                                            errors));
                }
            }
        }

        private void offer(int cell, int from, double score) {
            if (score > scores[cell]) {
                scores[cell] = score;
                links[cell] = from;
            }
        }

        private double variance(int row, int column) {
            return query.error(row) * query.error(row) + reference.error(column) * reference.error(column);
        }

        private double gain(double first, double second, double errors) {
            double deviation = deviation(Math.min(first, second), tolerance, errors);
            double off = (first - second) / deviation;
            return Math.abs(off) > 5
                    ? Double.NEGATIVE_INFINITY
                    : Math.log(Math.max(2, spacing / (2.5 * deviation))) - off * off / 2;
        }

        /** The score of what lies outward of a first or last pair: the maps end together, or one overhangs. */
        private double ending(int row, int column, int direction) {
            double queryRest = direction < 0 ? query.sites()[row] : query.length() - query.sites()[row];
            double referenceRest = direction < 0
                    ? reference.sites()[column]
                    : reference.length() - reference.sites()[column];
            double shared = Math.min(queryRest, referenceRest);
            double overhang = -SKIP
                    * (sitesNear(query, row, direction, shared) + sitesNear(reference, column, direction, shared));
            return overhang + Math.max(0, gain(queryRest, referenceRest, variance(row, column)));
        }

        /** The other sites that lie so near to one, in a direction. */
        private static int sitesNear(RestrictionMap map, int site, int direction, double distance) {
            int found = Arrays.binarySearch(map.sites(), map.sites()[site] + direction * distance);
            int place = found < 0 ? -found - 1 : found;
            return Math.max(0, direction < 0 ? site - place : place - site - 1);
        }
    }
}
