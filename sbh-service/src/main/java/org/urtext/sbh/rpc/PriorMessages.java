package org.urtext.sbh.rpc;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.sbh.v1.ErrorRates;
import org.urtext.proto.sbh.v1.MutationRates;
import org.urtext.proto.sbh.v1.ProfileNode;
import org.urtext.proto.sbh.v1.Variant;
import org.urtext.sbh.core.model.Allele;
import org.urtext.sbh.core.model.CallErrors;
import org.urtext.sbh.core.model.Changes;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Node;
import org.urtext.sbh.core.model.Profile;

/** Checks and converts the priors and error rates of resequencing, and its variants. */
final class PriorMessages {
    private static final double USUAL_SUBSTITUTION_RATE = 0.005;
    private static final double USUAL_ERROR_RATE = 0.05;
    private static final double TOLERANCE = 0.02;

    private PriorMessages() {}

    static Changes read(org.urtext.proto.sbh.v1.Changes changes) {
        return CommonMessages.constant(Changes.class, "CHANGES_", changes).orElse(Changes.INDELS);
    }

    static Mutations read(MutationRates rates) {
        var usual = Mutations.usual(rates.hasSubstitution() ? rates.getSubstitution() : USUAL_SUBSTITUTION_RATE);
        return new Mutations(
                usual.substitution(),
                rates.hasDeletion() ? rates.getDeletion() : usual.deletion(),
                rates.hasInsertion() ? rates.getInsertion() : usual.insertion(),
                rates.hasExtension() ? rates.getExtension() : usual.extension());
    }

    static CallErrors read(ErrorRates rates) {
        return new CallErrors(
                rates.hasFalsePositive() ? rates.getFalsePositive() : USUAL_ERROR_RATE,
                rates.hasFalseNegative() ? rates.getFalseNegative() : USUAL_ERROR_RATE);
    }

    static Profile read(org.urtext.proto.sbh.v1.Profile profile) {
        InputException.check(profile.getNodesCount() >= 2, "A profile needs a begin node and at least one more.");
        Memory.require(900.0 * profile.getNodesCount(), "A profile of " + profile.getNodesCount() + " nodes");
        var nodes = new ArrayList<Node>();
        for (ProfileNode node : profile.getNodesList()) {
            double[] match = nodes.isEmpty() ? new double[] {1, 0, 0, 0} : Doubles.toArray(node.getMatchList());
            double[] insert = Doubles.toArray(node.getInsertList());
            double[] leaving = Doubles.toArray(node.getTransitionsList());
            if (!areDistributions(match, 4)
                    || !areDistributions(insert, 4)
                    || !areDistributions(leaving, 3, 5, 7)
                    || leaving[0] == 0) {
                throw new InputException(
                                "INVALID_PROFILE",
                                "At node " + nodes.size()
                                        + " of the profile, the probabilities of each state must add up to 1, and match to match must be possible.")
                        .with("node", nodes.size());
            }
            nodes.add(Node.of(match, insert, leaving));
        }
        return Profile.of(nodes);
    }

    /** Whether the values are distributions one after another, which end at these indices. */
    private static boolean areDistributions(double[] values, int... ends) {
        return values.length == ends[ends.length - 1]
                && Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1)
                && IntStream.range(0, ends.length)
                        .allMatch(part -> Math.abs(Arrays.stream(values, part == 0 ? 0 : ends[part - 1], ends[part])
                                                .sum()
                                        - 1)
                                < TOLERANCE);
    }

    static Variant.Builder write(Allele allele, int offset) {
        return Variant.newBuilder()
                .setPosition(offset + allele.position() + 1)
                .setReference(allele.reference())
                .setAlternative(allele.alternative());
    }
}
