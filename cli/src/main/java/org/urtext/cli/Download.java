package org.urtext.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Copies a result of known size. If a reply is cut short, the next goes on where that one ended. */
final class Download implements ServerClient.BodyReader<Long> {
    private final OutputStream out;
    private final long size;
    private long written;

    private Download(OutputStream out, long size) {
        this.out = out;
        this.size = size;
    }

    static void copy(ServerClient server, String path, long size, OutputStream out) throws IOException {
        try {
            server.send(path, ServerClient.Request.GET, new Download(out, size));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public Long read(InputStream body) throws IOException {
        body.skipNBytes(written);
        byte[] buffer = new byte[1 << 16];
        while (written < size) {
            int count = body.read(buffer);
            if (count < 0) {
                throw new EOFException();
            }
            write(buffer, count);
        }
        return written;
    }

    /** A failure to write is not the server's, so it must not be tried again. */
    private void write(byte[] buffer, int count) {
        try {
            out.write(buffer, 0, count);
            written += count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
