package org.urtext.gateway.format.text;

import java.io.IOException;
import java.io.OutputStream;

/** Bytes that are made, or fetched, straight into their destination. */
@FunctionalInterface
public interface Content {

    void writeTo(OutputStream out) throws IOException;
}
