package org.urtext.mapping.core.matrix;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Which probes stick to which clones. A cell is {@link #NEGATIVE}, {@link #POSITIVE} or {@link #UNKNOWN}. */
public final class Hybridizations {
    public static final byte NEGATIVE = 0;
    public static final byte POSITIVE = 1;
    public static final byte UNKNOWN = 2;

    private final byte[][] rows;

    /** There is at least one row, and all are equally long. */
    public Hybridizations(byte[][] rows) {
        this.rows = rows;
    }

    /** From rows of '0', '1' and, for unknown, anything else. */
    public static Hybridizations of(List<String> rows) {
        byte[][] cells = new byte[rows.size()][rows.get(0).length()];
        for (int clone = 0; clone < cells.length; clone++) {
            for (int probe = 0; probe < cells[clone].length; probe++) {
                char cell = rows.get(clone).charAt(probe);
                cells[clone][probe] = cell == '0' ? NEGATIVE : cell == '1' ? POSITIVE : UNKNOWN;
            }
        }
        return new Hybridizations(cells);
    }

    public int clones() {
        return rows.length;
    }

    public int probes() {
        return rows[0].length;
    }

    /** Not a copy. */
    public byte[] row(int clone) {
        return rows[clone];
    }

    public byte[] column(int probe) {
        byte[] column = new byte[rows.length];
        for (int clone = 0; clone < rows.length; clone++) {
            column[clone] = rows[clone][probe];
        }
        return column;
    }

    public Hybridizations inOrder(int[] order) {
        return new Hybridizations(Arrays.stream(order).mapToObj(this::row).toArray(byte[][]::new));
    }

    /** The number of clones with this value for a probe. */
    public int count(int probe, byte value) {
        int count = 0;
        for (byte[] row : rows) {
            count += row[probe] == value ? 1 : 0;
        }
        return count;
    }

    public long count(byte value) {
        return IntStream.range(0, probes())
                .mapToLong(probe -> count(probe, value))
                .sum();
    }

    /** The probes that are positive somewhere. */
    public int usedProbes() {
        return (int) IntStream.range(0, probes())
                .filter(probe -> count(probe, POSITIVE) > 0)
                .count();
    }

    /** The share of a probe's known cells that are positive, kept off 0 and 1. */
    public double frequency(int probe) {
        int positive = count(probe, POSITIVE);
        return (positive + 0.5) / (positive + count(probe, NEGATIVE) + 1);
    }

    /** The cells with this value as bits, a row for each clone. */
    public long[][] bits(byte value) {
        long[][] bits = new long[clones()][(probes() + 63) / 64];
        for (int clone = 0; clone < clones(); clone++) {
            for (int probe = 0; probe < probes(); probe++) {
                bits[clone][probe / 64] |= rows[clone][probe] == value ? 1L << probe : 0;
            }
        }
        return bits;
    }

    /** The lengths of all runs of positives down the columns. Unknown cells are passed over. */
    public IntArrayList positiveRuns() {
        var runs = new IntArrayList();
        for (int probe = 0; probe < probes(); probe++) {
            int run = 0;
            for (int clone = 0; clone <= clones(); clone++) {
                byte cell = clone < clones() ? rows[clone][probe] : NEGATIVE;
                if (cell == NEGATIVE && run > 0) {
                    runs.add(run);
                    run = 0;
                }
                run += cell == POSITIVE ? 1 : 0;
            }
        }
        return runs;
    }
}
