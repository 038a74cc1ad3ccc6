package org.urtext.phylo.rpc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.Memory;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.phylo.core.alignment.Alignment;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.phylo.core.model.Model;
import org.urtext.phylo.core.model.ModelSpec;
import org.urtext.proto.common.v1.Warning;

/** The alignment and model of a request, checked, with the warnings gathered so far. */
record SequenceInput(Alignment alignment, SitePatterns patterns, ModelSpec spec, List<Warning> warnings) {
    static SequenceInput read(org.urtext.proto.phylo.v1.Alignment sequences, org.urtext.proto.phylo.v1.Model model) {
        long residues = sequences.getSequencesList().stream()
                .mapToLong(row -> row.getResidues().length())
                .sum();
        Memory.require(6.0 * residues, "An alignment of " + residues + " residues");
        var warnings = new ArrayList<Warning>();
        ModelSpec spec = ModelMessages.read(model);
        Alignment alignment = AlignmentMessages.read(sequences, spec, warnings);
        return new SequenceInput(alignment, SitePatterns.of(alignment), spec, warnings);
    }

    /** With starting values for what the request left open. */
    Model model() {
        return spec.start(alignment.alphabet(), patterns);
    }

    void warn(String reason, String message) {
        warnings.add(CommonMessages.warning(reason, message));
    }

    void warnOfShortBranches(Tree tree) {
        if (IntStream.range(1, tree.size()).anyMatch(node -> tree.length(node) < TreeData.SHORTEST_BRANCH)) {
            warn("SHORT_BRANCHES", "Some branches are shorter than 0.000001. Likelihoods take them as that long.");
        }
    }
}
