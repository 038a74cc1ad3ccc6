package org.urtext.common.core;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Input that cannot be used. The message is for a person; the reason and the details are for a program. */
public final class InputException extends RuntimeException {
    /** The reason of input that is past a limit. */
    public static final String TOO_LARGE = "TOO_LARGE";

    private final String reason;
    private final Map<String, String> details = new LinkedHashMap<>();

    public InputException(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Refuses a request or option whose value is out of range, unless the condition holds. */
    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new InputException("INVALID_VALUE", message);
        }
    }

    /** Adds a detail, such as the line or the name at fault. */
    public InputException with(String key, Object value) {
        details.put(key, value.toString());
        return this;
    }

    public String reason() {
        return reason;
    }

    public Map<String, String> details() {
        return Collections.unmodifiableMap(details);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
