package org.urtext.gateway.analysis.phylo;

import org.urtext.common.core.Tree;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.phylo.v1.BranchChanges;
import org.urtext.proto.phylo.v1.Homoplasy;
import org.urtext.proto.phylo.v1.ReconstructResponse;

/** The tables of what changed on which branch. */
record ChangeTables(ReconstructResponse result, Tree tree, Sequences sequences) {
    /** One row a residue. A change reads as R14K, ins14K or R14del. */
    void writeChanges(TextOutput out) {
        var table = new Table(out, "parent", "node", "site", "from", "to", "kind", "change");
        for (BranchChanges branch : result.getChangesList()) {
            for (int i = 0; i < branch.getSitesCount(); i++) {
                writeChange(
                        table,
                        branch.getNode(),
                        sequences.column(branch.getSites(i)),
                        branch.getBefore().charAt(i),
                        branch.getAfter().charAt(i));
            }
        }
    }

    private void writeChange(Table table, int node, int site, char before, char after) {
        table.text(tree.name(tree.parent(node)))
                .text(tree.name(node))
                .integer(site)
                .letter(before)
                .letter(after);
        if (before == '-') {
            table.text("insertion").text("ins" + site + after);
        } else if (after == '-') {
            table.text("deletion").text(String.valueOf(before) + site + "del");
        } else {
            table.text("substitution").text(String.valueOf(before) + site + after);
        }
    }

    /** Each branch reads as parent>node:old residue. */
    void writeHomoplasies(TextOutput out) {
        var table = new Table(out, "site", "to", "kind", "branches");
        for (Homoplasy homoplasy : result.getHomoplasiesList()) {
            table.integer(sequences.column(homoplasy.getSite())).text(homoplasy.getAfter());
            table.text(homoplasy.getParallel() ? "parallel" : "convergent").text(branches(homoplasy));
        }
    }

    private String branches(Homoplasy homoplasy) {
        var branches = new StringBuilder();
        for (int i = 0; i < homoplasy.getNodesCount(); i++) {
            int node = homoplasy.getNodes(i);
            branches.append(i == 0 ? "" : ",")
                    .append(tree.name(tree.parent(node)))
                    .append('>')
                    .append(tree.name(node));
            branches.append(':').append(homoplasy.getBefore().charAt(i));
        }
        return branches.toString();
    }
}
