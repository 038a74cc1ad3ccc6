package org.urtext.gateway.format.text;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import org.urtext.common.core.InputException;

/** A user's file. The name is what messages call it. It is opened once. */
public record Source(String name, Opener opener) {
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static Source of(String name, ByteString content) {
        return new Source(name, content::newInput);
    }

    /** An error in the file as a whole. */
    public InputException error(String reason, String message) {
        return new InputException(reason, name + ": " + message).with("input", name);
    }
}
