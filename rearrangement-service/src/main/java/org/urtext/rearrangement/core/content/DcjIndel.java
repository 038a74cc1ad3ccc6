package org.urtext.rearrangement.core.content;

import org.urtext.rearrangement.core.genome.Ends;

/**
 * The fewest double cuts and joins, block insertions and block deletions between two genomes without duplicates. Braga,
 * Willing and Stoye (2011), J. Comput. Biol. 18:1167-1184, by the formula of Bohnenkämper (2024), Algorithms Mol. Biol.
 * 19:8, which only counts paths by how they end. O(n).
 *
 * <p>A genome is a matching of gene ends, in which gene g has the ends 2g and 2g + 1.
 */
final class DcjIndel {
    /** The mate of an end whose gene the genome lacks. */
    static final int ABSENT = -2;

    /** How a path can end: at a telomere of the first genome or the second, or at a gene that only that one has. */
    private static final int TIP_A = 0;

    private static final int TIP_B = 1;
    private static final int OWN_A = 2;
    private static final int OWN_B = 3;
    private static final int CLOSED = 4;

    private final int[] a;
    private final int[] b;
    private final boolean[] seen;

    /** By the union of the bits of their two endings. */
    private final int[] paths = new int[1 << (CLOSED + 1)];

    private DcjIndel(int[] a, int[] b) {
        this.a = a;
        this.b = b;
        seen = new boolean[a.length];
    }

    static int distance(int[] a, int[] b) {
        return new DcjIndel(a, b).count();
    }

    private int count() {
        int commonEnds = 0;
        int ownCircles = 0;
        for (int end = 0; end < a.length; end++) {
            if (isCommon(end)) {
                commonEnds++;
                if (!seen[end]) {
                    int first = follow(end, true);
                    paths[(1 << first) | (1 << (first == CLOSED ? CLOSED : follow(end, false)))]++;
                }
            } else if (a[end] != b[end]) {
                int[] holder = a[end] == ABSENT ? b : a;
                if (holder[end] == Ends.TELOMERE) {
                    paths[a[end] == ABSENT ? (1 << TIP_B) | (1 << OWN_B) : (1 << TIP_A) | (1 << OWN_A)]++;
                }
                ownCircles += !seen[end] && isOwnCircle(holder, end) ? 1 : 0;
            }
        }
        int halves = paths(OWN_A, OWN_B)
                + Math.max(paths(TIP_A, OWN_A), paths(TIP_B, OWN_A))
                + Math.max(paths(TIP_A, OWN_B), paths(TIP_B, OWN_B))
                - paths(TIP_A, TIP_B);
        return commonEnds / 2 - paths(CLOSED, CLOSED) + Math.floorDiv(halves + 1, 2) + ownCircles;
    }

    private int paths(int first, int second) {
        return paths[(1 << first) | (1 << second)];
    }

    private boolean isCommon(int end) {
        return a[end] != ABSENT && b[end] != ABSENT;
    }

    private int follow(int start, boolean beginsInA) {
        int end = start;
        for (boolean isInA = beginsInA; ; isInA = !isInA) {
            seen[end] = true;
            end = (isInA ? a : b)[end];
            if (end == start) {
                return CLOSED;
            }
            if (end == Ends.TELOMERE) {
                return isInA ? TIP_A : TIP_B;
            }
            if (!isCommon(end)) {
                return isInA ? OWN_A : OWN_B;
            }
        }
    }

    private boolean isOwnCircle(int[] holder, int start) {
        int end = start;
        while (end != Ends.TELOMERE && !isCommon(end) && !seen[end]) {
            seen[end] = true;
            seen[end ^ 1] = true;
            end = holder[end ^ 1];
        }
        return end == start;
    }
}
