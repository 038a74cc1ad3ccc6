package org.urtext.gateway.analysis.sbh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.analysis.picture.Layouts;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.sbh.v1.AlternateLayout;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.Link;
import org.urtext.proto.sbh.v1.ReadPlace;
import org.urtext.proto.sbh.v1.ReadReport;
import org.urtext.proto.sbh.v1.ReadStatus;

/** The pictures of reads under their contigs. */
final class ReadPictures {
    private ReadPictures() {}

    static Json assembly(List<NamedDna> reads, List<NamedDna> contigs, AssembleResponse result) {
        Map<Integer, List<Layouts.Piece>> placed = byContig(
                result.getReadsList().stream()
                        .filter(read -> read.getStatus() == ReadStatus.READ_STATUS_PLACED)
                        .map(ReadReport::getPlace)
                        .toList(),
                reads,
                read -> false);
        var layouts = new LinkedHashMap<String, List<Layouts.Track>>();
        layouts.put(
                "The assembly, of weight " + Math.round(result.getWeight()),
                IntStream.range(0, contigs.size())
                        .mapToObj(contig -> new Layouts.Track(
                                contigs.get(contig).name(),
                                contigs.get(contig).length(),
                                result.getContigs(contig).getCircular(),
                                placed.getOrDefault(contig, List.of()),
                                result.getDoubtsList().stream()
                                        .filter(doubt -> doubt.getContig() == contig)
                                        .map(doubt -> new Layouts.Remark(
                                                doubt.getStretch().getStart(),
                                                doubt.getStretch().getEnd(),
                                                doubt.getMessage()))
                                        .toList()))
                        .toList());
        for (AlternateLayout alternate : result.getAlternatesList()) {
            Link forced = alternate.getForced();
            layouts.put(
                    "Alternate " + layouts.size() + ", of weight " + Math.round(alternate.getWeight()),
                    byContig(
                                    alternate.getPlacesList(),
                                    reads,
                                    read -> read == forced.getSource() || read == forced.getTarget())
                            .entrySet()
                            .stream()
                            .map(contig -> Layouts.Track.around("contig" + (contig.getKey() + 1), contig.getValue()))
                            .toList());
        }
        return contigs.isEmpty()
                ? Pictures.of("note", "Reads under each contig").put("note", "There is no contig to draw.")
                : Layouts.draw("Reads under each contig", "reads", "bases", layouts);
    }

    static Json truth(List<NamedDna> reads, NamedDna target, boolean isCircular, List<ReadPlace> places) {
        List<Layouts.Piece> pieces = byContig(places, reads, read -> false).getOrDefault(0, List.of());
        return Layouts.draw(
                "The true places of the reads",
                "reads",
                "bases",
                Map.of(
                        "The truth",
                        List.of(new Layouts.Track(target.name(), target.length(), isCircular, pieces, List.of()))));
    }

    private static Map<Integer, List<Layouts.Piece>> byContig(
            List<ReadPlace> places, List<NamedDna> reads, IntPredicate isMarked) {
        var contigs = new TreeMap<Integer, List<Layouts.Piece>>();
        for (ReadPlace place : places) {
            contigs.computeIfAbsent(place.getContig(), contig -> new ArrayList<>())
                    .add(new Layouts.Piece(
                            reads.get(place.getRead()).name(),
                            place.getStretch().getStart(),
                            place.getStretch().getEnd(),
                            place.getReversed() ? -1 : 1,
                            isMarked.test(place.getRead())));
        }
        return contigs;
    }
}
