package org.urtext.gateway.format.text;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import org.urtext.common.core.InputException;

/**
 * A user's file. A reader opens it once, so it may be a pipe.
 *
 * @param name what messages call it
 * @param mostBytes the limit on its size once it is decompressed
 */
public record Source(String name, Opener opener, long mostBytes) {
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public Source(String name, Opener opener) {
        this(name, opener, Long.MAX_VALUE);
    }

    public Source limitedTo(long bytes) {
        return new Source(name, opener, bytes);
    }

    public static Source of(String name, ByteString content) {
        return new Source(name, content::newInput);
    }

    /** An error in the file as a whole. */
    public InputException error(String reason, String message) {
        return new InputException(reason, name + ": " + message).with("input", name);
    }
}
