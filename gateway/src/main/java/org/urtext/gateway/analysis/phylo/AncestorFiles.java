package org.urtext.gateway.analysis.phylo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.Disagreement;
import org.urtext.proto.phylo.v1.DoubtfulSite;
import org.urtext.proto.phylo.v1.ImputedLeaf;
import org.urtext.proto.phylo.v1.PosteriorBlock;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.SiteResult;

/** The files of a reconstruction. Sites are numbered as the columns of the user's alignment. */
final class AncestorFiles {
    private static final ResultFile ANCESTORS =
            new ResultFile("ancestors.fasta", "The ancestors, aligned with the input.");
    private static final ResultFile TREE = new ResultFile("tree.nwk", "The tree, with the ancestors' names.");
    private static final ResultFile UNGAPPED = new ResultFile("ungapped.fasta", "The ancestors without their gaps.");
    private static final ResultFile NODES = new ResultFile(
            "nodes.tsv", "Each node's parent, branch length and support; each ancestor's length and confidence.");
    private static final ResultFile SITES =
            new ResultFile("sites.tsv", "Each site's log-likelihoods, rate, and whether its answer is proven.");
    private static final ResultFile CHANGES =
            new ResultFile("changes.tsv", "The substitutions, insertions and deletions on each branch.");
    private static final ResultFile HOMOPLASY = new ResultFile("homoplasy.tsv", "Parallel and convergent changes.");
    private static final ResultFile POSTERIORS = new ResultFile(
            "posteriors.tsv", "With marginal, compare, samples or impute: the probability of every residue.");
    private static final ResultFile DOUBTFUL =
            new ResultFile("doubtful.tsv", "With posteriors: the doubtful sites and their two best residues.");
    private static final ResultFile SECOND_BEST = new ResultFile(
            "second-best.fasta", "With posteriors: the ancestors with the second-best residue at every doubtful site.");
    private static final ResultFile SAMPLES =
            new ResultFile("samples.fasta", "With samples: sequences drawn from the posteriors.");
    private static final ResultFile DISAGREEMENTS =
            new ResultFile("disagreements.tsv", "With compare: where the methods differ.");
    private static final ResultFile TIES =
            new ResultFile("ties.tsv", "With parsimony: the sites where several residues are equally good.");
    private static final ResultFile IMPUTED =
            new ResultFile("imputed.fasta", "With impute: the leaves with their unknown residues filled in.");
    private static final ResultFile IMPUTED_SITES =
            new ResultFile("imputed.tsv", "With impute: those residues and their probabilities.");

    static final List<ResultFile> ALL = List.of(
            ANCESTORS,
            TREE,
            UNGAPPED,
            NODES,
            SITES,
            CHANGES,
            HOMOPLASY,
            POSTERIORS,
            DOUBTFUL,
            SECOND_BEST,
            SAMPLES,
            DISAGREEMENTS,
            TIES,
            IMPUTED,
            IMPUTED_SITES);

    private final ReconstructResponse result;
    private final Sequences sequences;
    private final Tree tree;

    AncestorFiles(ReconstructResponse result, Sequences sequences) {
        this.result = result;
        this.sequences = sequences;
        tree = CommonMessages.read(result.getTree());
    }

    void declare(Run run, boolean compared) {
        var changes = new ChangeTables(result, tree, sequences);
        run.write(ANCESTORS, out -> writeAncestors(out, Ancestor::getResidues));
        run.write(TREE, out -> Newick.write(out, tree));
        run.write(UNGAPPED, out -> writeAncestors(out, AncestorFiles::ungapped));
        run.write(NODES, this::writeNodes);
        run.write(SITES, this::writeSites);
        run.write(CHANGES, changes::writeChanges);
        run.write(HOMOPLASY, changes::writeHomoplasies);
        if (result.getPosteriorsCount() > 0) {
            run.write(POSTERIORS, this::writePosteriors);
            run.write(DOUBTFUL, this::writeDoubtful);
            run.write(SECOND_BEST, out -> writeAncestors(out, Ancestor::getSecondBest));
        }
        if (result.getAncestors(0).getSamplesCount() > 0) {
            run.write(SAMPLES, this::writeSamples);
        }
        if (compared) {
            run.write(DISAGREEMENTS, this::writeDisagreements);
        }
        if (result.hasParsimonyScore()) {
            run.write(TIES, this::writeTies);
        }
        if (result.getImputedCount() > 0) {
            run.write(
                    IMPUTED,
                    out -> result.getImputedList()
                            .forEach(leaf -> Fasta.write(out, leaf.getName(), leaf.getResidues())));
            run.write(IMPUTED_SITES, this::writeImputedSites);
        }
    }

    private static String ungapped(Ancestor ancestor) {
        return ancestor.getResidues().replace("-", "");
    }

    private void writeAncestors(TextOutput out, Function<Ancestor, String> residues) {
        result.getAncestorsList().forEach(ancestor -> Fasta.write(out, ancestor.getName(), residues.apply(ancestor)));
    }

    private void writeSamples(TextOutput out) {
        for (Ancestor ancestor : result.getAncestorsList()) {
            for (int sample = 0; sample < ancestor.getSamplesCount(); sample++) {
                Fasta.write(out, ancestor.getName() + "_sample" + (sample + 1), ancestor.getSamples(sample));
            }
        }
    }

    private void writeNodes(TextOutput out) {
        Map<Integer, Ancestor> ancestors =
                result.getAncestorsList().stream().collect(Collectors.toMap(Ancestor::getNode, Function.identity()));
        var table = new Table(out, "node", "parent", "kind", "branch_length", "support", "residues", "confidence");
        for (int node = 0; node < tree.size(); node++) {
            Ancestor ancestor = ancestors.get(node);
            table.text(tree.name(node)).text(node == Tree.ROOT ? "" : tree.name(tree.parent(node)));
            table.text(tree.isLeaf(node) ? "leaf" : "ancestor")
                    .exact(tree.length(node))
                    .text(tree.support(node));
            table.number(ancestor == null ? Double.NaN : ungapped(ancestor).length());
            table.number(ancestor != null && ancestor.hasConfidence() ? ancestor.getConfidence() : Double.NaN);
        }
    }

    private void writeSites(TextOutput out) {
        var table = new Table(
                out,
                "site",
                "log_likelihood",
                "joint_log_likelihood",
                "joint_upper_bound",
                "optimal",
                "rate",
                "parsimony_score");
        boolean hasModel = result.hasModel();
        for (int index = 0; index < result.getSitesCount(); index++) {
            SiteResult site = result.getSites(index);
            table.integer(sequences.column(index + 1));
            table.number(hasModel ? site.getLogLikelihood() : Double.NaN)
                    .number(hasModel ? site.getJointLogLikelihood() : Double.NaN);
            table.number(result.hasJointBound() ? site.getJointBound() : Double.NaN)
                    .truth(site.getOptimal());
            table.number(hasModel ? site.getRate() : Double.NaN)
                    .number(result.hasParsimonyScore() ? site.getParsimonyScore() : Double.NaN);
        }
    }

    private Table startRow(Table table, int node, int site) {
        return table.text(tree.name(node)).integer(sequences.column(site));
    }

    private void writePosteriors(TextOutput out) {
        var header = new ArrayList<>(List.of("node", "site", "state"));
        result.getStates().chars().forEach(letter -> header.add(Character.toString(letter)));
        var table = new Table(out, header);
        int states = result.getStates().length();
        for (PosteriorBlock block : result.getPosteriorsList()) {
            for (int offset = 0; offset < block.getBest().length(); offset++) {
                writePosteriorRow(table, block, offset, states);
            }
        }
    }

    private void writePosteriorRow(Table table, PosteriorBlock block, int offset, int states) {
        startRow(table, block.getNode(), block.getFirstSite() + offset)
                .letter(block.getBest().charAt(offset));
        for (int state = 0; state < states; state++) {
            table.number(block.getProbabilities(offset * states + state));
        }
    }

    private void writeDoubtful(TextOutput out) {
        var table = new Table(out, "node", "site", "best", "best_probability", "second", "second_probability");
        for (DoubtfulSite site : result.getDoubtfulSitesList()) {
            startRow(table, site.getNode(), site.getSite()).text(site.getBest()).number(site.getBestProbability());
            table.text(site.getSecond()).number(site.getSecondProbability());
        }
    }

    private void writeDisagreements(TextOutput out) {
        var table = new Table(out, "node", "site", "joint", "marginal", "joint_one_rate");
        for (Disagreement site : result.getDisagreementsList()) {
            startRow(table, site.getNode(), site.getSite())
                    .text(site.getJoint())
                    .text(site.getMarginal())
                    .text(site.getOneRate());
        }
    }

    private void writeTies(TextOutput out) {
        var table = new Table(out, "node", "site", "states");
        result.getTiesList()
                .forEach(tie -> startRow(table, tie.getNode(), tie.getSite()).text(tie.getStates()));
    }

    private void writeImputedSites(TextOutput out) {
        var table = new Table(out, "leaf", "site", "state", "probability");
        for (ImputedLeaf leaf : result.getImputedList()) {
            for (int i = 0; i < leaf.getSitesCount(); i++) {
                int site = leaf.getSites(i);
                table.text(leaf.getName()).integer(sequences.column(site));
                table.letter(leaf.getResidues().charAt(site - 1)).number(leaf.getProbabilities(i));
            }
        }
    }
}
