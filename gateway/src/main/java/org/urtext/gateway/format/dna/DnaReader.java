package org.urtext.gateway.format.dna;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;

/** Unaligned DNA: FASTA, FASTQ with its lines wrapped or not, or the bare letters of one sequence. */
public final class DnaReader {
    private static final String UNNAMED = "sequence";
    public static final int PHRED_OFFSET = 33;
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "LOCUS ",
            "a GenBank file",
            "ID   ",
            "an EMBL file",
            "HMMER3/",
            "a profile",
            "@HD\t",
            "a SAM file",
            "@SQ\t",
            "a SAM file");

    private final TextReader reader;
    private boolean hasWarnedOfGaps;

    private DnaReader(TextReader reader) {
        this.reader = reader;
    }

    public static List<NamedDna> read(TextReader reader) {
        Line first = requireNonNull(reader.peek(0));
        OTHER_FORMATS.forEach((start, format) -> {
            if (first.startsWith(start)) {
                throw first.error("UNKNOWN_FORMAT", "This is " + format + ". Give the sequences as FASTA or FASTQ.");
            }
        });
        return new DnaReader(reader).records();
    }

    private static boolean isHeader(Line line) {
        return line.startsWith(">") || line.startsWith("@");
    }

    private static boolean isComment(Line line) {
        return line.startsWith("#") || line.startsWith(";");
    }

    private List<NamedDna> records() {
        if (!reader.hasNearby(DnaReader::isHeader)) {
            return List.of(new NamedDna(UNNAMED, letters(UNNAMED, line -> false)));
        }
        int title = 0;
        while (!isHeader(requireNonNull(reader.peek(title)))) {
            title++;
        }
        Titles.skip(reader, title);
        var records = new ArrayList<NamedDna>();
        try {
            addRecords(records);
        } catch (InputException e) {
            if (!e.reason().equals(TextReader.UNREADABLE) || records.isEmpty()) {
                throw e;
            }
            String last = records.get(records.size() - 1).name();
            throw new InputException(
                            e.reason(),
                            e.getMessage() + " The last whole record is number " + records.size() + ", "
                                    + Words.quote(last) + ".")
                    .with("input", reader.source().name())
                    .with("sequence", last);
        }
        return records;
    }

    private void addRecords(List<NamedDna> records) {
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (line.startsWith(">")) {
                String name = nameIn(line);
                records.add(new NamedDna(name, letters(name, next -> next.startsWith(">"))));
            } else if (line.startsWith("@")) {
                records.add(fastq(line, records.size() + 1));
            } else {
                throw line.error(
                        "INVALID_FASTQ",
                        "Expected a line that begins with '@' after read "
                                + Words.quote(records.get(records.size() - 1).name())
                                + ". It may have more qualities than bases.");
            }
        }
    }

    public static String nameIn(Line header) {
        int start = header.skipBlanks(header.skipBlanks(0) + 1);
        if (start == header.text().length()) {
            throw header.error("MISSING_NAME", "This sequence has no name.");
        }
        return header.text().substring(start, header.endOfWord(start));
    }

    /** Blanks are skipped, and so are whole numbers, which count positions. */
    private String letters(String name, Predicate<Line> isEnd) {
        var letters = new StringBuilder();
        for (Line line = reader.peek(0); line != null && !isEnd.test(line); line = reader.peek(0)) {
            reader.next();
            int start = isComment(line) ? line.text().length() : line.skipBlanks(0);
            while (start < line.text().length()) {
                int end = line.endOfWord(start);
                if (!Numbers.isDigits(line.text(), start, end)) {
                    append(line, start, end, name, letters);
                }
                start = line.skipBlanks(end);
            }
        }
        return letters.toString();
    }

    private void append(Line line, int from, int to, String name, StringBuilder letters) {
        for (int index = from; index < to; index++) {
            char letter = line.text().charAt(index);
            int set = Dna.set(letter);
            if (set != 0) {
                letters.append(Dna.code(set));
            } else if (letter == 'X' || letter == 'x' || letter == '?') {
                letters.append('N');
            } else if (letter != '-') {
                String found = Character.toString(line.text().codePointAt(index));
                throw line.errorAt(
                                index,
                                "INVALID_RESIDUE",
                                Words.quote(found) + " in sequence " + Words.quote(name)
                                        + " is not a DNA letter.\nExpected A, C, G, T or an IUPAC ambiguity code.")
                        .with("sequence", name)
                        .with("found", found);
            } else if (!hasWarnedOfGaps) {
                hasWarnedOfGaps = true;
                reader.warn(line, "GAPS_DROPPED", "Gaps were taken out, and positions are counted without them.");
            }
        }
    }

    /** A line of qualities can begin with '@' or '+' too, so they are known by their number alone. */
    private NamedDna fastq(Line header, int number) {
        String name = nameIn(header);
        String which = "Read " + number + ", " + Words.quote(name) + ",";
        String letters = letters(name, line -> line.startsWith("+") || line.startsWith("@"));
        Line plus = reader.next();
        if (plus == null || !plus.startsWith("+")) {
            throw header.error("INVALID_FASTQ", which + " has no '+' line and no qualities. The file may be cut short.")
                    .with("sequence", name);
        }
        var qualities = new ByteArrayOutputStream(letters.length());
        while (qualities.size() < letters.length() && reader.peek(0) != null) {
            Line line = requireNonNull(reader.next());
            line.text().strip().chars().forEach(c -> {
                if (c < '!' || c > '~') {
                    throw line.error(
                                    "INVALID_FASTQ",
                                    which + " has too few qualities, or one that is not a character from '!' to '~'.")
                            .with("sequence", name);
                }
                qualities.write(c - PHRED_OFFSET);
            });
        }
        if (qualities.size() != letters.length()) {
            throw header.error(
                            "INVALID_FASTQ",
                            which + " has " + letters.length() + " bases, but its qualities are not as many."
                                    + (reader.peek(0) == null ? " The file may be cut short." : ""))
                    .with("sequence", name);
        }
        return new NamedDna(name, letters, qualities.toByteArray());
    }
}
