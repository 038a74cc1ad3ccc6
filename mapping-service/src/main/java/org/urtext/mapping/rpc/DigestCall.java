package org.urtext.mapping.rpc;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.Memory;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.mapping.core.restriction.Digestion;
import org.urtext.mapping.core.restriction.Enzyme;
import org.urtext.proto.mapping.v1.Cut;
import org.urtext.proto.mapping.v1.DigestRequest;
import org.urtext.proto.mapping.v1.DigestResponse;

/** Cuts sequences. */
final class DigestCall {
    private static final int MOST_ENZYMES = 500;

    private DigestCall() {}

    static DigestResponse digest(DigestRequest request, RunControl control) {
        List<Enzyme> enzymes = Stream.concat(
                        request.getEnzymesList().stream().map(Enzyme::named),
                        request.getMotifsList().stream().map(Enzyme::ofMotif))
                .distinct()
                .toList();
        Fields.count(enzymes.size(), 1, MOST_ENZYMES, "number of enzymes and motifs");
        List<NamedDna> sequences = DnaMessages.read(request.getSequencesList());

        Set<Integer> circles = Set.copyOf(request.getCirclesList());
        circles.forEach(circle -> Fields.count(circle, 0, sequences.size() - 1, "index of a circle"));
        var response = DigestResponse.newBuilder()
                .addAllMotifs(enzymes.stream().map(Enzyme::motif).toList());
        for (int index = 0; index < sequences.size(); index++) {
            boolean isCircular = request.getCircular() || circles.contains(index);
            for (Digestion.Cut cut : Digestion.of(sequences.get(index).letters(), isCircular, enzymes, control)) {
                response.addCuts(Cut.newBuilder()
                        .setSequence(index)
                        .setPosition(cut.position())
                        .setEnzyme(enzymes.get(cut.enzyme()).name())
                        .setReverse(cut.isReverse()));
            }
            Memory.require(200.0 * response.getCutsCount(), "A digest with over " + response.getCutsCount() + " sites");
        }
        long ambiguous = sequences.stream()
                .mapToLong(sequence -> sequence.letters()
                        .chars()
                        .filter(letter -> Dna.base(letter) < 0)
                        .count())
                .sum();
        if (ambiguous > 0) {
            response.addWarnings(CommonMessages.warning(
                    "AMBIGUOUS_BASES",
                    Words.count(ambiguous, "base is", "bases are")
                            + " ambiguous. A site counts only if it is there whatever they are."));
        }
        return response.build();
    }
}
