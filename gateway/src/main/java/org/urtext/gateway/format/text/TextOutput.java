package org.urtext.gateway.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.function.Consumer;

/** Writes UTF-8 text and numbers, the same in every locale and on every JDK. Failures are unchecked. */
public final class TextOutput {
    private static final int LONGEST_NUMBER = 32;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
    };

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    private TextOutput(OutputStream out) {
        this.out = out;
    }

    /** Runs a writer, and leaves the stream open. */
    public static void write(OutputStream out, Consumer<TextOutput> writer) throws IOException {
        var output = new TextOutput(out);
        try {
            writer.accept(output);
            output.drain();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public static String toText(Consumer<TextOutput> writer) {
        var bytes = new ByteArrayOutputStream();
        var output = new TextOutput(bytes);
        writer.accept(output);
        output.drain();
        return bytes.toString(UTF_8);
    }

    /** The shortest decimal that reads back as the same number, without an exponent unless it is extreme. */
    public static String exact(double value) {
        BigDecimal decimal = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
        return Math.abs(decimal.precision() - decimal.scale()) > 12 ? decimal.toString() : decimal.toPlainString();
    }

    public TextOutput text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        for (int from = 0; from < bytes.length; from += buffer.length) {
            int length = Math.min(bytes.length - from, buffer.length);
            makeRoom(length);
            System.arraycopy(bytes, from, buffer, used, length);
            used += length;
        }
        return this;
    }

    /** Takes ASCII only. */
    public TextOutput character(char c) {
        makeRoom(1);
        buffer[used++] = (byte) c;
        return this;
    }

    public TextOutput integer(long value) {
        return value < 0 ? character('-').digits(-value, 0) : digits(value, 0);
    }

    /** With exactly so many decimals, 8 at most. */
    public TextOutput fixed(double value, int decimals) {
        return decimal(value, decimals, false);
    }

    /** With so many decimals, less the zeros at the end. */
    public TextOutput rounded(double value, int decimals) {
        return decimal(value, decimals, true);
    }

    private TextOutput decimal(double value, int decimals, boolean dropZeros) {
        if (Math.abs(value) >= 1e10) {
            return text(exact(value));
        }
        long scaled = (long) (Math.abs(value) * POWERS_OF_TEN[decimals] + 0.5);
        if (scaled == 0 && dropZeros) {
            return character('0');
        }
        int kept = decimals;
        for (; dropZeros && kept > 0 && scaled % 10 == 0; kept--) {
            scaled /= 10;
        }
        if (value < 0 && scaled > 0) {
            character('-');
        }
        return digits(scaled, kept);
    }

    /** Writes from the right, with a point before the last {@code decimals} digits. */
    private TextOutput digits(long value, int decimals) {
        makeRoom(LONGEST_NUMBER);
        int count = 1;
        for (long rest = value; rest >= 10; rest /= 10) {
            count++;
        }
        count = Math.max(count, decimals + 1);
        used += decimals > 0 ? count + 1 : count;
        int at = used;
        long rest = value;
        for (int digit = 0; digit < count; digit++) {
            if (digit == decimals && decimals > 0) {
                buffer[--at] = '.';
            }
            buffer[--at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return this;
    }

    private void makeRoom(int bytes) {
        if (used + bytes > buffer.length) {
            drain();
        }
    }

    private void drain() {
        try {
            out.write(buffer, 0, used);
            used = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
