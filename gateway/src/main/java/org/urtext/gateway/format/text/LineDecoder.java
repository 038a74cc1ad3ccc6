package org.urtext.gateway.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.common.v1.Warning;

/** Cuts bytes into lines at LF, CR LF or CR, and decodes each as UTF-8 or, failing that, as Windows-1252. */
final class LineDecoder {
    private static final int LONGEST_LINE = 1 << 29;

    private final Source source;
    private final InputStream in;
    private final Consumer<Warning> warnings;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private int number;
    private boolean afterCarriageReturn;
    private boolean warned;

    LineDecoder(Source source, InputStream in, Consumer<Warning> warnings) {
        this.source = source;
        this.in = in;
        this.warnings = warnings;
    }

    /** Null at the end of the text. */
    @Nullable
    Line next() throws IOException {
        if (afterCarriageReturn && (start < end || refill()) && buffer[start] == '\n') {
            start++;
        }
        afterCarriageReturn = false;
        boolean isPlain = true;
        int length = 0;
        while (start + length < end || refill()) {
            length = skipPrintable(start + length) - start;
            if (start + length == end) {
                continue;
            }
            byte stop = buffer[start + length];
            if (stop == '\n' || stop == '\r') {
                afterCarriageReturn = stop == '\r';
                return take(length, 1, isPlain);
            }
            if (stop == 0) {
                throw new Line(source, number + 1, "")
                        .error("NOT_TEXT", "This is not a text file, or it is damaged: it holds a zero byte.");
            }
            isPlain &= stop == '\t';
            length++;
        }
        return length == 0 ? null : take(length, 0, isPlain);
    }

    private int skipPrintable(int from) {
        byte[] bytes = buffer;
        for (int index = from; index < end; index++) {
            if (bytes[index] < ' ') { // Bytes beyond ASCII are negative.
                return index;
            }
        }
        return end;
    }

    private boolean refill() throws IOException {
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
        } else if (end == buffer.length) {
            if (end >= LONGEST_LINE) {
                throw new Line(source, number + 1, "")
                        .error(InputException.TOO_LARGE, "The line is longer than the limit of 512 MB.");
            }
            Memory.require(8.0 * end, "Line " + (number + 1) + " of " + source.name());
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        int read = in.read(buffer, end, buffer.length - end);
        end += Math.max(0, read);
        return read >= 0;
    }

    private Line take(int length, int terminator, boolean isPlain) {
        number++;
        String text = isPlain ? new String(buffer, start, length, ISO_8859_1) : tidy(decode(length));
        start += length + terminator;
        return new Line(source, number, text);
    }

    private String decode(int length) {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(buffer, start, length))
                    .toString();
        } catch (CharacterCodingException e) {
            if (!warned) {
                warned = true;
                warnings.accept(CommonMessages.warning(
                        "NOT_UTF8",
                        source.name() + ":" + number + ": The text is not UTF-8 and was read as Windows-1252."
                                + " If names look wrong, save the file as UTF-8."));
            }
            return new String(buffer, start, length, Charset.forName("windows-1252"));
        }
    }

    /** Drops byte-order marks, zero-width spaces and the DOS end mark, and makes every other kind of blank a space. */
    private static String tidy(String text) {
        var tidy = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\uFEFF' && c != '\u200B' && c != '\u2060' && c != '\u001A') {
                tidy.append(c != '\t' && (Character.isSpaceChar(c) || Character.isWhitespace(c)) ? ' ' : c);
            }
        }
        return tidy.toString();
    }
}
