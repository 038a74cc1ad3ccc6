package org.urtext.phylo.rpc;

import com.google.protobuf.ByteString;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.phylo.core.alignment.SitePatterns;
import org.urtext.phylo.core.history.History;
import org.urtext.phylo.core.marginal.MarginalReconstructor;
import org.urtext.phylo.core.marginal.NodePosterior;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.ReconstructResponse;

/** Adds to each ancestor the few residues that matter at each site, in a tenth of the room that all posteriors take. */
final class ProfileReport {
    private static final int RESIDUES = 4;

    private ProfileReport() {}

    static void addAll(
            History history,
            MarginalReconstructor.Result marginal,
            ReconstructResponse.Builder response,
            RunControl control) {
        List<Ancestor> ancestors = List.copyOf(response.getAncestorsList());
        var profiles = new ByteString[ancestors.size()];
        control.forEach(
                "profiles",
                profiles.length,
                index -> profiles[index] = profile(ancestors.get(index).getNode(), history, marginal));
        for (int index = 0; index < profiles.length; index++) {
            response.getAncestorsBuilder(index).setProfile(profiles[index]);
        }
    }

    private static ByteString profile(int node, History history, MarginalReconstructor.Result marginal) {
        SitePatterns patterns = history.data().patterns();
        var posterior = new NodePosterior(patterns, marginal.posteriorsOf(node));
        byte[] own = history.codes(node);
        byte[] profile = new byte[2 * RESIDUES * own.length];
        for (int site = 0; site < own.length; site++) {
            int listed = 0;
            double left = history.hasGap(node, site) ? 0 : 1;
            for (int rank = 0; rank < RESIDUES && left >= 0.005; rank++) {
                int state = rank == 0 ? own[site] : likeliestUnlisted(posterior, site, listed, patterns.states());
                listed |= 1 << state;
                left -= posterior.probability(site, state);
                profile[2 * (RESIDUES * site + rank)] = (byte) history.letter((byte) state);
                profile[2 * (RESIDUES * site + rank) + 1] = (byte) Math.round(100 * posterior.probability(site, state));
            }
        }
        return ByteString.copyFrom(profile);
    }

    private static int likeliestUnlisted(NodePosterior posterior, int site, int listed, int states) {
        int best = Integer.numberOfTrailingZeros(~listed);
        for (int state = best + 1; state < states; state++) {
            if ((listed & (1 << state)) == 0
                    && posterior.probability(site, state) > posterior.probability(site, best)) {
                best = state;
            }
        }
        return best;
    }
}
