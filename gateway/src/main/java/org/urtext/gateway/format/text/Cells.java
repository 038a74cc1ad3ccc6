package org.urtext.gateway.format.text;

import java.util.ArrayList;
import java.util.List;

/** Splits a row of a table or a list of names. */
public final class Cells {
    private Cells() {}

    /** Cells are trimmed. One may stand in double quotes, with a doubled quote for a quote. */
    public static List<String> split(String row, char separator) {
        var cells = new ArrayList<String>();
        var cell = new StringBuilder();
        boolean isQuoted = false;
        int index = 0;
        while (index < row.length()) {
            char c = row.charAt(index++);
            if (isQuoted && c == '"' && row.startsWith("\"", index)) {
                cell.append(row.charAt(index++));
            } else if (c == '"' && (isQuoted || cell.isEmpty())) {
                isQuoted = !isQuoted;
            } else if (c == separator && !isQuoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else if (c != ' ' || !cell.isEmpty()) {
                cell.append(c);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }

    /** Text as a cell that a spreadsheet will not run as a formula, and that keeps to its column. */
    static String protect(String text) {
        String guarded = needsApostrophe(text) ? "'" + text : text;
        return guarded.indexOf('\t') >= 0 || guarded.startsWith("\"")
                ? '"' + guarded.replace("\"", "\"\"") + '"'
                : guarded;
    }

    /** Takes off the apostrophe that kept a cell from being a formula. */
    public static String unprotect(String cell) {
        return cell.startsWith("'") && needsApostrophe(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** A lone '-' is a gap, and no formula. Text that only looks protected gets another apostrophe, so that it comes back. */
    private static boolean needsApostrophe(String text) {
        int start = 0;
        while (start < text.length() && (text.charAt(start) == '\'' || text.charAt(start) <= ' ')) {
            start++;
        }
        return start < text.length() - 1 && "=+-@".indexOf(text.charAt(start)) >= 0;
    }
}
