package org.urtext.gateway.format.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cursor;
import org.urtext.gateway.format.text.Line;
import org.urtext.proto.phylo.v1.Alphabet;

/** The MATRIX command of a NEXUS file, read under the DIMENSIONS and FORMAT settings before it. */
final class NexusMatrix {
    private static final Map<String, Character> PROTEIN_CODES = Map.of("DN", 'B', "EQ", 'Z', "IL", 'J');

    /** Indexed by a set of bases, with A, C, G, T as bits 0 to 3. */
    private static final String DNA_CODES = "NACMGRSVTWYHKDBN";

    private final Cursor cursor;
    private final Map<String, String> settings;
    private final Alphabet alphabet;
    private final int sites;

    NexusMatrix(Cursor cursor, Map<String, String> settings) {
        this.cursor = cursor;
        this.settings = settings;
        alphabet = alphabetOf(settings).orElseThrow();
        if (isOn("TRANSPOSE") || isOn("NOLABELS") || settings.containsKey("EQUATE")) {
            throw cursor.error(
                    "A matrix with TRANSPOSE, NOLABELS or EQUATE is not supported. Save it without them, or as FASTA.");
        }
        sites = dimension("NCHAR").orElseThrow(() -> cursor.error("The MATRIX needs DIMENSIONS NCHAR before it."));
    }

    /** Nothing if the data are not sequences of one kind. MrBayes lists the kinds of its partitions as MIXED(...). */
    static Optional<Alphabet> alphabetOf(Map<String, String> settings) {
        String type = settings.getOrDefault("DATATYPE", "");
        Set<String> kinds = Arrays.stream(type.split("[^A-Z]+", -1))
                .filter(word -> !word.isEmpty() && !word.equals("MIXED"))
                .collect(Collectors.toSet());
        if (kinds.isEmpty()) {
            return Optional.of(Alphabet.ALPHABET_UNSPECIFIED);
        }
        if (Set.of("DNA", "RNA", "NUCLEOTIDE").containsAll(kinds)) {
            return Optional.of(Alphabet.ALPHABET_DNA);
        }
        return kinds.equals(Set.of("PROTEIN")) ? Optional.of(Alphabet.ALPHABET_PROTEIN) : Optional.empty();
    }

    private boolean isOn(String key) {
        return settings.containsKey(key) && !settings.get(key).equals("NO");
    }

    private OptionalInt dimension(String key) {
        String value = settings.getOrDefault(key, "");
        return value.matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(value)) : OptionalInt.empty();
    }

    AlignmentFile read() {
        Line start = cursor.mark().line();
        boolean interleaved = isOn("INTERLEAVE");
        var blocks = new Blocks();
        var sequential = new ArrayList<Row>();
        while (!cursor.take(';')) {
            if (cursor.peek() == Cursor.END) {
                throw cursor.error("The file ends before the ';' that closes the MATRIX.");
            }
            Line line = cursor.mark().line();
            String name = cursor.word(";");
            if (name.isEmpty()) {
                throw line.error("MISSING_NAME", "This sequence has no name.");
            }
            Row row = interleaved ? blocks.rowFor(line, name) : new Row(line, name);
            readLine(row);
            if (!interleaved) {
                readWrappedLines(row);
                sequential.add(row);
            }
        }
        List<Row> rows = interleaved ? blocks.rows() : sequential;
        rows.forEach(row -> requireLength(row, row.length()));
        if (rows.size() != dimension("NTAX").orElse(rows.size())) {
            throw start.error(
                    Nexus.INVALID,
                    "NTAX is " + settings.get("NTAX") + ", but the MATRIX has " + rows.size() + " sequences.");
        }
        return new AlignmentFile(
                cursor.reader(),
                rows,
                settings.containsKey("MATCHCHAR") ? AlignmentFile.Dots.FIRST_ROW : AlignmentFile.Dots.USUALLY_FIRST_ROW,
                alphabet);
    }

    /** A line that takes the row past its length was the next sequence, so the row is reported as it was before. */
    private void readWrappedLines(Row row) {
        while (row.length() < sites && cursor.peekToken() != ';' && cursor.peek() != Cursor.END) {
            int before = row.length();
            readLine(row);
            if (row.length() > sites) {
                requireLength(row, before);
            }
        }
        requireLength(row, row.length());
    }

    private void requireLength(Row row, int length) {
        if (length != sites) {
            throw row.header()
                    .error(
                            "UNEQUAL_LENGTHS",
                            "Sequence " + Words.quote(row.name()) + " has " + length + " columns, but NCHAR is " + sites
                                    + ".")
                    .with("sequence", row.name());
        }
    }

    private void readLine(Row row) {
        int gap = symbol("GAP");
        int missing = symbol("MISSING");
        int match = symbol("MATCHCHAR");
        for (int c = cursor.peekInLine(); c != '\n' && c != ';' && c != Cursor.END; c = cursor.peekInLine()) {
            Cursor.Mark mark = cursor.mark();
            int upper = c < 128 ? Character.toUpperCase(c) : c;
            char residue = (char) c;
            if (c == '{' || c == '(') {
                residue = readStateSet();
            } else if (upper == gap || c == '-') {
                residue = '-';
            } else if (upper == missing) {
                residue = '?';
            } else if (upper == match) {
                residue = '.';
            }
            row.append(mark.line(), mark.index(), residue);
            cursor.advance();
            if (row.length() == sites
                    && cursor.peek() <= ' '
                    && mark.line().number() == row.header().number()) {
                return; // After a sequence on one line, the next may follow at once.
            }
        }
    }

    private int symbol(String key) {
        String value = settings.getOrDefault(key, "");
        return value.length() == 1 ? value.charAt(0) : Cursor.END;
    }

    /** Turns a set such as {AG} into its ambiguity code, and stops on the closing bracket. */
    private char readStateSet() {
        Cursor.Mark start = cursor.mark();
        var letters = new TreeSet<String>();
        cursor.advance();
        for (int c = cursor.peekInLine(); c != '}' && c != ')'; c = cursor.peekInLine()) {
            if (c != ',' && !(c < 128 && Character.isLetter(c))) {
                throw start.error(
                        Nexus.INVALID, "This set of states must hold only letters, and be closed on its line.");
            }
            letters.add(c == ',' ? "" : Character.toString(Character.toUpperCase(c)));
            cursor.advance();
        }
        String set = String.join("", letters);
        if (set.length() == 1) {
            return set.charAt(0);
        }
        if (alphabet == Alphabet.ALPHABET_DNA && set.matches("[ACGTU]+")) {
            return DNA_CODES.charAt(set.replace('U', 'T')
                    .chars()
                    .map(base -> 1 << "ACGT".indexOf(base))
                    .reduce(0, (a, b) -> a | b));
        }
        if (alphabet == Alphabet.ALPHABET_PROTEIN && PROTEIN_CODES.containsKey(set)) {
            return PROTEIN_CODES.get(set);
        }
        cursor.reader().warn(start.line(), "STATE_SET", "A set of states that has no ambiguity code was read as X.");
        return 'X';
    }
}
