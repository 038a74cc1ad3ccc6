package org.urtext.common.core;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Phrases that messages share. */
public final class Words {
    private static final int MOST_LISTED = 10;
    private static final int LONGEST_QUOTE = 80;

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

    /** The names that stand more than once, in the order of their second appearance. */
    public static Set<String> repeated(Collection<String> names) {
        var seen = new HashSet<String>();
        var repeated = new LinkedHashSet<String>();
        for (String name : names) {
            if (!seen.add(name)) {
                repeated.add(name);
            }
        }
        return repeated;
    }

    /** Refuses empty and repeated names. {@code owners} is a plural, such as "sequences". */
    public static void requireUnique(Collection<String> names, String owners) {
        if (names.contains("")) {
            throw new InputException("MISSING_NAME", "One of the " + owners + " has no name.");
        }
        Set<String> repeated = repeated(names);
        if (!repeated.isEmpty()) {
            throw new InputException(
                            "DUPLICATE_NAME",
                            "Two " + owners + " cannot have one name. Repeated: " + list(repeated) + ".")
                    .with("name", repeated.iterator().next());
        }
    }
}
