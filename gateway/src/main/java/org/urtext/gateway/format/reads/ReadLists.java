package org.urtext.gateway.format.reads;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Cells;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.ConstraintKind;
import org.urtext.proto.sbh.v1.LayoutConstraint;
import org.urtext.proto.sbh.v1.ReadPlace;
import org.urtext.proto.sbh.v1.Stretch;

/** The files that say something of reads by their names: constraints, and a true layout. */
public final class ReadLists {
    private static final String INVALID = "INVALID_ROW";
    private static final List<String> KINDS =
            List.of("forward", "reverse", "same", "opposite", "order", "freeze", "forbid");
    private static final int KINDS_OF_ONE_READ = 2;

    private ReadLists() {}

    /** Each line is a kind, and then reads. */
    public static List<LayoutConstraint> constraints(TextReader reader, Map<String, Integer> reads) {
        var constraints = new ArrayList<LayoutConstraint>();
        for (Line line : reader.rest()) {
            List<String> cells = cells(line);
            if (cells.isEmpty()) {
                continue;
            }
            int kind = KINDS.indexOf(cells.get(0).toLowerCase(Locale.ROOT));
            if (kind < 0 || cells.size() < (kind < KINDS_OF_ONE_READ ? 2 : 3)) {
                throw line.error(
                        INVALID,
                        "Expected one of " + String.join(", ", KINDS)
                                + ", and then reads: at least two, except after the first two kinds.");
            }
            constraints.add(LayoutConstraint.newBuilder()
                    .setKind(ConstraintKind.valueOf(
                            "CONSTRAINT_KIND_" + KINDS.get(kind).toUpperCase(Locale.ROOT)))
                    .addAllReads(cells.stream()
                            .skip(1)
                            .map(name -> find(line, name, reads))
                            .toList())
                    .build());
        }
        return constraints;
    }

    /** Each row is a read, its start from 0, its end and its strand. Of a chimera's rows, the first counts. */
    public static List<ReadPlace> trueLayout(TextReader reader, Map<String, Integer> reads) {
        var places = new TreeMap<Integer, ReadPlace>();
        for (Line line : reader.rest()) {
            List<String> cells = cells(line);
            if (cells.isEmpty()
                    || (places.isEmpty()
                            && !reads.containsKey(cells.get(0))
                            && (cells.size() < 2 || !Numbers.isNumber(cells.get(1))))) {
                continue;
            }
            if (cells.size() != 4 || !cells.get(3).matches("[+-]")) {
                throw line.error(INVALID, "Expected a read, its start, its end, and + or -.");
            }
            int read = find(line, cells.get(0), reads);
            places.putIfAbsent(
                    read,
                    ReadPlace.newBuilder()
                            .setRead(read)
                            .setStretch(stretch(line, cells.get(1), cells.get(2)))
                            .setReversed(cells.get(3).equals("-"))
                            .build());
        }
        List<String> missing = reads.keySet().stream()
                .filter(name -> !places.containsKey(reads.get(name)))
                .sorted()
                .toList();
        if (!missing.isEmpty()) {
            throw reader.source().error(INVALID, "These reads have no row: " + Words.list(missing) + ".");
        }
        return List.copyOf(places.values());
    }

    private static List<String> cells(Line line) {
        return line.startsWith("#")
                ? List.of()
                : RowCells.of(line.text()).stream()
                        .filter(cell -> !cell.isEmpty())
                        .map(Cells::unprotect)
                        .toList();
    }

    private static int find(Line line, String name, Map<String, Integer> reads) {
        Integer read = reads.get(name);
        if (read == null) {
            throw line.error("UNKNOWN_NAME", "There is no read " + Words.quote(name) + ".")
                    .with("name", name);
        }
        return read;
    }

    static Stretch stretch(Line line, String start, String end) {
        if (integer(line, start) < 0 || integer(line, end) <= integer(line, start)) {
            throw line.error(INVALID, "A start must be 0 or more, and its end greater.");
        }
        return Stretch.newBuilder()
                .setStart(integer(line, start))
                .setEnd(integer(line, end))
                .build();
    }

    static int integer(Line line, String text) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value) || value != (int) value) {
            throw line.error(INVALID, Words.quote(text) + " is not a whole number.");
        }
        return (int) value;
    }
}
