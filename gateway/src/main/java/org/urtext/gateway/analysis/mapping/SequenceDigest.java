package org.urtext.gateway.analysis.mapping;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.maps.Cmap;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.DigestRequest;
import org.urtext.proto.mapping.v1.DigestResponse;
import org.urtext.proto.mapping.v1.RestrictionMap;

/** {@code mapping digest}. */
public final class SequenceDigest {
    private static final Parameter<Source> INPUT = Parameter.input("SEQUENCES", "DNA as FASTA or FASTQ.");
    private static final Parameter<Boolean> CIRCULAR = Parameter.flag("circular", "Takes each sequence as a circle.");
    private static final ResultFile SITES =
            new ResultFile("sites.tsv", "Each cut: the base of the top strand after which it falls.");
    private static final ResultFile FRAGMENTS =
            new ResultFile("fragments.tsv", "The fragments in order, from 1 and with both ends included.");
    private static final ResultFile MAP =
            new ResultFile("map.cmap", "The sites as CMAP, with the sequences numbered from 1.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "digest",
            "Where do enzymes cut this sequence?",
            "Cuts sequences with restriction enzymes or at a motif.",
            "examples/lambda.fasta --enzyme BamHI",
            List.of(INPUT, MapInputs.ENZYMES, MapInputs.MOTIFS, CIRCULAR),
            List.of(MappingSteps.DIGEST),
            List.of(SITES, FRAGMENTS, MAP),
            SequenceDigest::run);

    private SequenceDigest() {}

    private static void run(Run run) {
        boolean isCircular = run.arguments().get(CIRCULAR);
        DigestRequest.Builder request = MapInputs.digestion(run.arguments()).setCircular(isCircular);
        Source input = run.arguments().input();
        List<NamedDna> sequences = TextReader.read(input, run::warn, DnaReader::read);
        for (NamedDna sequence : sequences) {
            if (sequence.length() == 0) {
                throw input.error("EMPTY_SEQUENCE", "The sequence " + Words.quote(sequence.name()) + " has no bases.");
            }
            request.addAllSequences(DnaMessages.write(sequence.name(), sequence.letters()));
        }
        DigestResponse digest = run.call(MappingSteps.DIGEST, request.build());
        digest.getWarningsList().forEach(run::warn);
        List<RestrictionMap> maps = MapInputs.maps(sequences, digest, index -> isCircular);
        run.write(SITES, out -> {
            var table = new Table(out, "sequence", "position", "enzyme", "strand", "map_length");
            digest.getCutsList()
                    .forEach(cut -> table.text(sequences.get(cut.getSequence()).name())
                            .integer(cut.getPosition())
                            .text(cut.getEnzyme())
                            .letter(cut.getReverse() ? '-' : '+')
                            .integer(sequences.get(cut.getSequence()).length()));
        });
        run.write(FRAGMENTS, out -> {
            var table = new Table(out, "sequence", "start", "end", "length");
            maps.forEach(map -> writeFragments(table, map));
        });
        run.write(MAP, out -> Cmap.write(out, maps, String.join(",", digest.getMotifsList()), 1, site -> 1));
        run.draw(() -> MapPictures.digests(maps));
        long sites = maps.stream().mapToLong(RestrictionMap::getSitesCount).sum();
        long fragments = sites
                + maps.stream()
                        .filter(map -> !isCircular || map.getSitesCount() == 0)
                        .count();
        run.answer(Words.count(sites, "site", "sites") + " in " + Words.count(sequences.size(), "sequence", "sequences")
                + ", giving " + Words.count(fragments, "fragment", "fragments") + ".");
        run.summary().put("sites", sites).put("fragments", fragments).put("sequences", sequences.size());
    }

    /** On a circle the last runs across the origin. */
    private static void writeFragments(Table table, RestrictionMap map) {
        long length = (long) map.getLength();
        var ends = new ArrayList<>(
                map.getSitesList().stream().map(Double::longValue).toList());
        if (map.getCircular() && !ends.isEmpty()) {
            ends.add(ends.get(0) + length);
        } else {
            ends.add(0, 0L);
            ends.add(length);
        }
        for (int index = 1; index < ends.size(); index++) {
            table.text(map.getName())
                    .integer((ends.get(index - 1) % length) + 1)
                    .integer(((ends.get(index) - 1) % length) + 1)
                    .integer(ends.get(index) - ends.get(index - 1));
        }
    }
}
