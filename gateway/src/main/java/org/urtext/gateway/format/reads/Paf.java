package org.urtext.gateway.format.reads;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.ReadMatch;
import org.urtext.proto.sbh.v1.Stretch;

/** Matches between reads in minimap2's pairwise format. The tags qd and td are the digests that let a later run use them. */
public final class Paf {
    private static final int COLUMNS = 14;
    private static final Splitter AT_TABS = Splitter.on('\t');

    private Paf() {}

    public static void write(TextOutput out, List<NamedDna> reads, List<ReadMatch> matches) {
        for (ReadMatch match : matches) {
            write(out, reads.get(match.getSecond()), match.getInSecond());
            out.text(match.getOpposite() ? "-\t" : "+\t");
            write(out, reads.get(match.getFirst()), match.getInFirst());
            out.integer(match.getMatches())
                    .character('\t')
                    .integer(Math.max(length(match.getInFirst()), length(match.getInSecond())))
                    .text("\t255\tqd:i:" + match.getSecondDigest() + "\ttd:i:" + match.getFirstDigest() + "\n");
        }
    }

    private static int length(Stretch stretch) {
        return stretch.getEnd() - stretch.getStart();
    }

    private static void write(TextOutput out, NamedDna read, Stretch stretch) {
        out.text(read.name() + "\t" + read.length() + "\t" + stretch.getStart() + "\t" + stretch.getEnd() + "\t");
    }

    /** Rows of reads that are no longer given are passed over. */
    public static List<ReadMatch> read(TextReader reader, Map<String, Integer> reads) {
        var matches = new ArrayList<ReadMatch>();
        for (Line line = reader.next(); line != null; line = reader.next()) {
            List<String> cells = AT_TABS.splitToList(line.text().strip());
            if (line.startsWith("#") && cells.size() != COLUMNS) {
                continue;
            }
            if (cells.size() != COLUMNS
                    || !cells.get(12).startsWith("qd:i:")
                    || !cells.get(13).startsWith("td:i:")
                    || !cells.get(4).matches("[+-]")) {
                throw line.error(
                        "INVALID_OVERLAPS",
                        "This is not a whole row of an overlaps.paf that Urtext wrote, which ends in the tags qd and td.");
            }
            Integer second = reads.get(cells.get(0));
            Integer first = reads.get(cells.get(5));
            if (first != null && second != null) {
                matches.add(ReadMatch.newBuilder()
                        .setSecond(second)
                        .setInSecond(ReadLists.stretch(line, cells.get(2), cells.get(3)))
                        .setOpposite(cells.get(4).equals("-"))
                        .setFirst(first)
                        .setInFirst(ReadLists.stretch(line, cells.get(7), cells.get(8)))
                        .setMatches(ReadLists.integer(line, cells.get(9)))
                        .setSecondDigest(ReadLists.integer(line, cells.get(12).substring("qd:i:".length())))
                        .setFirstDigest(ReadLists.integer(line, cells.get(13).substring("td:i:".length())))
                        .build());
            }
        }
        return matches;
    }
}
