package org.urtext.sbh.core.table;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import org.urtext.common.core.Memory;

/**
 * How much of a table is kept. A range of columns is cut into {@code parts}, whose first scores are kept, until it is no
 * longer than {@code leaf} and its ways back are kept whole. Each level computes up to the whole table once more.
 */
record Checkpoints(int leaf, int parts, int levels) {
    private static final double MOST_BYTES_FOR_SPEED = 128 << 20;

    /** The quickest of: all of it; a square root of it; and halving, which keeps a logarithm of it. */
    static Checkpoints choose(int columns, double cells, boolean smallSpace) {
        var whole = new Checkpoints(columns, 1, 0);
        int leaf = (int) Math.ceil(Math.sqrt((double) Long.BYTES * columns));
        var root = new Checkpoints(leaf, Math.max(2, Math.floorDiv(columns - 1, leaf) + 1), 1);
        var halving = new Checkpoints(Long.BYTES, 2, IntMath.log2(columns, RoundingMode.CEILING));
        if (smallSpace) {
            return halving;
        }
        if (whole.bytes(cells) <= Math.min(MOST_BYTES_FOR_SPEED, Memory.limit() / 4)) {
            return whole;
        }
        return root.bytes(cells) <= Memory.limit() / 2 ? root : halving;
    }

    double bytes(double cells) {
        return cells * (leaf + 1 + (double) Long.BYTES * ((parts - 1) * levels + 4));
    }
}
