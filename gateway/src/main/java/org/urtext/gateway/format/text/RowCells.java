package org.urtext.gateway.format.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a row at the separator that follows its first cell: a tab, a semicolon, a comma or blanks. */
public final class RowCells {
    private static final Pattern AROUND_COMMAS = Pattern.compile("(?<!\\s)\\s++(?=,)|(?<=,)\\s++");
    private static final Splitter AT_BLANKS =
            Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

    private RowCells() {}

    /** Without the empty cells at its end. */
    public static List<String> of(String row) {
        return of(row, separatorOf(row));
    }

    public static List<String> of(String row, char separator) {
        List<String> cells;
        if (separator != ' ') {
            cells = Cells.split(row, separator);
        } else if (row.indexOf('"') >= 0) {
            cells = Cells.split(row.strip(), ' ');
        } else {
            cells = AT_BLANKS.splitToList(
                    row.indexOf(',') < 0 ? row : AROUND_COMMAS.matcher(row).replaceAll(""));
        }
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }

    /** Split at runs of blanks, unless they stand in double quotes. */
    public static List<String> words(String row) {
        return row.indexOf('"') >= 0 ? Cells.split(row.strip().replace('\t', ' '), ' ') : AT_BLANKS.splitToList(row);
    }

    /** A heading may hold blanks, so in a header any other separator comes first. */
    public static List<String> ofHeader(String row) {
        String text = row.replaceFirst("^\\s*#+ *", "");
        char separator = separatorOfHeader(text);
        return separator == 0 ? of(text) : of(text, separator);
    }

    /** 0 if it has only blanks. */
    public static char separatorOfHeader(String row) {
        int at = CharMatcher.anyOf("\t;,").indexIn(row);
        return at < 0 ? '\0' : row.charAt(at);
    }

    private static char separatorOf(String row) {
        boolean hasCell = false;
        boolean hasEnded = false;
        for (int index = 0; index < row.length(); index++) {
            char c = row.charAt(index);
            if (c == '\t' || c == ';' || c == ',') {
                return c;
            }
            if (hasEnded && c != ' ') {
                break;
            }
            hasEnded = hasCell && c == ' ';
            hasCell |= c != ' ';
        }
        return ' ';
    }
}
