package org.urtext.gateway.format.annotation;

import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;

/** Reads the places and strands in the rows of one file, and warns once of those that have no strand. */
final class Strands {
    private static final double MOST_BASES = 1e12;

    private final TextReader reader;
    private boolean hasWarned;

    Strands(TextReader reader) {
        this.reader = reader;
    }

    /** The start stands in this column and counts from {@code origin}. The end follows it, and counts from 1. */
    Location location(TableRow row, int column, int origin, String strand) {
        long start = position(row, column, "start") + 1 - origin;
        long end = position(row, column + 1, "end");
        if (end < start) {
            throw row.line().error("INVALID_LOCATION", "The end must come after the start, on either strand.");
        }
        return Location.of(start, end, isReverse(row.line(), strand));
    }

    static long position(TableRow row, int column, String what) {
        double value = row.number(column, what);
        if (value < 0 || value > MOST_BASES || value != Math.rint(value)) {
            throw row.line()
                    .error(
                            "INVALID_LOCATION",
                            "The " + what + " must be a whole number of bases, not " + Words.quote(row.cell(column))
                                    + ".");
        }
        return (long) value;
    }

    boolean isReverse(Line line, String strand) {
        return switch (Cells.unprotect(strand)) {
            case "-", "\u2212", "\u2013", "-1" -> true;
            case "+", "+1", "1" -> false;
            case "", ".", "?" -> {
                if (!hasWarned) {
                    reader.warn(line, "NO_STRAND", "Genes without a strand, from this one on, are taken as forward.");
                    hasWarned = true;
                }
                yield false;
            }
            default ->
                throw line.error("INVALID_STRAND", "The strand must be + or -, not " + Words.quote(strand) + ".");
        };
    }
}
