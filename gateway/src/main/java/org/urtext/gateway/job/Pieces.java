package org.urtext.gateway.job;

import io.grpc.Context;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jdbi.v3.core.Handle;
import org.urtext.gateway.format.text.Content;

/** A job's files, stored as rows of bounded size so that a file of any length passes through little memory. */
record Pieces(Database database, String jobId) {
    static final String INPUT = "input/";
    static final String STEP = "step/";
    static final String RESULT = "result/";

    private static final int PIECE_BYTES = 256 << 10;
    private static final int DELETED_AT_ONCE = 32;

    /** Writes a file within the handle's transaction, and returns its size. Stops if the current context is cancelled. */
    long write(Handle handle, String path, Content content) {
        var out = new Writer(handle, path);
        try (out) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.bytes;
    }

    /** Holds no connection between pieces, so a slow reader costs the store nothing. */
    InputStream read(String path, long bytes) {
        return new Reader(path, bytes);
    }

    /** A few at a time: H2 holds in memory whatever one statement deletes. */
    void deleteUnder(Handle handle, String prefix) {
        record Last(String path, int piece) {}
        List<Last> files = handle.select(
                        "select path, max(piece) from job_pieces where job_id = ? and path like ? group by path",
                        jobId,
                        prefix + "%")
                .map((row, context) -> new Last(row.getString(1), row.getInt(2)))
                .list();
        for (Last last : files) {
            for (int end = last.piece; end >= 0; end -= DELETED_AT_ONCE) {
                handle.execute(
                        "delete from job_pieces where job_id = ? and path = ? and piece > ?",
                        jobId,
                        last.path,
                        end - DELETED_AT_ONCE);
            }
        }
    }

    private final class Writer extends OutputStream {
        private final Handle handle;
        private final String path;
        private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
        private int count;
        private long bytes;

        Writer(Handle handle, String path) {
            this.handle = handle;
            this.path = path;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] data, int offset, int length) {
            for (int done = 0; done < length; ) {
                int taken = Math.min(length - done, PIECE_BYTES - piece.size());
                piece.write(data, offset + done, taken);
                done += taken;
                if (piece.size() == PIECE_BYTES) {
                    store();
                }
            }
        }

        private void store() {
            byte[] content = piece.toByteArray();
            piece.reset();
            if (Context.current().isCancelled()) {
                throw new CancellationException();
            }
            handle.execute(
                    "insert into job_pieces (job_id, path, piece, content) values (?, ?, ?, ?)",
                    jobId,
                    path,
                    count++,
                    content);
            bytes += content.length;
        }

        @Override
        public void close() {
            if (piece.size() > 0) {
                store();
            }
        }
    }

    private final class Reader extends InputStream {
        private final String path;
        private long unfetched;
        private int count;
        private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);

        Reader(String path, long bytes) {
            this.path = path;
            unfetched = bytes;
        }

        @Override
        public int read() {
            return current().read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return length == 0 ? 0 : current().read(buffer, offset, length);
        }

        /** Failures are unchecked, so that a format's reader does not take them for faults of the file. */
        private ByteArrayInputStream current() {
            if (piece.available() == 0 && unfetched > 0) {
                byte[] content = database.use(handle -> handle.select(
                                        "select content from job_pieces where job_id = ? and path = ? and piece = ?",
                                        jobId,
                                        path,
                                        count)
                                .mapTo(byte[].class)
                                .findOne())
                        .orElseThrow(() -> JobStore.unknown(jobId));
                count++;
                unfetched -= content.length;
                piece = new ByteArrayInputStream(content);
            }
            return piece;
        }
    }
}
