package org.urtext.gateway.format.matrix;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;

/**
 * One row of a PHYLIP matrix, perhaps wrapped. Its name normally ends before the first word that is a number. Where that
 * leaves the wrong number of values, it may be a strict name of ten columns, or end at two blanks or a tab.
 */
final class MatrixRow {
    static final int STRICT_NAME = 10;

    private static final int NO_FIT = 100;
    private static final Pattern WIDE_GAP = Pattern.compile("(?<=\\S)(  |\t|$)");

    private final List<Line> lines = new ArrayList<>();
    private final double[] values;
    private int nameEnd;
    private int count;
    private @Nullable InputException fault;

    MatrixRow(int size) {
        values = new double[size];
    }

    /** Reads a line, and those that continue it until it has {@code most} values. False at the end of the file. */
    boolean read(TextReader reader, int most) {
        Line first = reader.next();
        if (first == null) {
            return false;
        }
        lines.clear();
        lines.add(first);
        parseFrom(plainNameEnd(first));
        for (Line next = reader.peek(0); next != null && count < most && continues(next); next = reader.peek(0)) {
            lines.add(next);
            parse(requireNonNull(reader.next()), 0);
        }
        return true;
    }

    /** Where names are numbers themselves, a whole number in line with them begins a new row. */
    private boolean continues(Line next) {
        Line first = lines.get(0);
        String word = next.firstWord();
        boolean isWhole = Numbers.isDigits(word, 0, word.length());
        return Numbers.isNumber(word)
                && (next.skipBlanks(0) >= first.endOfWord(first.skipBlanks(0))
                        || !isWhole
                        || (count > 1 && !Numbers.isNumber(first.firstWord())));
    }

    private static int plainNameEnd(Line line) {
        int end = line.endOfWord(line.skipBlanks(0));
        int next = line.skipBlanks(end);
        while (next == end + 1
                && next < line.text().length()
                && line.text().charAt(end) == ' '
                && isPartOfName(line, next)) {
            end = line.endOfWord(next);
            next = line.skipBlanks(end);
        }
        return end;
    }

    private static boolean isPartOfName(Line line, int start) {
        String word = line.text().substring(start, line.endOfWord(start));
        return !Numbers.isNumber(word) && !word.matches("(?i)-?(na|nan|inf|infinity|\\?|-)");
    }

    private void parseFrom(int endOfName) {
        nameEnd = endOfName;
        count = 0;
        fault = null;
        for (int i = 0; i < lines.size(); i++) {
            parse(lines.get(i), i == 0 ? nameEnd : 0);
        }
    }

    private void parse(Line line, int from) {
        String text = line.text();
        int start = line.skipBlanks(from);
        while (start < text.length()) {
            int end = line.endOfWord(start);
            double value = Numbers.parse(text, start, end);
            if (Double.isNaN(value) && fault == null) {
                fault = Triangle.notANumber(line, start, text.substring(start, end));
            }
            if (count < values.length) {
                values[count] = value;
            }
            count++;
            start = line.skipBlanks(end);
        }
    }

    /** How badly the row fits a layout that gives it this many values, and has its diagonal at this index, if at all. */
    int strain(int expected, int diagonal) {
        int strain = readAs(expected);
        return strain != NO_FIT && diagonal >= 0 && diagonal < expected && values[diagonal] != 0 ? NO_FIT / 10 : strain;
    }

    /** Reads the row so that it has this many values: 0 if the plain name does it, more for the others. */
    private int readAs(int expected) {
        Line first = lines.get(0);
        int plain = plainNameEnd(first);
        if (nameEnd == plain && count == expected) {
            return 0;
        }
        Matcher gap = WIDE_GAP.matcher(first.text());
        int[] ends = {
            plain,
            gap.find() ? gap.start() : plain,
            Math.min(STRICT_NAME, first.text().length())
        };
        for (int end : ends) {
            if (end != plain && !couldEndName(first, plain, end)) {
                continue;
            }
            parseFrom(end);
            if (count == expected && (end == plain || fault == null)) {
                return end == plain ? 0 : 1;
            }
        }
        parseFrom(plain);
        return NO_FIT;
    }

    /** A longer name takes in whole words, and none with decimals. A shorter one leaves a number that touched it. */
    private static boolean couldEndName(Line line, int plain, int end) {
        if (end < plain) {
            return end > line.skipBlanks(0);
        }
        boolean cutsAWord = line.text().charAt(end - 1) > ' ' && line.endOfWord(end) > end;
        return !cutsAWord && !line.text().substring(plain, end).matches(".*\\d[.,]\\d.*");
    }

    void addTo(Triangle triangle, int firstColumn, int expected) {
        boolean fits = readAs(expected) != NO_FIT;
        Line first = lines.get(0);
        String name = first.text().substring(0, nameEnd).strip();
        if (fault != null) {
            throw fault;
        }
        if (!fits) {
            throw first.error(
                    Triangle.INVALID,
                    "The row of " + Words.quote(name) + " has " + Words.count(count, "distance", "distances")
                            + ", but needs " + expected + ".");
        }
        triangle.addRow(first, name, values, firstColumn, expected);
    }
}
