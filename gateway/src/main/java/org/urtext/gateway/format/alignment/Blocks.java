package org.urtext.gateway.format.alignment;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;

/** The rows of an interleaved alignment whose every block repeats the names. */
final class Blocks {
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Integer> pieces = new HashMap<>();
    private int block = 1;
    private int inBlock;
    private @Nullable Line firstRepeat;
    private String repeatedName = "";

    /** The row that a line continues. A name that comes again before its block is complete is a repeated name. */
    Row rowFor(Line line, String name) {
        int piece = pieces.merge(name, 1, Integer::sum);
        if (piece > block) {
            if (inBlock < rows.size()) {
                String skipped = rows.keySet().stream()
                        .filter(other -> pieces.getOrDefault(other, 0) < block)
                        .findFirst()
                        .orElseThrow();
                throw line.error(
                        "UNEQUAL_LENGTHS",
                        Words.quote(name) + " comes again before " + Words.quote(skipped)
                                + " has had its line in this block. Is a line missing, or a name repeated?");
            }
            block++;
            inBlock = 0;
            if (firstRepeat == null) {
                firstRepeat = line;
                repeatedName = name;
            }
        } else if (piece == 1 && firstRepeat != null) {
            throw line.error(
                    "DUPLICATE_NAME",
                    Words.quote(name) + " is not in the first block. Either it is misspelt, or the name "
                            + Words.quote(repeatedName) + " on line " + firstRepeat.number() + " is repeated.");
        }
        inBlock++;
        return rows.computeIfAbsent(name, key -> new Row(line, name));
    }

    List<Row> rows() {
        if (firstRepeat != null && inBlock == 1 && block == 2 && rows.size() > 1) {
            throw firstRepeat.error(
                    "DUPLICATE_NAME",
                    "The name " + Words.quote(repeatedName) + " is repeated, or the file is cut short.");
        }
        return List.copyOf(rows.values());
    }
}
