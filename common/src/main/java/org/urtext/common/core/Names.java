package org.urtext.common.core;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Checks that names tell their owners apart. */
public final class Names {
    private Names() {}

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
                            "Two " + owners + " cannot have one name. Repeated: " + Words.list(repeated) + ".")
                    .with("name", repeated.iterator().next());
        }
    }
}
