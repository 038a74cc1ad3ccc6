package org.urtext.gateway.analysis.mapping;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.maps.MapFile;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.Cut;
import org.urtext.proto.mapping.v1.DigestRequest;
import org.urtext.proto.mapping.v1.DigestResponse;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** The options by which maps are read or made, for the analyses that share them. */
final class MapInputs {
    static final Parameter<Long> CHANNEL = Parameter.integer(
                    "channel", 1, 2, "The colour of the labels to take from a BNX or CMAP file.")
            .byDefault("1");
    static final Parameter<List<String>> ENZYMES = Parameter.names(
                    "enzyme", "Enzymes by name, such as BamHI or EcoRI,HindIII.")
            .repeated();
    static final Parameter<List<String>> MOTIFS = Parameter.names(
                    "motif", "Motifs in IUPAC letters, with the cut if there is one: GGATCC, G^GATCC or GCTCTTC(1/4).")
            .repeated()
            .inFront();

    private MapInputs() {}

    static List<RestrictionMap> read(Run run, Source file) {
        return TextReader.read(
                file,
                run::warn,
                reader -> MapFile.read(reader, run.arguments().get(CHANNEL).intValue()));
    }

    /** Without its sequences. */
    static DigestRequest.Builder digestion(Arguments arguments) {
        var request = DigestRequest.newBuilder();
        arguments.all(ENZYMES).forEach(request::addAllEnzymes);
        arguments.all(MOTIFS).forEach(request::addAllMotifs);
        if (request.getEnzymesCount() + request.getMotifsCount() == 0) {
            throw new InputException("INVALID_OPTION", "Say what to cut with, by the option enzyme or motif.")
                    .with("option", ENZYMES.name());
        }
        return request;
    }

    /** A place that two enzymes cut is one site. */
    static List<RestrictionMap> maps(List<NamedDna> sequences, DigestResponse digest, IntPredicate isCircular) {
        List<RestrictionMap.Builder> maps = IntStream.range(0, sequences.size())
                .mapToObj(index -> RestrictionMap.newBuilder()
                        .setName(sequences.get(index).name())
                        .setLength(sequences.get(index).length())
                        .setCircular(isCircular.test(index)))
                .toList();
        for (Cut cut : digest.getCutsList()) {
            RestrictionMap.Builder map = maps.get(cut.getSequence());
            if (map.getSitesCount() == 0 || map.getSites(map.getSitesCount() - 1) < cut.getPosition()) {
                map.addSites(cut.getPosition());
            }
        }
        return maps.stream().map(RestrictionMap.Builder::build).toList();
    }

    /** To the base, unless the lengths are shares or in a larger unit. */
    static double rounded(double position, double length) {
        return length < 1000 ? position : Math.rint(position);
    }
}
