package org.urtext.gateway.format.reads;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;

/** The Phred values of one read in a .qual file, which is FASTA with numbers in the place of letters. */
record QualFile(Line header, String name, byte[] qualities) {
    private static final Pattern NUMBERS = Pattern.compile("[\\s\\d-]++");
    private static final int HIGHEST_STATED = 99;

    /** Sequences may have numbers that count positions, but not those alone. */
    static boolean begins(TextReader reader) {
        boolean hasHeader = false;
        for (int at = 0; at < TextReader.MOST_TITLE_LINES; at++) {
            Line line = reader.peek(at);
            if (line != null && hasHeader && !line.startsWith(">")) {
                Line next = reader.peek(at + 1);
                return NUMBERS.matcher(line.text()).matches()
                        && (next == null || next.startsWith(">") || !next.text().matches("[A-Za-z\\s]+"));
            }
            hasHeader |= line != null && line.startsWith(">");
        }
        return false;
    }

    static List<QualFile> read(TextReader reader) {
        var records = new ArrayList<QualFile>();
        for (Line header = reader.next(); header != null; header = reader.next()) {
            if (header.startsWith(">")) {
                String name = DnaReader.nameIn(header);
                var qualities = new ByteArrayOutputStream();
                for (Line line = reader.peek(0); line != null && !line.startsWith(">"); line = reader.peek(0)) {
                    append(requireNonNull(reader.next()), name, qualities);
                }
                records.add(new QualFile(header, name, qualities.toByteArray()));
            }
        }
        return records;
    }

    private static void append(Line line, String name, ByteArrayOutputStream qualities) {
        for (int start = line.skipBlanks(0);
                start < line.text().length();
                start = line.skipBlanks(line.endOfWord(start))) {
            double value = Numbers.parse(line.text(), start, line.endOfWord(start));
            if (!Numbers.isDigits(line.text(), start, line.endOfWord(start))
                    || Double.isNaN(value)
                    || value > HIGHEST_STATED) {
                throw line.errorAt(
                                start,
                                "INVALID_QUALITIES",
                                "A quality of read " + Words.quote(name) + " is not a whole number from 0 to "
                                        + HIGHEST_STATED + ".")
                        .with("sequence", name);
            }
            qualities.write(Math.min(NamedDna.HIGHEST_QUALITY, (int) value));
        }
    }
}
