package org.urtext.gateway.format.clones;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;
import org.urtext.gateway.format.text.UniqueNames;
import org.urtext.proto.mapping.v1.Clone;

/** A header of probes, and a row of 0, 1 or unknown for each clone; or the other way round. Names may be left out. */
final class MatrixTable {
    private static final Map<String, Character> CELLS = cells();
    private static final String PROBE_WORDS = "(?i)(probe|marker|oligo|sts)s?([ _.]?(name|id))?";

    private MatrixTable() {}

    private static Map<String, Character> cells() {
        var cells = new TreeMap<String, Character>(String.CASE_INSENSITIVE_ORDER);
        Stream.of("0", "0.0", "0,0", "false").forEach(text -> cells.put(text, '0'));
        Stream.of("1", "1.0", "1,0", "true").forEach(text -> cells.put(text, '1'));
        Stream.of("", "?", "NA", "N/A", "#N/A", "NaN").forEach(text -> cells.put(text, '?'));
        return cells;
    }

    static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> prefix + number)
                .toList();
    }

    static CloneMatrix read(TextReader reader, boolean isTransposed) {
        List<Line> lines =
                reader.rest().stream().filter(line -> !line.isEmptyRow()).toList();
        List<Line> near = lines.subList(0, Math.min(lines.size(), TextReader.MOST_TITLE_LINES));
        int first =
                Iterables.indexOf(near, line -> !line.startsWith("#") && isData(TableRow.of(line, separatorOf(line))));
        if (first < 0) {
            throw (lines.size() < 2
                    ? reader.source().error("UNKNOWN_FORMAT", expected())
                    : lines.get(1).error("UNKNOWN_FORMAT", expected()));
        }
        char separator = separatorOf(lines.get(first));
        int width = TableRow.of(lines.get(first), separator).size();
        // The header is the first of the lines above that are as wide, so that a faulty first row is not taken for it.
        int top = first;
        while (top > 0
                && filled(TableRow.of(lines.get(top - 1), separator))
                        >= Math.max(Math.min(2, width - 1), (width + 1) / 2)
                && (top == first || hasCells(TableRow.of(lines.get(top), separator)))) {
            top--;
        }
        if (lines.subList(0, top).stream().anyMatch(line -> !line.startsWith("#"))) {
            Titles.warn(reader, lines.get(0));
        }
        int body = top < first ? top + 1 : first;
        List<TableRow> rows = lines.subList(body, lines.size()).stream()
                .filter(line -> !line.text().matches("\\s*#(\\s.*)?"))
                .map(line -> TableRow.of(line, separator))
                .toList();
        if (top == first) {
            reader.warn(lines.get(first), "NO_HEADER", "There is no header, so the columns were numbered.");
            boolean hasNames = rows.stream().anyMatch(row -> !CELLS.containsKey(row.cell(0)));
            return matrix(numbered(isTransposed ? "c" : "p", width - (hasNames ? 1 : 0)), rows, hasNames, isTransposed);
        }
        return belowHeader(reader, TableRow.of(lines.get(top), separator), rows, isTransposed);
    }

    private static String expected() {
        return "Expected a header of probe names and a row of 0 and 1 for each clone, or an FPC file.";
    }

    private static char separatorOf(Line line) {
        String unquoted = line.text().replaceAll("\"[^\"]*\"", "");
        return Stream.of('\t', ';', ',')
                .filter(separator -> unquoted.indexOf(separator) >= 0)
                .findFirst()
                .orElse('\0');
    }

    private static long filled(TableRow row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Mostly cells. A header whose probes are numbered has only a few that look so. */
    private static boolean isData(TableRow row) {
        long valid = row.cells().stream()
                .skip(1)
                .filter(cell -> !cell.isEmpty() && CELLS.containsKey(cell))
                .count();
        long others = row.cells().stream()
                .skip(1)
                .filter(cell -> !CELLS.containsKey(cell))
                .count();
        return valid > 2 * others && !row.cell(0).matches("(?i)|clones?|names?|" + PROBE_WORDS);
    }

    /** Whether a line above the first sound row is a faulty row, and no header. */
    private static boolean hasCells(TableRow row) {
        return row.cells().stream().skip(1).filter(Numbers::isNumber).distinct().count()
                        < row.cells().stream().skip(1).filter(Numbers::isNumber).count()
                || (row.size() < 5
                        && row.cells().stream().skip(1).anyMatch(cell -> cell.matches("[01]"))
                        && !row.cell(0).matches("(?i)|clones?|names?"));
    }

    private static CloneMatrix belowHeader(
            TextReader reader, TableRow header, List<TableRow> rows, boolean isTransposed) {
        int named = header.size();
        while (header.cell(named - 1).isEmpty()) {
            named--;
        }
        int headings = named;
        boolean hasNames = header.cell(0).isEmpty()
                || header.cell(0).matches("(?i)#?\\s*(clones?|names?|id)")
                || rows.stream().anyMatch(row -> !CELLS.containsKey(row.cell(0)));
        // R leaves out the corner cell.
        boolean hasCorner = hasNames
                && !(rows.stream().allMatch(row -> row.size() == headings + 1)
                        && rows.stream().anyMatch(row -> !row.cell(headings).isEmpty()));
        var columns = new ArrayList<String>();
        for (int index = hasCorner ? 1 : 0; index < named; index++) {
            columns.add(header.name(index, "column " + (index + 1)));
        }
        for (String name : Names.repeated(columns)) {
            throw header.line()
                    .error("DUPLICATE_NAME", "Two columns are named " + Words.quote(name) + ".")
                    .with("name", name);
        }
        boolean looksTransposed = hasCorner && header.cell(0).matches(PROBE_WORDS);
        if (looksTransposed && !isTransposed) {
            reader.warn(header.line(), "TRANSPOSED", "The rows were taken as probes, as the corner cell says so.");
        }
        return matrix(columns, rows, hasNames, isTransposed || looksTransposed);
    }

    private static CloneMatrix matrix(
            List<String> columns, List<TableRow> rows, boolean hasNames, boolean isTransposed) {
        String noun = isTransposed ? "probe" : "clone";
        var unique = new UniqueNames(noun);
        var cells = new ArrayList<String>();
        for (TableRow row : rows) {
            String name = hasNames ? row.name(0, noun) : noun.substring(0, 1) + (cells.size() + 1);
            unique.add(name, row.line());
            cells.add(cellsOf(row, name, hasNames ? 1 : 0, columns));
        }
        List<String> names = unique.list();
        List<Clone> clones = IntStream.range(0, isTransposed ? columns.size() : names.size())
                .mapToObj(clone -> Clone.newBuilder()
                        .setName((isTransposed ? columns : names).get(clone))
                        .setCells(isTransposed ? column(cells, clone) : cells.get(clone))
                        .build())
                .toList();
        return new CloneMatrix(isTransposed ? names : columns, clones);
    }

    private static String column(List<String> rows, int index) {
        var column = new StringBuilder();
        rows.forEach(row -> column.append(row.charAt(index)));
        return column.toString();
    }

    private static String cellsOf(TableRow row, String name, int first, List<String> columns) {
        int end = first + columns.size();
        if (row.size() < end || row.cells().stream().skip(end).anyMatch(cell -> !cell.isEmpty())) {
            throw row.line()
                    .error(
                            "RAGGED_ROW",
                            "The row " + Words.quote(name) + " has " + Words.count(row.size() - first, "cell", "cells")
                                    + ", and there are " + Words.count(columns.size(), "column", "columns")
                                    + ". Write ? or NA for an unknown cell.")
                    .with("name", name);
        }
        var cells = new StringBuilder();
        for (int index = first; index < end; index++) {
            Character cell = CELLS.get(row.cell(index));
            if (cell == null) {
                throw row.line()
                        .error(
                                "INVALID_CELL",
                                Words.quote(row.cell(index)) + " in row " + Words.quote(name) + ", column "
                                        + Words.quote(columns.get(index - first))
                                        + ", is not 0, 1 or unknown (empty, ? or NA).")
                        .with("name", name)
                        .with("found", row.cell(index));
            }
            cells.append(cell.charValue());
        }
        return cells.toString();
    }
}
