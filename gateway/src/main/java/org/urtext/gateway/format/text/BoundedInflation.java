package org.urtext.gateway.format.text;

import com.google.common.io.CountingInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;

/** Decompressed bytes, which end in a refusal when there are too many, in all or for the size of the file. */
final class BoundedInflation extends InputStream {
    /** Deflate reaches 1,032 on a run of one byte. Identical genomes, the most that real data gives, reach about 140. */
    private static final int MOST_RATIO = 500;

    private static final long ANY_RATIO_BYTES = 32 << 20;

    private final Source source;
    private final InputStream inflated;
    private final CountingInputStream compressed;
    private long bytes;

    BoundedInflation(Source source, InputStream inflated, CountingInputStream compressed) {
        this.source = source;
        this.inflated = inflated;
        this.compressed = compressed;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = inflated.read(buffer, offset, length);
        bytes += Math.max(0, count);
        if (bytes > source.mostBytes()) {
            throw source.error(
                    InputException.TOO_LARGE,
                    "Decompressed, the file is past the limit of " + Words.size(source.mostBytes())
                            + ". The server's URTEXT_MAX_DECOMPRESSED sets that limit.");
        }
        if (bytes > ANY_RATIO_BYTES && bytes > MOST_RATIO * compressed.getCount()) {
            throw source.error(
                    InputException.TOO_LARGE,
                    "The file decompresses to more than " + MOST_RATIO + " times its size, which is the limit."
                            + " If it is real data, decompress it first.");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        inflated.close();
    }
}
