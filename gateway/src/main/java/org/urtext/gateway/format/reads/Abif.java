package org.urtext.gateway.format.reads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.urtext.common.core.Dna;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.format.text.Source;

/** The base calls and qualities of a Sanger trace in Applied Biosystems' ABIF format, the .ab1 file. */
final class Abif {
    static final String MARK = "ABIF";
    static final int MOST_BYTES = 32 << 20;

    private static final int DIRECTORY_ENTRY = 6;
    private static final int ENTRY_BYTES = 28;
    /** The offsets within an entry of its number, its count of elements, its size, and its data or where that is. */
    private static final int NUMBER = 4;

    private static final int ELEMENTS = 12;
    private static final int SIZE = 16;
    private static final int DATA = 20;

    private final Source source;
    private final ByteBuffer bytes;

    private Abif(Source source, byte[] bytes) {
        this.source = source;
        this.bytes = ByteBuffer.wrap(bytes);
    }

    /** The read is named after its file, since the traces of one sample all carry that sample's name. */
    static NamedDna read(Source source, byte[] bytes) {
        String name = source.name()
                .replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)(?<=.)(\\.(ab1|abi|ab))?(\\.gz)?$", "")
                .replaceAll("\\p{Cc}", "_");
        var trace = new Abif(source, bytes);
        // Number 1 has the calls as a user edited them, and number 2 as they were made.
        return trace.calls(name, 1)
                .filter(edited -> edited.qualities().length == edited.length())
                .or(() -> trace.calls(name, 2))
                .or(() -> trace.calls(name, 1))
                .orElseThrow(() -> source.error(
                        "INVALID_TRACE", "The trace has no base calls (tag PBAS). It may be of a fragment analysis."));
    }

    private Optional<NamedDna> calls(String name, int number) {
        return tag("PBAS", number).filter(calls -> calls.length > 0).map(calls -> {
            var letters = new StringBuilder();
            for (byte call : calls) {
                letters.append(call > 0 && Dna.set(call) != 0 ? Dna.code(Dna.set(call)) : 'N');
            }
            byte[] qualities = tag("PCON", number)
                    .filter(values -> values.length == calls.length)
                    .orElse(new byte[0]);
            int highest = 0;
            for (int at = 0; at < qualities.length; at++) {
                qualities[at] = (byte) Math.min(NamedDna.HIGHEST_QUALITY, Byte.toUnsignedInt(qualities[at]));
                highest = Math.max(highest, qualities[at]);
            }
            // Older base callers leave the qualities all 0.
            return new NamedDna(name, letters.toString(), highest == 0 ? new byte[0] : qualities);
        });
    }

    private Optional<byte[]> tag(String name, int number) {
        requireBytes(DIRECTORY_ENTRY, ENTRY_BYTES, "header");
        int first = bytes.getInt(DIRECTORY_ENTRY + DATA);
        int entries = bytes.getInt(DIRECTORY_ENTRY + ELEMENTS);
        requireBytes(first, (long) ENTRY_BYTES * entries, "directory");
        for (int entry = first; entry < first + ENTRY_BYTES * entries; entry += ENTRY_BYTES) {
            if (new String(bytes.array(), entry, name.length(), ISO_8859_1).equals(name)
                    && bytes.getInt(entry + NUMBER) == number) {
                int size = bytes.getInt(entry + SIZE);
                int from = size <= Integer.BYTES ? entry + DATA : bytes.getInt(entry + DATA);
                requireBytes(from, size, "tag " + name);
                return Optional.of(Arrays.copyOfRange(bytes.array(), from, from + size));
            }
        }
        return Optional.empty();
    }

    private void requireBytes(int from, long count, String part) {
        if (from < 0 || count < 0 || from + count > bytes.capacity()) {
            throw source.error(
                    "INVALID_TRACE",
                    "The trace is cut short or damaged: its " + part + " lies outside its " + bytes.capacity()
                            + " bytes.");
        }
    }
}
