package org.urtext.gateway.format.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.proto.common.v1.Warning;

/** The lines of a user's file that are not blank, however the file was saved. All readers go through this. */
public final class TextReader {
    public static final String UNREADABLE = "UNREADABLE_FILE";

    /** How far a reader looks past a title for the start of the data. */
    public static final int MOST_TITLE_LINES = 30;

    /** What readers keep for a line and for each of its characters, roughly. */
    private static final int BYTES_A_LINE = 150;

    private static final int BYTES_A_CHARACTER = 6;
    private static final int BYTES_A_CLAIM = 1 << 20;

    private final Source source;
    private final LineDecoder decoder;
    private final Consumer<Warning> warnings;
    private final List<Line> ahead = new ArrayList<>();
    private double bytesKept;
    private double bytesClaimed = BYTES_A_CLAIM;
    private boolean isStreaming;

    private TextReader(Source source, InputStream in, Consumer<Warning> warnings) {
        this.source = source;
        this.warnings = warnings;
        decoder = new LineDecoder(source, in, warnings);
    }

    /** Reads the files that begin with a mark, such as "ABIF". */
    public record BinaryFormat<T>(String mark, int mostBytes, Function<byte[], T> reader) {}

    /** Opens the file, refuses it if it is empty, runs a format's reader on it and closes it. */
    public static <T> T read(Source source, Consumer<Warning> warnings, Function<TextReader, T> format) {
        return read(source, warnings, format, List.of());
    }

    /** The same for a file that may be binary instead. Of that, only the first so many bytes are read. */
    public static <T> T read(
            Source source, Consumer<Warning> warnings, Function<TextReader, T> format, List<BinaryFormat<T>> binaries) {
        try (InputStream raw = source.opener().open();
                InputStream in = Containers.unwrap(source, raw)) {
            for (BinaryFormat<T> binary : binaries) {
                if (in.markSupported() && Containers.head(in).startsWith(binary.mark())) {
                    return binary.reader().apply(in.readNBytes(binary.mostBytes()));
                }
            }
            var reader = new TextReader(source, in, warnings);
            if (reader.peek(0) == null) {
                throw source.error("EMPTY_FILE", "The file is empty.");
            }
            return format.apply(reader);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    public static InputException unreadable(Source source, IOException cause) {
        String message = "The file cannot be read: " + cause.getMessage() + ".";
        if (cause instanceof EOFException || cause instanceof ZipException) {
            message = "The gzip data is cut short or damaged.";
        } else if (cause instanceof CharacterCodingException) {
            message = "The UTF-16 or UTF-32 text is cut short or damaged.";
        } else if (cause instanceof NoSuchFileException) {
            message = "There is no such file.";
        } else if (cause instanceof AccessDeniedException) {
            message = "You may not read this file.";
        }
        return source.error(UNREADABLE, message);
    }

    public Source source() {
        return source;
    }

    public void warn(Line line, String reason, String message) {
        warnings.accept(line.warning(reason, message));
    }

    /** For a reader that keeps no lines and has sized its own memory. Otherwise the text must fit in memory. */
    public void stream() {
        isStreaming = true;
    }

    /** The line that comes after skipping so many, or null past the end. */
    public @Nullable Line peek(int skipped) {
        while (ahead.size() <= skipped) {
            Line line = decode();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(skipped);
    }

    /** Whether such a line comes within the next {@link #MOST_TITLE_LINES}. */
    public boolean hasNearby(Predicate<Line> isWanted) {
        return IntStream.range(0, MOST_TITLE_LINES)
                .mapToObj(this::peek)
                .anyMatch(line -> line != null && isWanted.test(line));
    }

    /** Null at the end. */
    public @Nullable Line next() {
        return ahead.isEmpty() ? decode() : ahead.remove(0);
    }

    public List<Line> rest() {
        var lines = new ArrayList<Line>();
        for (Line line = next(); line != null; line = next()) {
            lines.add(line);
        }
        return lines;
    }

    private @Nullable Line decode() {
        try {
            for (Line line = decoder.next(); line != null; line = decoder.next()) {
                boolean isBlank = line.skipBlanks(0) == line.text().length();
                // Blank lines count too, so that an endless file of them comes to an end.
                bytesKept += isStreaming && !isBlank
                        ? 0
                        : BYTES_A_LINE
                                + (double) BYTES_A_CHARACTER * line.text().length();
                if (bytesKept > bytesClaimed) {
                    bytesClaimed = Math.min(bytesKept + BYTES_A_CLAIM, Memory.limit());
                    line.requireMemory(bytesKept);
                }
                if (!isBlank) {
                    return line;
                }
            }
            return null;
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }
}
