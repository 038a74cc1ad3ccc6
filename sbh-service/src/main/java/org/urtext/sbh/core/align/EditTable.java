package org.urtext.sbh.core.align;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.urtext.common.core.Dna;

/**
 * A banded table of unit-cost edit distances, 64 cells to a machine word (Myers 1999, J. ACM 46:395-415, in Hyyrö's
 * blocks). It keeps two words a block for the way back. Rows are letters of the first sequence. One thread may use it.
 */
final class EditTable {
    private static final int SHIFT = 6;

    private long[] equal = new long[0];
    private long[] risesDown = new long[0];
    private long[] fallsDown = new long[0];
    private long[] kept = new long[0];
    private int[] firstBlocks = new int[0];
    private int[] lastBlocks = new int[0];
    private int[] bottom = new int[0];
    private byte[] backwards = new byte[0];

    private byte[] second = new byte[0];
    private int secondStart;
    private int direction;
    private int blocks;
    private int stride;

    /** Reads both sequences from their starts in a direction, 1 or -1. The band lies around the table's diagonal. */
    void fill(
            byte[] first,
            int firstStart,
            int rows,
            byte[] second,
            int secondStart,
            int columns,
            int direction,
            int halfWidth) {
        this.second = second;
        this.secondStart = secondStart;
        this.direction = direction;
        blocks = ((rows - 1) >> SHIFT) + 1;
        stride = Math.min(blocks, ((2 * halfWidth) >> SHIFT) + 2);
        makeRoom(rows, columns);
        markLetters(first, firstStart, rows);
        Arrays.fill(risesDown, 0, blocks, -1L);
        Arrays.fill(fallsDown, 0, blocks, 0);
        long slope = ((long) rows << Integer.SIZE) / columns;
        bottom[0] = rows;
        for (int column = 0; column < columns; column++) {
            int centre = (int) (((column + 1) * slope) >> Integer.SIZE);
            firstBlocks[column] = Math.max(0, (centre - halfWidth) >> SHIFT);
            lastBlocks[column] = Math.min(blocks - 1, (centre + halfWidth) >> SHIFT);
            bottom[column + 1] = bottom[column] + advance(column, rows - 1);
        }
    }

    private void makeRoom(int rows, int columns) {
        equal = LongArrays.grow(equal, (Dna.ANY + 1) * blocks, 0);
        risesDown = LongArrays.grow(risesDown, blocks, 0);
        fallsDown = LongArrays.grow(fallsDown, blocks, 0);
        kept = LongArrays.grow(kept, 2 * stride * columns, 0);
        firstBlocks = IntArrays.grow(firstBlocks, columns, 0);
        lastBlocks = IntArrays.grow(lastBlocks, columns, 0);
        bottom = IntArrays.grow(bottom, columns + 1, 0);
        backwards = backwards.length < rows + columns ? new byte[2 * (rows + columns)] : backwards;
    }

    /** For each code, the rows that it matches. */
    private void markLetters(byte[] first, int start, int rows) {
        Arrays.fill(equal, 0, (Dna.ANY + 1) * blocks, 0);
        for (int row = 0; row < rows; row++) {
            equal[((row >> SHIFT) << 4) + first[start + direction * row]] |= 1L << row;
        }
        for (int block = 0; block < blocks << 4; block += Dna.ANY + 1) {
            for (int set = 3; set < Dna.ANY; set++) {
                for (int bases = set; equal[block + set] != 0 && bases != 0; bases &= bases - 1) {
                    equal[block + Integer.lowestOneBit(bases)] |= equal[block + set];
                }
            }
            for (int set = 3; set < Dna.ANY; set++) {
                equal[block + set] = equal[block + Integer.lowestOneBit(set)]
                        | (Integer.bitCount(set) > 1 ? equal[block + (set & (set - 1))] : 0);
            }
            equal[block + Dna.ANY] = 0;
        }
    }

    /** Returns the change along the last row, if that is in the band. */
    private int advance(int column, int lastRow) {
        int letter = second[secondStart + direction * column];
        int at = 2 * stride * column;
        long risesIn = 1;
        long fallsIn = 0;
        long risesAcross = 0;
        long fallsAcross = 0;
        for (int block = firstBlocks[column]; block <= lastBlocks[column]; block++) {
            long matches = equal[(block << 4) + letter];
            long rises = risesDown[block];
            long falls = fallsDown[block];
            long free = matches | fallsIn;
            long level = (((free & rises) + rises) ^ rises) | free | falls;
            risesAcross = falls | ~(level | rises);
            fallsAcross = rises & level;
            long risesAbove = (risesAcross << 1) | risesIn;
            long fallsAbove = (fallsAcross << 1) | fallsIn;
            risesIn = risesAcross >>> 63;
            fallsIn = fallsAcross >>> 63;
            rises = fallsAbove | ~(level | risesAbove);
            risesDown[block] = rises;
            fallsDown[block] = risesAbove & level;
            kept[at++] = rises;
            kept[at++] = level;
        }
        return (int) ((risesAcross >>> lastRow) & 1) - (int) ((fallsAcross >>> lastRow) & 1);
    }

    /** The distance of all rows from so many columns, in a table whose band is all of it. */
    int lastRow(int columns) {
        return bottom[columns];
    }

    /** How much the last column's distance grows with a row, counted from 0. */
    int lastColumnChange(int row) {
        return (int) ((risesDown[row >> SHIFT] >>> row) & 1) - (int) ((fallsDown[row >> SHIFT] >>> row) & 1);
    }

    /** Appends the steps that lead to a cell. Gaps come as early as they can. */
    void trace(int rows, int columns, Script script) {
        int end = rows + columns;
        int at = end;
        int row = rows - 1;
        int column = columns - 1;
        while (row >= 0 && column >= 0) {
            byte step = stepInto(row, column);
            backwards[--at] = step;
            row -= step == Script.SECOND_ONLY ? 0 : 1;
            column -= step == Script.FIRST_ONLY ? 0 : 1;
        }
        int rest = Math.max(row, column) + 1;
        Arrays.fill(backwards, at - rest, at, row >= 0 ? Script.FIRST_ONLY : Script.SECOND_ONLY);
        script.append(backwards, at - rest, end);
    }

    private byte stepInto(int row, int column) {
        int block = row >> SHIFT;
        if (block < firstBlocks[column]) {
            return Script.SECOND_ONLY;
        }
        if (block > lastBlocks[column]) {
            return Script.FIRST_ONLY;
        }
        if (((equal[(block << 4) + second[secondStart + direction * column]] >>> row) & 1) != 0) {
            return Script.MATCH;
        }
        int at = 2 * (stride * column + block - firstBlocks[column]);
        if (((kept[at + 1] >>> row) & 1) == 0) {
            return Script.SUBSTITUTION;
        }
        return ((kept[at] >>> row) & 1) != 0 ? Script.FIRST_ONLY : Script.SECOND_ONLY;
    }
}
