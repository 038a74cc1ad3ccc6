package org.urtext.gateway.format.maps;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.RestrictionMap;

/**
 * A plain table of cuts: a name, a length and cuts, with a row for each molecule or for each cut. A header may name the
 * columns in any order. Cuts that all lie from 0 to 1 are shares of the length, which is then not needed.
 */
public final class CutTable {
    private static final String UNIT = "(in)?(bp|bases|kbp?)?";
    private static final String NAME =
            "(molecule|mol|map|sequence|contig|read)?(name|id)|molecule|mol|map|sequence|contig";
    private static final String LENGTH = "(molecule|map|total)?(length|len|size)" + UNIT;
    private static final String CUTS = "(cut|site|label)?(positions?|pos)" + UNIT + "|(cuts?|sites|labels)" + UNIT;
    private static final Splitter AT_ANY = Splitter.onPattern("[\\s;|,]+").omitEmptyStrings();
    private static final Splitter AT_ALL_BUT_COMMAS =
            Splitter.onPattern(",?[\\s;|]+").omitEmptyStrings();

    /** A column is -1 if there is none. The cuts run from theirs up to {@code cutsEnd}. */
    private record Columns(
            int name,
            int length,
            int cuts,
            int cutsEnd,
            int error,
            double lengthUnit,
            double cutUnit,
            boolean isList) {}

    private CutTable() {}

    static boolean isHeader(Line line) {
        TableRow header = headerOf(line);
        return header.column(CUTS) >= 0
                && header.cells().stream().noneMatch(Numbers::isNumber)
                && (header.size() == 1 || header.column(NAME) >= 0 || header.column(LENGTH) >= 0);
    }

    private static TableRow headerOf(Line line) {
        return new TableRow(line, RowCells.ofHeader(line.text()));
    }

    static boolean isData(Line line) {
        TableRow row = TableRow.of(line);
        return 2 * row.cells().stream().filter(Numbers::isNumber).count() >= row.size();
    }

    static List<RestrictionMap> read(TextReader reader, List<Line> comments, List<Line> all) {
        Optional<Line> plain = all.stream()
                .limit(TextReader.MOST_TITLE_LINES)
                .filter(CutTable::isHeader)
                .findFirst();
        Optional<Line> header =
                plain.or(() -> comments.stream().filter(CutTable::isHeader).findFirst());
        if (header.isEmpty()) {
            if (all.stream().limit(TextReader.MOST_TITLE_LINES).noneMatch(CutTable::isData)) {
                throw all.get(0)
                        .error(
                                "UNKNOWN_FORMAT",
                                "Expected BNX, CMAP, a .maps file, or a table with the columns name, length and cuts.");
            }
            return withoutHeader(MapFile.belowTitle(reader, all, CutTable::isData).stream()
                    .map(TableRow::of)
                    .toList());
        }
        char separator = RowCells.separatorOfHeader(header.get().text());
        List<Line> lines = plain.isEmpty() ? all : MapFile.belowTitle(reader, all, plain.get()::equals);
        List<TableRow> rows = lines.stream()
                .skip(plain.isEmpty() ? 0 : 1)
                .map(line -> TableRow.of(line, separator))
                .toList();
        if (rows.isEmpty()) {
            throw reader.source().error("NO_MOLECULES", "The file has a header, but no molecules.");
        }
        return maps(rows, columns(headerOf(header.get()), rows));
    }

    private static List<RestrictionMap> withoutHeader(List<TableRow> rows) {
        boolean hasLength = rows.stream().anyMatch(row -> Numbers.parse(row.cell(1)) >= 1);
        boolean hasName = hasLength || rows.stream().anyMatch(row -> !(Numbers.parse(row.cell(0)) < 1));
        if (!hasName) {
            return IntStream.range(0, rows.size())
                    .mapToObj(index -> maps(
                                    List.of(rows.get(index)),
                                    new Columns(-1, -1, 0, Integer.MAX_VALUE, -1, 1, 1, false))
                            .get(0)
                            .toBuilder()
                            .setName(Integer.toString(index + 1))
                            .build())
                    .toList();
        }
        int cuts = hasLength ? 2 : 1;
        return maps(
                rows,
                new Columns(0, hasLength ? 1 : -1, cuts, Integer.MAX_VALUE, -1, 1, 1, hasLists(rows, cuts, false)));
    }

    private static Columns columns(TableRow header, List<TableRow> rows) {
        int cuts = header.column(CUTS);
        int length = header.column(LENGTH);
        int end = cuts + 1;
        while (end < header.size() && new TableRow(header.line(), List.of(header.cell(end))).column(CUTS) == 0) {
            end++;
        }
        boolean isPlural = header.cell(cuts).matches("(?i).*(cuts|sites|positions|labels).*");
        return new Columns(
                header.column(NAME),
                length,
                cuts,
                end == header.size() ? Integer.MAX_VALUE : end,
                header.column("standarderror"),
                unit(header.cell(length)),
                unit(header.cell(cuts)),
                hasLists(
                        rows,
                        cuts,
                        isPlural
                                && end == cuts + 1
                                && rows.stream()
                                        .allMatch(row -> row.cell(header.size()).isEmpty())));
    }

    private static double unit(String heading) {
        return heading.toLowerCase(Locale.ROOT).contains("kb") ? 1000 : 1;
    }

    /** Whether a comma in a cell parts two cuts, and is no decimal comma. */
    private static boolean hasLists(List<TableRow> rows, int column, boolean isLikely) {
        if (rows.stream().anyMatch(row -> row.cell(column).matches("(?s).*(,\\d*,|\\.).*"))) {
            return true;
        }
        return isLikely && rows.stream().noneMatch(row -> row.cell(column).matches("(?s).*\\d[\\s;|]+\\d.*|0,.*"));
    }

    private static List<RestrictionMap> maps(List<TableRow> rows, Columns columns) {
        boolean areShares = columns.cutUnit() == 1
                && rows.stream().allMatch(row -> cuts(row, columns).allMatch(cut -> cut <= 1));
        var maps = new LinkedHashMap<String, RestrictionMap.Builder>();
        for (TableRow row : rows) {
            if (columns.length() < 0 && !areShares) {
                throw row.line()
                        .error(
                                "INVALID_LENGTH",
                                "Without a column for the length, all cuts must be shares of it, from 0 to 1.");
            }
            String name = columns.name() < 0 ? "1" : row.name(columns.name(), "molecule");
            double length =
                    columns.length() < 0 ? 1 : columns.lengthUnit() * row.length(columns.length(), "molecule's length");
            if (columns.lengthUnit() == 1 && Numbers.mayGroupThousands(row.cell(columns.length()))) {
                throw row.line()
                        .error(
                                "INVALID_NUMBER",
                                "This comma may group thousands, or mark decimals. Write the lengths without it.");
            }
            RestrictionMap.Builder map = maps.computeIfAbsent(
                    name, key -> RestrictionMap.newBuilder().setName(name).setLength(length));
            requireLength(map, length, row.line());
            cuts(row, columns).forEach(cut -> {
                map.addSites(MapFile.cut(row, cut * (areShares ? length : columns.cutUnit()), name, length));
                if (columns.error() >= 0) {
                    map.addErrors(row.number(columns.error(), "standard error"));
                }
            });
        }
        return maps.values().stream().map(RestrictionMap.Builder::build).toList();
    }

    private static DoubleStream cuts(TableRow row, Columns columns) {
        return row.cells().stream()
                .limit(columns.cutsEnd())
                .skip(columns.cuts())
                .filter(cell -> !cell.equalsIgnoreCase("NA"))
                .flatMap(cell -> (columns.isList() ? AT_ANY : AT_ALL_BUT_COMMAS).splitToStream(cell))
                .mapToDouble(text -> row.position(text, "position of a cut"));
    }

    static void requireLength(RestrictionMap.Builder map, double length, Line line) {
        if (map.getLength() != length) {
            throw line.error(
                    "INVALID_LENGTH",
                    Words.quote(map.getName()) + " has the length " + TextOutput.exact(length) + " here, and "
                            + TextOutput.exact(map.getLength()) + " on an earlier line.");
        }
    }

    public static void write(TextOutput out, List<RestrictionMap> molecules) {
        var table = new Table(out, "name", "length", "cuts");
        molecules.forEach(molecule ->
                table.text(molecule.getName()).exact(molecule.getLength()).list(molecule.getSitesList()));
    }
}
