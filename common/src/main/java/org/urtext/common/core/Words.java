package org.urtext.common.core;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Phrases that messages share. */
public final class Words {
    private static final int MOST_LISTED = 10;
    private static final int LONGEST_QUOTE = 80;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Words() {}

    /** Quotes a user's text, cut short and with control characters spelled out, so that it is safe on a terminal. */
    public static String quote(String text) {
        var quoted = new StringBuilder("\"");
        text.codePoints().limit(LONGEST_QUOTE).forEach(c -> {
            if (Character.isISOControl(c)) {
                quoted.append(String.format(Locale.ROOT, "\\x%02X", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...\"" : "\"");
    }

    /** Quotes the first few names and counts the rest. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_LISTED).map(Words::quote).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    public static String count(long number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }

    /** With a blank for each control character, for text that did not come from a line of a file. */
    public static String onOneLine(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    /** In whole megabytes where that is exact. */
    public static String size(long bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
    }
}
