package org.urtext.rearrangement.core.inversion;

import org.urtext.rearrangement.core.genome.Ends;

/**
 * An order that takes an inversion in O(log n) amortised time, and knows its least and greatest negative gene.
 *
 * <p>A splay tree in the order of positions with lazy flips, after Kaplan and Verbin (2003), CPM, LNCS
 * 2676:170-185, and Swenson (2009), PhD thesis, EPFL, chapter 5. A gene's node has that gene's number, and its eight fields
 * lie side by side in one array, so that a visit costs one cache miss.
 */
final class SplayOrder {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int PARENT = 2;

    /** The size of the subtree times 4, plus the two flags below. */
    private static final int STATE = 3;

    /** The least and greatest gene of each sign in the subtree, without the sign. */
    private static final int LEAST_POSITIVE = 4;

    private static final int LEAST_NEGATIVE = 5;
    private static final int GREATEST_POSITIVE = 6;
    private static final int GREATEST_NEGATIVE = 7;
    private static final int FIELDS = 8;

    private static final int IS_NEGATIVE = 1;

    /** The node itself is flipped already; its children are not yet. */
    private static final int OWES_FLIP = 2;

    /** Nodes are referred to by their offset in this array. Offset 0 is the empty tree. */
    private final int[] nodes;

    private final int[] mates;
    private final int[] path;
    private int root;

    SplayOrder(int[] order) {
        nodes = new int[(order.length + 3) * FIELDS];
        nodes[LEAST_POSITIVE] = Integer.MAX_VALUE;
        nodes[LEAST_NEGATIVE] = Integer.MAX_VALUE;
        mates = Ends.mates(order);
        path = new int[order.length + 2];
        build(order, 0, order.length + 1, 0);
    }

    private static int nodeOf(int gene) {
        return (gene + 1) * FIELDS;
    }

    /** The tree is balanced, so the recursion is shallow. */
    private int build(int[] order, int first, int last, int parent) {
        if (first > last) {
            return 0;
        }
        int middle = (first + last) >>> 1;
        int gene = middle == 0 || middle > order.length ? middle : order[middle - 1];
        int node = nodeOf(Math.abs(gene));
        nodes[node + PARENT] = parent;
        nodes[node + STATE] = gene < 0 ? IS_NEGATIVE : 0;
        nodes[node + LEFT] = build(order, first, middle - 1, node);
        nodes[node + RIGHT] = build(order, middle + 1, last, node);
        update(node);
        root = node;
        return node;
    }

    boolean hasNegative() {
        return nodes[root + GREATEST_NEGATIVE] > 0;
    }

    int leastNegative() {
        return nodes[root + LEAST_NEGATIVE];
    }

    int greatestNegative() {
        return nodes[root + GREATEST_NEGATIVE];
    }

    int mate(int end) {
        return mates[end];
    }

    int[] toArray() {
        return Ends.order(mates);
    }

    /** Where a gene's end lies: 2e or 2e + 1 for the left or right side of the adjacency after position e. */
    int point(int end) {
        int node = nodeOf(Ends.gene(end));
        splay(node, 0);
        return 2 * size(nodes[node + LEFT]) - ((end ^ nodes[node + STATE]) & IS_NEGATIVE);
    }

    /** The end on the left side of the adjacency that holds this one. */
    int leftSide(int end) {
        return point(end) % 2 == 0 ? end : mates[end];
    }

    /** Makes two ends adjacent by one inversion. They must be on the same side of their adjacencies. */
    Inversion join(int first, int second) {
        int firstPoint = point(first);
        int secondPoint = point(second);
        if ((firstPoint ^ secondPoint) % 2 != 0 || first == second) {
            throw new IllegalStateException("No inversion joins the ends " + first + " and " + second + ".");
        }
        int early = firstPoint < secondPoint ? first : second;
        int late = firstPoint < secondPoint ? second : first;
        int before = firstPoint % 2 == 0 ? early : mates[early];
        int after = firstPoint % 2 == 0 ? mates[late] : late;
        int leading = mates[before];
        int trailing = mates[after];
        Ends.join(mates, before, trailing);
        Ends.join(mates, leading, after);

        int outer = nodeOf(Ends.gene(before));
        int inner = nodeOf(Ends.gene(after));
        splay(outer, 0);
        splay(inner, outer);
        flip(nodes[inner + LEFT]);
        update(inner);
        update(outer);
        return new Inversion(
                Math.min(firstPoint, secondPoint) / 2 + 1,
                Math.max(firstPoint, secondPoint) / 2,
                Ends.entered(leading),
                -Ends.entered(trailing));
    }

    /** Raises a node until its parent is {@code top}. */
    private void splay(int node, int top) {
        int depth = 0;
        for (int above = node; above != top; above = nodes[above + PARENT]) {
            path[depth++] = above;
        }
        for (int i = depth - 1; i >= 0; i--) {
            settle(path[i]);
        }
        for (int i = 1; i + 1 < depth; i += 2) {
            int parent = path[i];
            boolean isStraight = (nodes[parent + LEFT] == node) == (nodes[path[i + 1] + LEFT] == parent);
            rotate(isStraight ? parent : node);
            rotate(node);
        }
        if (depth % 2 == 0) {
            rotate(node);
        }
        update(node);
        root = top == 0 ? node : root;
    }

    /** Lifts a node over its parent, and updates only that parent: the node will move again, or be updated last. */
    private void rotate(int node) {
        int parent = nodes[node + PARENT];
        int grandparent = nodes[parent + PARENT];
        int side = nodes[parent + LEFT] == node ? LEFT : RIGHT;
        int handed = nodes[node + (side ^ 1)];
        nodes[parent + side] = handed;
        nodes[handed + PARENT] = parent;
        nodes[node + (side ^ 1)] = parent;
        nodes[parent + PARENT] = node;
        nodes[node + PARENT] = grandparent;
        if (grandparent != 0) {
            nodes[grandparent + (nodes[grandparent + LEFT] == parent ? LEFT : RIGHT)] = node;
        }
        update(parent);
    }

    private void settle(int node) {
        if ((nodes[node + STATE] & OWES_FLIP) != 0) {
            nodes[node + STATE] ^= OWES_FLIP;
            flip(nodes[node + LEFT]);
            flip(nodes[node + RIGHT]);
        }
    }

    /** Harmless on the empty tree, whose paired fields are equal. */
    private void flip(int node) {
        nodes[node + STATE] ^= IS_NEGATIVE | OWES_FLIP;
        swapWithNext(node + LEFT);
        swapWithNext(node + LEAST_POSITIVE);
        swapWithNext(node + GREATEST_POSITIVE);
    }

    private void swapWithNext(int field) {
        int value = nodes[field];
        nodes[field] = nodes[field + 1];
        nodes[field + 1] = value;
    }

    private int size(int node) {
        return nodes[node + STATE] >> 2;
    }

    private void update(int node) {
        int[] all = nodes;
        int left = all[node + LEFT];
        int right = all[node + RIGHT];
        int negative = all[node + STATE] & IS_NEGATIVE;
        int gene = node / FIELDS - 1;
        all[node + STATE] = (size(left) + size(right) + 1) << 2 | negative;
        all[node + LEAST_POSITIVE] = Math.min(all[left + LEAST_POSITIVE], all[right + LEAST_POSITIVE]);
        all[node + LEAST_NEGATIVE] = Math.min(all[left + LEAST_NEGATIVE], all[right + LEAST_NEGATIVE]);
        all[node + GREATEST_POSITIVE] = Math.max(all[left + GREATEST_POSITIVE], all[right + GREATEST_POSITIVE]);
        all[node + GREATEST_NEGATIVE] = Math.max(all[left + GREATEST_NEGATIVE], all[right + GREATEST_NEGATIVE]);
        all[node + LEAST_POSITIVE + negative] = Math.min(all[node + LEAST_POSITIVE + negative], gene);
        all[node + GREATEST_POSITIVE + negative] = Math.max(all[node + GREATEST_POSITIVE + negative], gene);
    }
}
