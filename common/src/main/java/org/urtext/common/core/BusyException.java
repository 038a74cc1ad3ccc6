package org.urtext.common.core;

import static java.util.Objects.requireNonNull;

/** Work that is refused only because of other work, so that the same request may succeed later. */
public final class BusyException extends RuntimeException {
    public static final String REASON = "BUSY";

    /** {@code cause} begins the message. */
    public BusyException(String cause) {
        super(cause + " Try again shortly.");
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
