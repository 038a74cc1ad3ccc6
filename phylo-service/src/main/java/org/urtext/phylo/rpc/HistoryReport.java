package org.urtext.phylo.rpc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.phylo.core.history.History;
import org.urtext.phylo.core.likelihood.TreeData;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.BranchChanges;
import org.urtext.proto.phylo.v1.Disagreement;
import org.urtext.proto.phylo.v1.Homoplasy;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.TiedStates;

/** Writes reconstructed states into a response: sequences, changes, ties and disagreements. */
final class HistoryReport {
    private final TreeData data;
    private final BitSet[] gaps;
    private final String letters;
    private final int[] reported;
    private final int firstSite;
    private final RunControl control;
    private final ReconstructResponse.Builder response;

    HistoryReport(
            TreeData data,
            BitSet[] gaps,
            String letters,
            int[] reported,
            int firstSite,
            ReconstructResponse.Builder response,
            RunControl control) {
        this.firstSite = firstSite;
        this.control = control;
        this.data = data;
        this.gaps = gaps;
        this.letters = letters;
        this.reported = reported;
        this.response = response;
    }

    /** With no lineages chosen, all homoplasies are reported. */
    History addAnswer(byte[][] states, BitSet lineages) {
        var history = new History(data, states, gaps, letters);
        for (int node : reported) {
            control.checkpoint();
            response.addAncestors(Ancestor.newBuilder()
                    .setNode(node)
                    .setName(data.tree().name(node))
                    .setResidues(history.sequence(node)));
        }
        List<History.Changes> changes = history.changes(control);
        for (History.Changes branch : changes) {
            control.checkpoint();
            var message = BranchChanges.newBuilder()
                    .setNode(branch.node())
                    .setBefore(branch.before())
                    .setAfter(branch.after());
            for (int site : branch.sites()) {
                message.addSites(firstSite + site);
            }
            response.addChanges(message);
        }
        for (History.Homoplasy homoplasy : History.homoplasies(changes, control)) {
            control.checkpoint();
            if (lineages.isEmpty()
                    || Arrays.stream(homoplasy.nodes()).filter(lineages::get).count() > 1) {
                response.addHomoplasies(write(homoplasy));
            }
        }
        return history;
    }

    private Homoplasy.Builder write(History.Homoplasy homoplasy) {
        var message = Homoplasy.newBuilder()
                .setSite(firstSite + homoplasy.site())
                .setAfter(String.valueOf(homoplasy.after()))
                .setBefore(homoplasy.before())
                .setParallel(homoplasy.isParallel());
        for (int node : homoplasy.nodes()) {
            message.addNodes(node);
        }
        return message;
    }

    void addTies(int[][] tiedSets) {
        for (int node : reported) {
            control.checkpoint();
            for (int site = 0; site < data.patterns().sites(); site++) {
                int set = tiedSets[data.slot(node)][data.patterns().patternOf(site)];
                if (Integer.bitCount(set) > 1 && !gaps[node].get(site)) {
                    var tied = new StringBuilder();
                    for (; set != 0; set &= set - 1) {
                        tied.append(letters.charAt(Integer.numberOfTrailingZeros(set)));
                    }
                    response.addTies(TiedStates.newBuilder()
                            .setNode(node)
                            .setSite(firstSite + site)
                            .setStates(tied.toString()));
                }
            }
        }
    }

    void addDisagreements(byte[][] jointStates, byte[][] marginalStates, byte[][] oneRateStates) {
        var joint = new History(data, jointStates, gaps, letters);
        var marginal = new History(data, marginalStates, gaps, letters);
        var oneRate = new History(data, oneRateStates, gaps, letters);
        for (int node : reported) {
            control.checkpoint();
            addDisagreements(node, joint.sequence(node), marginal.sequence(node), oneRate.sequence(node));
        }
    }

    private void addDisagreements(int node, String joint, String marginal, String oneRate) {
        for (int site = 0; site < joint.length(); site++) {
            if (joint.charAt(site) != marginal.charAt(site) || joint.charAt(site) != oneRate.charAt(site)) {
                response.addDisagreements(Disagreement.newBuilder()
                        .setNode(node)
                        .setSite(firstSite + site)
                        .setJoint(joint.substring(site, site + 1))
                        .setMarginal(marginal.substring(site, site + 1))
                        .setOneRate(oneRate.substring(site, site + 1)));
            }
        }
    }
}
