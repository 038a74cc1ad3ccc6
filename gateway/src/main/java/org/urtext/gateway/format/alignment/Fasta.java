package org.urtext.gateway.format.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.Alphabet;

/** FASTA, where a name is the first word of its header, and PIR, which has a line of description below that. */
public final class Fasta {
    private static final Pattern PIR_HEADER = Pattern.compile("\\s*>(P1|F1|DL|DC|RL|RC|N1|N3|XX);");

    private Fasta() {}

    public static boolean begins(Line line) {
        return line.startsWith(">");
    }

    public static AlignmentFile read(TextReader reader) {
        List<Line> lines = reader.rest();
        boolean isPir = lines.stream()
                .filter(Fasta::begins)
                .allMatch(line -> PIR_HEADER.matcher(line.text()).lookingAt());
        var rows = new ArrayList<Row>();
        for (Line line : lines) {
            if (begins(line)) {
                rows.add(rowOf(line, isPir ? ';' : '>'));
            } else if (!line.startsWith(";") && !line.startsWith("#")) {
                Row row = rows.get(rows.size() - 1);
                if (!isPir || line.number() > row.header().number() + 1) {
                    row.append(line, 0);
                }
            }
        }
        useTitlesWhereNamesClash(reader, rows);
        return new AlignmentFile(reader, rows, AlignmentFile.Dots.USUALLY_GAP, Alphabet.ALPHABET_UNSPECIFIED);
    }

    private static Row rowOf(Line header, char beforeName) {
        int start = header.skipBlanks(header.text().indexOf(beforeName) + 1);
        if (start == header.text().length()) {
            throw header.error("MISSING_NAME", "This sequence has no name after its '>'.");
        }
        return new Row(
                header,
                header.text().substring(start, header.endOfWord(start)),
                header.text().substring(start).strip().replace('\t', ' '));
    }

    /** Headers such as "Homo sapiens" and "Homo erectus" are names with a blank, not names with a description. */
    private static void useTitlesWhereNamesClash(TextReader reader, List<Row> rows) {
        Set<String> repeated = Names.repeated(rows.stream().map(Row::name).toList());
        if (!repeated.isEmpty()
                && Names.repeated(rows.stream().map(Row::title).toList()).isEmpty()) {
            Row first = rows.stream()
                    .filter(row -> repeated.contains(row.name()))
                    .findFirst()
                    .orElseThrow();
            reader.warn(
                    first.header(),
                    "WHOLE_HEADERS",
                    "The first word of some headers is repeated (" + Words.list(repeated)
                            + "), so whole headers are used as names.");
            rows.forEach(Row::useTitleAsName);
        }
    }

    /** One line a sequence. */
    public static void write(TextOutput out, String name, String residues) {
        out.character('>').text(name).character('\n').text(residues).character('\n');
    }
}
