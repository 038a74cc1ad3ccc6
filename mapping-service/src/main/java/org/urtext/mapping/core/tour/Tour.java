package org.urtext.mapping.core.tour;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A cycle through all rows that changes by exchanges of two edges, which can be taken back. */
final class Tour {
    private final int[] rows;
    private final int[] places;
    private final IntArrayList history = new IntArrayList();

    Tour(int[] rows) {
        this.rows = rows;
        places = new int[rows.length];
        for (int place = 0; place < rows.length; place++) {
            places[rows[place]] = place;
        }
    }

    /** The row so many steps on, or back if negative. */
    int after(int row, int steps) {
        return rows[Math.floorMod(places[row] + steps, rows.length)];
    }

    /** Replaces the edges a-b and c-d, which run the same way, by a-c and b-d. Returns the rows moved. */
    int exchange(int a, int b, int c, int d) {
        boolean isForward = after(a, 1) == b;
        int from = places[isForward ? b : a];
        int count = Math.floorMod(places[isForward ? c : d] - from, rows.length) + 1;
        if (2 * count > rows.length) {
            from += count;
            count = rows.length - count;
        }
        history.add(from);
        history.add(count);
        reverse(from, count);
        return count;
    }

    private void reverse(int from, int count) {
        int left = from % rows.length;
        int right = Math.floorMod(from + count - 1, rows.length);
        for (int swaps = count / 2; swaps > 0; swaps--) {
            int row = rows[left];
            rows[left] = rows[right];
            rows[right] = row;
            places[rows[left]] = left;
            places[row] = right;
            left = left + 1 == rows.length ? 0 : left + 1;
            right = right == 0 ? rows.length - 1 : right - 1;
        }
    }

    int mark() {
        return history.size();
    }

    void undoTo(int mark) {
        while (history.size() > mark) {
            int count = history.popInt();
            reverse(history.popInt(), count);
        }
    }

    void commit() {
        history.clear();
    }
}
