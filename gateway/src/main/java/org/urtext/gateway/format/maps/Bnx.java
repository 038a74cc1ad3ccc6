package org.urtext.gateway.format.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** Bionano's molecules, versions 1.2 and 1.3. The last number in a row of labels is the molecule's length. */
final class Bnx {
    private static final String INVALID = "INVALID_BNX";

    private final TextReader reader;
    private final int channel;
    private final int nameColumn;
    private final int lengthColumn;
    private final int countColumn;
    private boolean hasWarned;

    Bnx(TextReader reader, List<Line> comments, int channel) {
        this.reader = reader;
        this.channel = channel;
        Optional<TableRow> header = MapFile.header(comments, "#0h");
        nameColumn = column(header, "moleculeid|mapid", 1);
        lengthColumn = column(header, "length", 2);
        countColumn = column(header, "numberoflabels", -1);
    }

    private static int column(Optional<TableRow> header, String name, int usual) {
        return header.map(names -> names.column(name))
                .filter(index -> index >= 0)
                .orElse(usual);
    }

    static boolean recognises(List<Line> comments, List<Line> lines) {
        return MapFile.mentions(comments, "BNX File Version")
                || MapFile.header(comments, "#0h").isPresent()
                || lines.stream().limit(10).anyMatch(line -> line.text().matches("QX\\d\\d([\\s,;].*)?"));
    }

    List<RestrictionMap> read(List<Line> all) {
        var molecules = new ArrayList<RestrictionMap>();
        var rows = new ArrayList<TableRow>();
        for (Line line : MapFile.belowTitle(
                reader, all, line -> TableRow.of(line).cell(0).matches("(?i)[012]|QX\\d+"))) {
            TableRow row = TableRow.of(line);
            if (row.cell(0).equals("0") && !rows.isEmpty()) {
                molecules.add(molecule(rows));
                rows.clear();
            }
            if (!row.cell(0).matches(rows.isEmpty() ? "0" : "(?i)[12]|QX\\d+")) {
                throw line.error(
                        INVALID,
                        "Expected a row that begins with " + (rows.isEmpty() ? "0" : "0, 1, 2 or QX") + ", not "
                                + Words.quote(row.cell(0)) + ".");
            }
            rows.add(row);
        }
        molecules.add(molecule(rows));
        return molecules;
    }

    private RestrictionMap molecule(List<TableRow> rows) {
        TableRow head = rows.get(0);
        String name = head.name(nameColumn, "molecule");
        double length = head.length(lengthColumn, "molecule's length");
        List<TableRow> wanted = rows.stream()
                .filter(row -> row.cell(0).equals(Integer.toString(channel)))
                .toList();
        if (wanted.size() != 1) {
            throw head.line()
                    .error(
                            INVALID,
                            "The molecule " + Words.quote(name) + " has " + wanted.size()
                                    + " rows of labels for channel " + channel
                                    + ", and needs one. The file may be cut short.");
        }
        TableRow labels = wanted.get(0);
        double end = labels.size() > 1 ? labels.number(labels.size() - 1, "length at the row's end") : 0;
        if (Math.abs(end - length) > Math.max(1, 1e-4 * length)) {
            throw labels.line()
                    .error(
                            INVALID,
                            "The row must end with the molecule's length, " + TextOutput.exact(length)
                                    + ". It may be cut short.");
        }
        var molecule = RestrictionMap.newBuilder().setName(name).setLength(length);
        for (int index = 1; index + 1 < labels.size(); index++) {
            molecule.addSites(
                    Math.min(length, MapFile.cut(labels, labels.number(index, "label"), name, Math.max(length, end))));
        }
        Optional<TableRow> other = rows.stream()
                .filter(row -> row.cell(0).equals(Integer.toString(3 - channel)))
                .findFirst();
        if (other.isPresent() && !hasWarned) {
            hasWarned = true;
            MapFile.warnOfOtherChannel(reader, other.get().line(), channel);
        }
        if (other.isEmpty()
                && !head.cell(countColumn).isEmpty()
                && head.number(countColumn, "number of labels") != molecule.getSitesCount()) {
            throw labels.line()
                    .error(
                            INVALID,
                            "The molecule " + Words.quote(name) + " should have " + head.cell(countColumn)
                                    + " labels, but has " + molecule.getSitesCount() + ".");
        }
        return molecule.build();
    }
}
