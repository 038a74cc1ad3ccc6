package org.urtext.gateway.format.text;

import com.google.common.base.CharMatcher;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.common.v1.Warning;

/** A line of a user's file, and the one place that words an error with its position. Lines count from 1. */
public record Line(Source source, int number, String text) {
    private static final int CONTEXT = 36;
    private static final CharMatcher OF_EMPTY_CELLS = CharMatcher.anyOf(" \t,;\"");

    public InputException error(String reason, String message) {
        return located(reason, where() + ": " + message);
    }

    /** Shows the line with a mark under the character at {@code index}, after the first line of the message. */
    public InputException errorAt(int index, String reason, String message) {
        int column = text.codePointCount(0, Math.min(index, text.length())) + 1;
        int end = message.contains("\n") ? message.indexOf('\n') : message.length();
        return located(
                        reason,
                        where() + ":" + column + ": " + message.substring(0, end) + excerpt(index)
                                + message.substring(end))
                .with("column", column);
    }

    public Warning warning(String reason, String message) {
        return CommonMessages.warning(reason, where() + ": " + message);
    }

    /** Claims the memory for what has been read up to here. */
    public void requireMemory(double bytes) {
        Memory.require(bytes, "Reading " + source.name() + " as far as line " + number);
    }

    /** As a spreadsheet saves a row without values. */
    public boolean isEmptyRow() {
        return OF_EMPTY_CELLS.matchesAllOf(text);
    }

    /** The sentence for a name that an earlier line already has. */
    public static String repeated(String noun, String name, int firstLine) {
        return "The " + noun + " " + Words.quote(name) + " is repeated; it first stands on line " + firstLine + ".";
    }

    /** The file and line, as messages begin. */
    public String where() {
        return source.name() + ":" + number;
    }

    private InputException located(String reason, String message) {
        return new InputException(reason, message).with("input", source.name()).with("line", number);
    }

    private String excerpt(int index) {
        int at = Math.min(index, text.length());
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(text.length(), at + CONTEXT);
        String lead = from > 0 ? "..." : "";
        String shown = text.substring(from, to).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
        return "\n  " + lead + shown + (to < text.length() ? "..." : "") + "\n  "
                + " ".repeat(lead.length() + at - from) + "^";
    }

    /** The first index at or after {@code from} that is not blank, or the length. */
    public int skipBlanks(int from) {
        int index = from;
        while (index < text.length() && text.charAt(index) <= ' ') {
            index++;
        }
        return index;
    }

    /** The first index at or after {@code from} that is blank, or the length. */
    public int endOfWord(int from) {
        int index = from;
        while (index < text.length() && text.charAt(index) > ' ') {
            index++;
        }
        return index;
    }

    public String firstWord() {
        int start = skipBlanks(0);
        return text.substring(start, endOfWord(start));
    }

    /** Ignores case and leading blanks. */
    public boolean startsWith(String prefix) {
        return text.regionMatches(true, skipBlanks(0), prefix, 0, prefix.length());
    }
}
