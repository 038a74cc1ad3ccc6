package org.urtext.gateway.format.maps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TableRow;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** Bionano's maps: a row for each site, and for each map a last row of channel 0 at its length. */
public final class Cmap {
    private static final List<String> COLUMNS = List.of(
            "CMapId",
            "ContigLength",
            "NumSites",
            "SiteID",
            "LabelChannel",
            "Position",
            "StdDev",
            "Coverage",
            "Occurrence");

    private Cmap() {}

    static boolean recognises(List<Line> comments, List<Line> lines) {
        return MapFile.mentions(comments, "CMAP File Version")
                || MapFile.mentions(comments, "CMapId")
                || lines.get(0).startsWith("CMapId");
    }

    static List<RestrictionMap> read(TextReader reader, List<Line> comments, List<Line> all, int channel) {
        boolean hasPlainHeader = all.get(0).startsWith("CMapId");
        TableRow header = hasPlainHeader
                ? TableRow.of(all.get(0))
                : MapFile.header(comments, "#h").orElse(new TableRow(all.get(0), COLUMNS));
        int[] columns = COLUMNS.stream()
                .mapToInt(name -> header.column(name.toLowerCase(Locale.ROOT)))
                .toArray();
        for (int needed : new int[] {0, 1, 4, 5}) {
            if (columns[needed] < 0) {
                throw header.line().error("INVALID_CMAP", "The column " + COLUMNS.get(needed) + " is missing.");
            }
        }
        var maps = new LinkedHashMap<String, RestrictionMap.Builder>();
        var unfinished = new LinkedHashMap<String, Line>();
        boolean hasWarned = false;
        for (Line line : MapFile.belowTitle(
                reader,
                all.subList(hasPlainHeader ? 1 : 0, all.size()),
                line -> Numbers.isNumber(TableRow.of(line).cell(columns[5])))) {
            TableRow row = TableRow.of(line);
            String name = row.name(columns[0], "map");
            double length = row.length(columns[1], "map's length");
            RestrictionMap.Builder map = maps.computeIfAbsent(
                    name, key -> RestrictionMap.newBuilder().setName(name).setLength(length));
            CutTable.requireLength(map, length, line);
            double colour = row.number(columns[4], "label channel");
            double position = row.number(columns[5], "position");
            unfinished.compute(name, (key, last) -> colour == 0 ? null : line);
            if (colour == channel) {
                map.addSites(MapFile.cut(row, position, name, length));
            } else if (colour != 0 && !hasWarned) {
                hasWarned = true;
                MapFile.warnOfOtherChannel(reader, line, channel);
            }
        }
        unfinished.forEach((name, line) -> {
            throw line.error(
                    "INVALID_CMAP",
                    "The map " + Words.quote(name) + " has no last row of channel 0. The file may be cut short.");
        });
        return maps.values().stream().map(RestrictionMap.Builder::build).toList();
    }

    /** The maps are numbered from 1, as the format wants. {@code occurrences} gives the molecules that show a site. */
    public static void write(
            TextOutput out, List<RestrictionMap> maps, String motif, double coverage, IntToDoubleFunction occurrences) {
        out.text("# CMAP File Version:\t0.1\n# Label Channels:\t1\n# Nickase Recognition Site 1:\t" + motif
                + "\n# Number of Consensus Maps:\t" + maps.size() + "\n#h " + String.join("\t", COLUMNS)
                + "\n#f int\tfloat\tint\tint\tint\tfloat\tfloat\tfloat\tfloat\n");
        for (int number = 1; number <= maps.size(); number++) {
            RestrictionMap map = maps.get(number - 1);
            int sites = map.getSitesCount();
            int decimals = map.getLength() < 1000 ? 6 : 1;
            for (int site = 0; site <= sites; site++) {
                boolean isEnd = site == sites;
                out.integer(number)
                        .character('\t')
                        .fixed(map.getLength(), decimals)
                        .character('\t')
                        .integer(sites)
                        .character('\t')
                        .integer(site + 1L)
                        .text(isEnd ? "\t0\t" : "\t1\t")
                        .fixed(isEnd ? map.getLength() : map.getSites(site), decimals)
                        .character('\t')
                        .fixed(Math.hypot(error(map, site), error(map, site + 1)), decimals)
                        .character('\t')
                        .fixed(isEnd ? 1 : coverage, 1)
                        .character('\t')
                        .fixed(isEnd ? 1 : occurrences.applyAsDouble(site), 1)
                        .character('\n');
            }
        }
    }

    private static double error(RestrictionMap map, int site) {
        return site < map.getErrorsCount() ? map.getErrors(site) : 0;
    }
}
