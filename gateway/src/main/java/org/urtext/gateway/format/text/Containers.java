package org.urtext.gateway.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CharSource;
import com.google.common.io.CountingInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Takes off what may be wrapped around a text's bytes: gzip, and the encodings that are not based on ASCII. */
final class Containers {
    private static final int HEAD_BYTES = 64;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MOST_GZIP_LAYERS = 2;

    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\u0003\u0004", "a zip archive, or a Word or Excel file",
            "\u00D0\u00CF\u0011\u00E0", "a Word or Excel file",
            "%PDF-", "a PDF file",
            "{\\rtf", "a rich-text (RTF) file",
            "BZh9", "compressed with bzip2",
            "\u00FD7zXZ", "compressed with xz",
            "(\u00B5/\u00FD", "compressed with zstd");

    private static final Map<String, String> OTHER_READS = Map.of(
            "BAM\u0001",
            "a BAM",
            "CRAM\u0003",
            "a CRAM",
            ".scf\0",
            "an SCF",
            ".sff\0",
            "an SFF",
            "\u00AEZTR",
            "a ZTR",
            "\u008BPOD",
            "a POD5",
            "\u0089HDF",
            "a FAST5 or other HDF5");

    private Containers() {}

    /** The text as bytes in which every ASCII character stands for itself. */
    static InputStream unwrap(Source source, InputStream raw) throws IOException {
        var counted = new CountingInputStream(raw);
        InputStream in = new BufferedInputStream(counted);
        for (int layer = 0; layer < MOST_GZIP_LAYERS && head(in).startsWith("\u001F\u008B"); layer++) {
            in = new BufferedInputStream(
                    new BoundedInflation(source, new GZIPInputStream(alwaysAvailable(in), BUFFER_BYTES), counted));
        }
        String head = head(in);
        for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
            if (head.startsWith(kind.getKey())) {
                throw source.error(
                        "NOT_TEXT",
                        "This is " + kind.getValue() + ". Give the data as plain text, or compressed with gzip.");
            }
        }
        if (head.matches("(?s)\\d{9}\\{\".*")) {
            throw source.error("NOT_TEXT", "This is Jellyfish's binary file. Give what `jellyfish dump` makes of it.");
        }
        for (Map.Entry<String, String> kind : OTHER_READS.entrySet()) {
            if (head.startsWith(kind.getKey())) {
                throw source.error(
                        "NOT_TEXT", "This is " + kind.getValue() + " file, which is not read. Convert it to FASTQ.");
            }
        }
        Optional<Charset> wide = wideCharset(head);
        if (wide.isEmpty()) {
            return in;
        }
        var reader = new InputStreamReader(in, wide.get().newDecoder());
        return new CharSource() {
            @Override
            public Reader openStream() {
                return reader;
            }
        }.asByteSource(UTF_8).openStream();
    }

    /** On JDK 17, GZIPInputStream takes a pipe with nothing ready for the end, and drops the members that follow. */
    private static InputStream alwaysAvailable(InputStream in) {
        return new BufferedInputStream(in) {
            @Override
            public synchronized int available() {
                return 1;
            }
        };
    }

    static String head(InputStream in) throws IOException {
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        return new String(head, ISO_8859_1);
    }

    /** Known by a byte-order mark, or by the zero bytes of the first two characters. */
    private static Optional<Charset> wideCharset(String head) {
        if (head.startsWith("\u00FF\u00FE\0\0")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (head.startsWith("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (head.startsWith("\u00FF\u00FE") || head.matches("(?s)[^\0]\0[^\0]\0.*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (head.startsWith("\u00FE\u00FF") || head.matches("(?s)\0[^\0]\0[^\0].*")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
