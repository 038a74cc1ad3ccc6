package org.urtext.gateway.analysis.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.urtext.gateway.format.text.Json;

/** The picture of pieces along what they cover: reads in contigs, or clones in islands. */
public final class Layouts {
    private static final int MOST_PIECES = 100_000;

    /**
     * On a circle, a piece may end past the length.
     *
     * @param strand 1, -1, or 0 if it has none
     * @param isMarked true if it is the reason for an alternate layout
     */
    public record Piece(String name, double start, double end, int strand, boolean isMarked) {}

    /** A stretch with something to say about it. */
    public record Remark(double start, double end, String text) {}

    public record Track(String name, double length, boolean isCircular, List<Piece> pieces, List<Remark> remarks) {
        public static Track around(String name, List<Piece> pieces) {
            return new Track(name, pieces.stream().mapToDouble(Piece::end).max().orElse(0), false, pieces, List.of());
        }
    }

    private Layouts() {}

    /** The layouts by their names, the best first. {@code pieces} is a plural. */
    public static Json draw(String title, String pieces, String unit, Map<String, List<Track>> layouts) {
        var drawn = new ArrayList<Json>();
        long count = 0;
        for (Map.Entry<String, List<Track>> layout : layouts.entrySet()) {
            count += layout.getValue().stream()
                    .mapToLong(track -> track.pieces.size())
                    .sum();
            if (count <= MOST_PIECES) {
                drawn.add(new Json()
                        .put("name", layout.getKey())
                        .put(
                                "tracks",
                                layout.getValue().stream()
                                        .map(Layouts::describe)
                                        .toList()));
            }
        }
        return drawn.isEmpty()
                ? Pictures.tooLarge(title, MOST_PIECES, pieces)
                : Pictures.of("layout", title)
                        .put("note", Pictures.firstOf(drawn.size(), layouts.size(), "layouts"))
                        .put("pieces", pieces)
                        .put("unit", unit)
                        .put("layouts", drawn);
    }

    private static Json describe(Track track) {
        return new Json()
                .put("name", track.name)
                .put("length", Pictures.brief(track.length))
                .put("circular", track.isCircular)
                .put(
                        "pieces",
                        track.pieces.stream()
                                .map(piece -> stretch(piece.start, piece.end)
                                        .put("name", piece.name)
                                        .put("strand", piece.strand)
                                        .put("marked", piece.isMarked))
                                .toList())
                .put(
                        "remarks",
                        track.remarks.stream()
                                .map(remark -> stretch(remark.start, remark.end).put("text", remark.text))
                                .toList());
    }

    private static Json stretch(double start, double end) {
        return new Json().put("start", Pictures.brief(start)).put("end", Pictures.brief(end));
    }
}
