package org.urtext.gateway.format.maps;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.RestrictionMap;

/**
 * The two formats called .maps, which list fragments. Valouev's has a name, and on the next line an enzyme, its acronym
 * and sizes in kb. Maligner's has a name, a length, a count and sizes in bases, on one line.
 */
final class FragmentMaps {
    private static final String INVALID = "INVALID_MAPS";
    private static final double LENGTH_TOLERANCE = 0.01;

    private FragmentMaps() {}

    /** Nothing if the lines are in neither. */
    static Optional<List<RestrictionMap>> read(TextReader reader, List<Line> lines) {
        List<Line> start = lines.subList(0, Math.min(lines.size(), TextReader.MOST_TITLE_LINES));
        if (start.stream().anyMatch(CutTable::isHeader)) {
            return Optional.empty();
        }
        int first = Iterables.indexOf(start, FragmentMaps::hasEnzyme);
        if (first > 0 && (first + 1 == lines.size() || !hasEnzyme(lines.get(first + 1)))) {
            return Optional.of(valouev(MapFile.belowTitle(reader, lines, lines.get(first - 1)::equals)));
        }
        if (start.stream().anyMatch(FragmentMaps::addsUp)) {
            return Optional.of(MapFile.belowTitle(reader, lines, CutTable::isData).stream()
                    .map(FragmentMaps::maligner)
                    .toList());
        }
        return Optional.empty();
    }

    private static TableRow words(Line line) {
        return new TableRow(
                line,
                RowCells.words(line.text().replaceAll("[;\"]|,(?!\\d)|(?<!\\d),|,(?=\\d*\\.)|(?<=\\.\\d{1,9}),", " ")));
    }

    private static boolean hasEnzyme(Line line) {
        TableRow words = words(line);
        return words.size() > 2
                && !Numbers.isNumber(words.cell(0))
                && !Numbers.isNumber(words.cell(1))
                && 2 * words.cells().stream().filter(Numbers::isNumber).count() >= words.size() - 2
                && Numbers.isNumber(words.cell(2))
                && (line.skipBlanks(0) > 0 || words.size() > 3 || words.cell(2).contains("."));
    }

    private static List<RestrictionMap> valouev(List<Line> lines) {
        var maps = new ArrayList<RestrictionMap>();
        for (int index = 0; index < lines.size(); index += 2) {
            String name = CharMatcher.anyOf(" \t,;")
                    .trimTrailingFrom(lines.get(index).text())
                    .strip();
            TableRow sizes = words(lines.get(Math.min(index + 1, lines.size() - 1)));
            if (index + 1 == lines.size()
                    || sizes.size() < 3
                    || Numbers.isNumber(sizes.cell(0))
                    || Numbers.isNumber(sizes.cell(1))) {
                throw sizes.line()
                        .error(
                                INVALID,
                                "After the name " + Words.quote(name)
                                        + " must come a line with an enzyme, its acronym and fragment sizes in kb.");
            }
            maps.add(ofFragments(name, sizes, 2, 1000));
        }
        return maps;
    }

    private static boolean addsUp(Line line) {
        TableRow row = TableRow.of(line);
        double sum = row.cells().stream().skip(3).mapToDouble(Numbers::parse).sum();
        return Numbers.parse(row.cell(2)) == row.size() - 3
                && row.size() > 3
                && Math.abs(sum / Numbers.parse(row.cell(1)) - 1) <= LENGTH_TOLERANCE;
    }

    private static RestrictionMap maligner(Line line) {
        TableRow row = TableRow.of(line);
        double length = row.length(1, "molecule's length");
        if (row.number(2, "number of fragments") != row.size() - 3) {
            throw line.error(
                    INVALID, "The line announces " + row.cell(2) + " fragments, but has " + (row.size() - 3) + ".");
        }
        RestrictionMap map = ofFragments(row.name(0, "molecule"), row, 3, 1);
        if (Math.abs(map.getLength() / length - 1) > LENGTH_TOLERANCE) {
            throw line.error(
                    INVALID,
                    "The fragments add up to " + TextOutput.exact(map.getLength()) + ", not to the length "
                            + row.cell(1) + ".");
        }
        return map;
    }

    /** Instruments report fragments of size 0, where two labels or a label and an end coincide. */
    private static RestrictionMap ofFragments(String name, TableRow row, int first, double unit) {
        var map = RestrictionMap.newBuilder().setName(name);
        double end = 0;
        for (int index = first; index < row.size(); index++) {
            double size = row.position(row.cell(index), "size of a fragment");
            if (size < 0) {
                throw row.line()
                        .error(
                                "INVALID_LENGTH",
                                "The size of a fragment cannot be negative, as " + Words.quote(row.cell(index))
                                        + " is.");
            }
            if (index > first) {
                map.addSites(end);
            }
            end = Math.rint(1000 * (end + size * unit)) / 1000;
        }
        if (end == 0) {
            throw row.line()
                    .error(
                            "INVALID_LENGTH",
                            "The length of " + Words.quote(name) + " must be positive, but its fragments add up to 0.");
        }
        return map.setLength(end).build();
    }
}
