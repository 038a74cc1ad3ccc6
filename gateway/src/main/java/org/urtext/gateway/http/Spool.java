package org.urtext.gateway.http;

import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.urtext.gateway.format.text.Content;

/** Bytes on their way in or out: in memory while they are few, and then in a file that goes when this is closed. */
final class Spool implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int MOST_IN_MEMORY = 256 << 10;

    private final DataFolder folder;
    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long size;

    private Spool(DataFolder folder) {
        this.folder = folder;
    }

    static Spool of(DataFolder folder, Content content) throws IOException {
        var spool = new Spool(folder);
        try {
            content.writeTo(new OutputStream() {
                @Override
                public void write(int value) throws IOException {
                    write(new byte[] {(byte) value}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    spool.append(bytes, offset, length);
                }
            });
            return spool;
        } catch (IOException | RuntimeException | Error e) {
            spool.close();
            throw e;
        }
    }

    private void append(byte[] bytes, int offset, int length) {
        size += length;
        if (size <= MOST_IN_MEMORY) {
            head.write(bytes, offset, length);
            return;
        }
        try {
            appendToFile(bytes, offset, length);
        } catch (IOException e) {
            LOG.warn("The data folder cannot be written to: {}", e.getMessage());
            throw Status.UNAVAILABLE
                    .withDescription("The server cannot write to its disk at the moment. Try again later.")
                    .asRuntimeException();
        }
    }

    private void appendToFile(byte[] bytes, int offset, int length) throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile(folder.path(), "urtext-", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            head.writeTo(Channels.newOutputStream(file));
        }
        Channels.newOutputStream(file).write(bytes, offset, length);
    }

    long size() {
        return size;
    }

    boolean isInMemory() {
        return file == null;
    }

    /** From the start, for one reader at a time. Closing the stream leaves the spool open. */
    InputStream open() throws IOException {
        return new FilterInputStream(drain()) {
            @Override
            public void close() {}
        };
    }

    /** From the start, for the last time: closing the stream closes the spool. */
    InputStream drain() throws IOException {
        return file == null ? new ByteArrayInputStream(head.toByteArray()) : Channels.newInputStream(file.position(0));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
