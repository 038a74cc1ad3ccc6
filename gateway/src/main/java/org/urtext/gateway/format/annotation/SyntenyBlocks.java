package org.urtext.gateway.format.annotation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;

/** Reads the blocks_coords.txt of Sibelia and maf2synteny: a table of sequences, and then one for each block. */
final class SyntenyBlocks {
    private static final Pattern BLOCK = Pattern.compile("\\W*Block\\s*#\\s*(\\d+)\\W*", Pattern.CASE_INSENSITIVE);

    private SyntenyBlocks() {}

    static boolean isStart(Line line) {
        return line.text().matches("(?i)\\W*Seq_id\\W+Size\\W+Description\\W*");
    }

    static List<AnnotatedSequence> read(TextReader reader) {
        var sequences = new LinkedHashMap<String, AnnotatedSequence>();
        var strands = new Strands(reader);
        Map<String, String> block = Map.of();
        boolean hasStarted = false;
        int count = 0;
        for (Line line = reader.next(); line != null; line = reader.next()) {
            hasStarted |= isStart(line);
            if (!hasStarted || line.text().matches("(?i)[-\\s,;\"]*+(Seq_id.*|#.*)?")) {
                continue;
            }
            Matcher heading = BLOCK.matcher(line.text());
            TableRow row = line.text().indexOf('\t') < 0 && line.text().strip().contains(" ")
                    ? TableRow.of(line, '\0')
                    : TableRow.of(line);
            if (heading.matches()) {
                block = Map.of("name", heading.group(1));
            } else if (block.isEmpty()) {
                addSequence(row, sequences);
            } else {
                AnnotatedSequence sequence = sequences.get(row.cell(0));
                if (sequence == null) {
                    throw line.error("UNKNOWN_NAME", "The table of sequences has no " + Words.quote(row.cell(0)) + ".");
                }
                // Sibelia writes a block on the reverse strand from its greater end.
                long start = Strands.position(row, 2, "start");
                long end = Strands.position(row, 3, "end");
                Location location =
                        Location.of(Math.min(start, end), Math.max(start, end), strands.isReverse(line, row.cell(1)));
                sequence.features().add(new Feature(line, Feature.Kind.GENE, location, block, ""));
            }
            Feature.requireRoom(++count, line);
        }
        return List.copyOf(sequences.values());
    }

    /** A MAF file names a sequence as genome.chromosome. */
    private static void addSequence(TableRow row, Map<String, AnnotatedSequence> sequences) {
        row.number(1, "size of the sequence");
        String id = row.name(2, "sequence");
        AnnotatedSequence earlier = sequences.put(
                row.cell(0), AnnotatedSequence.plain(row.line(), id, id.replaceFirst("(?<=.)\\.[^.]*$", "")));
        if (earlier != null) {
            throw row.line()
                    .error(
                            "DUPLICATE_NAME",
                            Line.repeated(
                                    "sequence", row.cell(0), earlier.line().number()));
        }
    }
}
