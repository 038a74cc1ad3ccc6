package org.urtext.gateway.analysis;

import java.util.Locale;

/** Maps an option's choices to a contract's constants: {@code max-recover} is {@code SORTING_METHOD_MAX_RECOVER}. */
public final class Choices {
    private Choices() {}

    public static <E extends Enum<E>> E constant(Class<E> type, String prefix, String choice) {
        return Enum.valueOf(type, prefix + choice.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public static String name(Enum<?> constant, String prefix) {
        return constant.name()
                .substring(prefix.length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
    }
}
