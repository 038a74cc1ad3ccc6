package org.urtext.gateway.format.maps;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.RowCells;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.gateway.format.text.Titles;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** Molecules or maps, in whichever format the content shows: BNX, CMAP, either dialect of .maps, or a table of cuts. */
public final class MapFile {
    private static final int MOST_SITES_A_MAP = 100_000;

    private MapFile() {}

    /** {@code channel} is the colour of the labels to take from BNX or CMAP. */
    public static List<RestrictionMap> read(TextReader reader, int channel) {
        var comments = new ArrayList<Line>();
        var lines = new ArrayList<Line>();
        for (Line line : reader.rest()) {
            if (line.startsWith("#") || line.startsWith("\"#")) {
                comments.add(line);
            } else if (!line.isEmptyRow()) {
                lines.add(line);
            }
        }
        if (lines.isEmpty()) {
            throw reader.source().error("NO_MOLECULES", "The file has a header, but no molecules.");
        }
        refuseOthers(comments, lines.get(0));
        List<RestrictionMap> maps;
        if (Bnx.recognises(comments, lines)) {
            maps = new Bnx(reader, comments, channel).read(lines);
        } else if (Cmap.recognises(comments, lines)) {
            maps = Cmap.read(reader, comments, lines, channel);
        } else {
            maps = FragmentMaps.read(reader, lines).orElseGet(() -> CutTable.read(reader, comments, lines));
        }
        for (RestrictionMap map : maps) {
            if (map.getSitesCount() > MOST_SITES_A_MAP) {
                throw reader.source()
                        .error(
                                InputException.TOO_LARGE,
                                Words.quote(map.getName()) + " has " + map.getSitesCount() + " sites, and the limit is "
                                        + MOST_SITES_A_MAP + ".");
            }
        }
        return maps;
    }

    private static void refuseOthers(List<Line> comments, Line first) {
        String other = mentions(comments, "XMAP File Version")
                ? "an XMAP file, which holds alignments"
                : first.startsWith(">")
                        ? "a sequence; mapping digest makes a map of it"
                        : first.startsWith("<?xml") ? "XML" : null;
        if (other != null) {
            throw first.error(
                    "UNKNOWN_FORMAT", "This is " + other + ". Expected BNX, CMAP, a .maps file or a table of cuts.");
        }
    }

    static boolean mentions(List<Line> comments, String words) {
        return comments.stream()
                .anyMatch(line -> line.text().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT)));
    }

    /** The names after a mark such as "#h". */
    static Optional<TableRow> header(List<Line> comments, String mark) {
        return comments.stream()
                .filter(line -> line.text().matches("(?i)\\s*\"?" + mark + "[\\s,;].*"))
                .findFirst()
                .map(line -> new TableRow(
                        line,
                        RowCells.words(
                                line.text().replaceAll("[,;\"]", " ").strip().substring(mark.length()))));
    }

    /** Drops the lines above the first that is wanted, if that is near. */
    static List<Line> belowTitle(TextReader reader, List<Line> lines, Predicate<Line> isData) {
        int first =
                Iterables.indexOf(lines.subList(0, Math.min(lines.size(), TextReader.MOST_TITLE_LINES)), isData::test);
        if (first > 0) {
            Titles.warn(reader, lines.get(0));
        }
        return lines.subList(Math.max(0, first), lines.size());
    }

    static double cut(TableRow record, double position, String name, double length) {
        if (position < 0 || position > length) {
            throw record.line()
                    .error(
                            "CUT_OUT_OF_RANGE",
                            "The cut at " + TextOutput.exact(position) + " is outside " + Words.quote(name)
                                    + ", whose length is " + TextOutput.exact(length) + ".")
                    .with("name", name);
        }
        return position;
    }

    static void warnOfOtherChannel(TextReader reader, Line line, int channel) {
        reader.warn(
                line,
                "OTHER_CHANNEL",
                "Only the labels of channel " + channel + " were read. The option channel chooses.");
    }
}
