package org.urtext.gateway.format.clones;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;
import org.urtext.gateway.format.text.UniqueNames;
import org.urtext.proto.mapping.v1.PlacedClone;

/** A table of each clone's start and end. With a column of islands, each island may count from 0. */
public final class ClonePlaces {
    private static final String START = "(start|left|begin|from).*";
    private static final String END = "(end|right|stop).*|to(in)?(bp|kbp?|bases|pos(ition)?)?";

    private ClonePlaces() {}

    public static List<PlacedClone> read(TextReader reader, CloneMatrix matrix) {
        int top = IntStream.range(0, TextReader.MOST_TITLE_LINES)
                .filter(index -> isHeader(reader.peek(index)))
                .findFirst()
                .orElse(-1);
        if (top < 0) {
            throw requireNonNull(reader.peek(0))
                    .error("UNKNOWN_FORMAT", "Expected a header with the columns clone, start and end.");
        }
        Titles.skip(reader, top);
        Line first = requireNonNull(reader.next());
        var header = new TableRow(first, RowCells.ofHeader(first.text()));
        var numbers = new LinkedHashMap<String, Integer>();
        matrix.clones().forEach(clone -> numbers.put(clone.getName(), numbers.size()));
        var placed = new UniqueNames("clone");
        var islands = new LinkedHashMap<String, List<PlacedClone>>();
        for (Line line : reader.rest()) {
            TableRow row = TableRow.of(line, RowCells.separatorOfHeader(first.text()));
            if (row.isEmpty() || line.text().matches("\\s*#(\\s.*)?")) {
                continue;
            }
            String name = row.name(Math.max(0, header.column("clone(name|id)?|name")), "clone");
            placed.add(name, line);
            islands.computeIfAbsent(row.cell(header.column("island|contig")), key -> new ArrayList<>())
                    .add(place(row, header, name, numbers));
        }
        List<String> lacking =
                numbers.keySet().stream().filter(name -> !placed.contains(name)).toList();
        if (!lacking.isEmpty()) {
            throw reader.source().error("MISSING_PLACE", "These clones have no place: " + Words.list(lacking) + ".");
        }
        return inARow(islands.values());
    }

    private static boolean isHeader(@Nullable Line line) {
        if (line == null) {
            return false;
        }
        var header = new TableRow(line, RowCells.ofHeader(line.text()));
        return header.column(START) >= 0 && header.column(END) >= 0;
    }

    private static PlacedClone place(TableRow row, TableRow header, String name, Map<String, Integer> numbers) {
        Integer number = numbers.get(name);
        if (number == null) {
            throw row.line()
                    .error("UNKNOWN_NAME", "The clone " + Words.quote(name) + " is not in the matrix.")
                    .with("name", name);
        }
        double start = row.number(header.column(START), "start");
        double end = row.number(header.column(END), "end");
        if (end <= start) {
            throw row.line()
                    .error(
                            "INVALID_LENGTH",
                            "The length of " + Words.quote(name)
                                    + " must be positive, but it does not end after its start.");
        }
        return PlacedClone.newBuilder()
                .setClone(number)
                .setStart(start)
                .setEnd(end)
                .build();
    }

    /** An island that would overlap those before it moves on, to a clone's length past them. */
    private static List<PlacedClone> inARow(Collection<List<PlacedClone>> islands) {
        var places = new ArrayList<PlacedClone>();
        double end = Double.NEGATIVE_INFINITY;
        Comparator<List<PlacedClone>> byStart = Comparator.comparingDouble(ClonePlaces::startOf);
        for (List<PlacedClone> island : islands.stream().sorted(byStart).toList()) {
            double shift = startOf(island) >= end
                    ? 0
                    : end
                            - startOf(island)
                            + island.get(0).getEnd()
                            - island.get(0).getStart();
            for (PlacedClone place : island) {
                places.add(place.toBuilder()
                        .setStart(place.getStart() + shift)
                        .setEnd(place.getEnd() + shift)
                        .build());
                end = Math.max(end, place.getEnd() + shift);
            }
        }
        return places;
    }

    private static double startOf(List<PlacedClone> island) {
        return island.stream().mapToDouble(PlacedClone::getStart).min().orElseThrow();
    }

    public static void write(TextOutput out, CloneMatrix matrix, List<PlacedClone> places) {
        var table = new Table(out, "clone", "island", "start", "end");
        places.forEach(place -> table.text(matrix.nameOf(place.getClone()))
                .integer(place.getIsland() + 1L)
                .number(place.getStart())
                .number(place.getEnd()));
    }
}
