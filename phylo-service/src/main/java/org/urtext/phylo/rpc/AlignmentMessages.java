package org.urtext.phylo.rpc;

import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.Alphabet;
import org.urtext.phylo.core.model.ModelFamily;
import org.urtext.phylo.core.model.ModelSpec;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.phylo.v1.JoiningMethod;
import org.urtext.proto.phylo.v1.Sequence;

/** Converts alignments and matrices between the contract and the solvers. */
final class AlignmentMessages {
    private AlignmentMessages() {}

    /** A model that names a family settles the alphabet. */
    static Alignment read(org.urtext.proto.phylo.v1.Alignment message, ModelSpec spec, List<Warning> warnings) {
        Alphabet stated = switch (message.getAlphabet()) {
            case ALPHABET_DNA -> Alphabet.DNA;
            case ALPHABET_PROTEIN -> Alphabet.PROTEIN;
            case ALPHABET_UNSPECIFIED -> null;
            case UNRECOGNIZED -> throw CommonMessages.unknown("alphabet");
        };
        ModelFamily family = spec.family();
        InputException.check(
                stated == null || family == null || family.alphabet() == stated,
                "The model is for "
                        + (stated == Alphabet.DNA
                                ? "proteins, but the alphabet is DNA."
                                : "DNA, but the alphabet is protein."));
        var alignment = new Alignment(
                message.getSequencesList().stream().map(Sequence::getName).toList(),
                message.getSequencesList().stream().map(Sequence::getResidues).toList(),
                family == null ? stated : family.alphabet());
        if (alignment.alphabet() == Alphabet.PROTEIN) {
            if (stated == null && alignment.guessedAlphabet() == Alphabet.DNA) {
                warnings.add(CommonMessages.warning(
                        "LOOKS_LIKE_DNA",
                        "The sequences look like DNA, but were read as proteins because the model is for proteins."));
            }
            if (alignment.contains('U') || alignment.contains('O')) {
                warnings.add(CommonMessages.warning(
                        "RARE_AMINO_ACIDS",
                        "No model covers selenocysteine (U) or pyrrolysine (O), so they count as unknown residues."));
            }
        }
        return alignment;
    }

    /** A tree with a length on every branch. */
    static Tree readMeasured(org.urtext.proto.common.v1.Tree message) {
        Tree tree = CommonMessages.read(message);
        if (tree.missingLengths() > 0) {
            throw new InputException(
                    "MISSING_LENGTHS",
                    "The tree lacks the length of " + Words.count(tree.missingLengths(), "branch", "branches") + ".");
        }
        return tree;
    }

    static DistanceRow.Builder write(String name, double[] distances) {
        var row = DistanceRow.newBuilder().setName(name);
        for (double distance : distances) {
            row.addDistances(distance);
        }
        return row;
    }

    static boolean isBionj(JoiningMethod method) {
        if (method == JoiningMethod.UNRECOGNIZED) {
            throw CommonMessages.unknown("method");
        }
        return method == JoiningMethod.JOINING_METHOD_BIONJ;
    }
}
