package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.rearrangement.v1.FindSignatureRequest;
import org.urtext.proto.rearrangement.v1.FindSignatureResponse;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.inversion.Signature;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.OrderSpace;

/** Finds the signature of some genomes from the first. */
final class SignatureCall {
    private static final int MOST_LISTED = 100;

    private SignatureCall() {}

    static FindSignatureResponse findSignature(FindSignatureRequest request, RunControl control) {
        GenomeSet genomes = GenomeMessages.read(request.getGenomesList(), 3);
        genomes.requireEqualContent();
        var space = new OrderSpace(genomes, Metric.INVERSION);
        int[][] points = space.points();
        Signature.Method method = CommonMessages.constant(
                        Signature.Method.class, "SIGNATURE_METHOD_", request.getMethod())
                .orElse(Signature.Method.AUTO);
        var work = new Work(CommonMessages.read(request.getBudget(), Signature.DEFAULT_STEPS), control);
        control.progress("searching signatures", 0, 0);
        Signature found = Signature.of(
                points[0],
                Arrays.copyOfRange(points, 1, points.length),
                space.rules().mayFlip(),
                method,
                work);
        var response = FindSignatureResponse.newBuilder()
                .setSize(found.size())
                .setUpperBound(found.upperBound())
                .setOptimal(found.size() == found.upperBound())
                .addAllCounts(found.counts());
        for (int index = 0; index < Math.min(MOST_LISTED, found.orders().size()); index++) {
            response.addSignatures(GenomeMessages.write(genomes.withLabels(
                    space.genome("signature" + (index + 1), found.orders().get(index)))));
        }
        if (found.isCutShort()) {
            response.addWarnings(CommonMessages.warning(
                    CommonMessages.SEARCH_STOPPED,
                    "The budget or time ran out, so this is the largest signature that was found until then."));
        }
        return response.build();
    }
}
