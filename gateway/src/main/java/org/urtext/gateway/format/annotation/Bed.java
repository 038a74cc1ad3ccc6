package org.urtext.gateway.format.annotation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;

/** Reads BED with four columns or more. The name in the fourth is the gene's family. */
final class Bed {
    private static final int NAME = 3;
    private static final int STRAND = 5;

    private Bed() {}

    /** Without strands, rows of numbered genes could look the same, but do not begin with one word twice. */
    static boolean isRow(Line line, @Nullable Line next) {
        if (line.text().length() > 100_000) {
            return false;
        }
        TableRow row = TableRow.of(line);
        return hasRange(row)
                && (row.cell(STRAND).matches("[-+.\u2212\u2013]")
                        || (row.size() <= STRAND
                                && !Numbers.isNumber(row.cell(0))
                                && next != null
                                && TableRow.of(next).cell(0).equals(row.cell(0))));
    }

    private static boolean hasRange(TableRow row) {
        return Numbers.parse(row.cell(1)) >= 0 && Numbers.parse(row.cell(2)) >= 0;
    }

    static List<AnnotatedSequence> read(TextReader reader) {
        var sequences = new LinkedHashMap<String, AnnotatedSequence>();
        var strands = new Strands(reader);
        int count = 0;
        for (Line line = reader.next(); line != null; line = reader.next()) {
            TableRow row = TableRow.of(line);
            if (line.startsWith("#") || line.firstWord().matches("(?i)track|browser") || row.isEmpty()) {
                continue;
            }
            if (sequences.isEmpty() && !Numbers.isNumber(row.cell(1)) && !Numbers.isNumber(row.cell(2))) {
                if (row.column(".*start") < 0) {
                    Titles.warn(reader, line);
                }
                continue;
            }
            Location location = strands.location(row, 1, 0, row.cell(STRAND));
            if (row.cell(NAME).matches("\\.?")) {
                throw line.error("MISSING_NAME", "This row has no name in its fourth column, so its gene is unknown.");
            }
            sequences
                    .computeIfAbsent(row.name(0, "sequence"), id -> AnnotatedSequence.plain(row.line(), id, ""))
                    .features()
                    .add(new Feature(line, Feature.Kind.GENE, location, Map.of("name", row.name(NAME, "gene")), ""));
            Feature.requireRoom(++count, line);
        }
        return List.copyOf(sequences.values());
    }
}
