package org.urtext.rearrangement.rpc;

import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.rearrangement.v1.FindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.FindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.space.ContentSpace;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.Space;
import org.urtext.rearrangement.core.tree.LabelledTree;
import org.urtext.rearrangement.core.tree.TreeSearch;

/** Finds the genomes at the inner nodes of a tree, and on request the events on its branches. */
final class AncestorsCall {
    private AncestorsCall() {}

    static FindAncestorsResponse findAncestors(FindAncestorsRequest request, RunControl control) {
        GenomeSet genomes = GenomeMessages.read(request.getGenomesList(), 2);
        Metric metric = GenomeMessages.read(request.getMetric(), genomes);
        if (request.getWithScenarios()) {
            GenomeMessages.requireEvents(metric, "scenarios");
        }
        Memory.require(200.0 * genomes.count() * genomes.genes(), "A tree of " + genomes.count() + " genomes");
        Space space = Space.of(genomes, metric, control);
        LabelledTree result = solve(request, genomes, space, metric, control);

        Tree tree = result.tree();
        var response = FindAncestorsResponse.newBuilder()
                .setTree(CommonMessages.write(tree))
                .setScore(result.score())
                .setLowerBound(result.lowerBound())
                .setOptimal(result.score() == result.lowerBound())
                .setMetric(GenomeMessages.write(metric));
        if (!result.isSettled() && !response.getOptimal()) {
            response.addWarnings(
                    CommonMessages.warning(
                            CommonMessages.SEARCH_STOPPED,
                            "The budget or time ran out before the first ancestors were worked out, so the score may be far too high. Raise it."));
        }
        Genome[] written = new Genome[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            control.checkpoint();
            written[node] = space.genome(tree.name(node), result.points()[node]);
            if (!tree.isLeaf(node)) {
                response.addAncestors(GenomeMessages.write(genomes.withLabels(written[node])));
            }
            if (node != Tree.ROOT && request.getWithScenarios()) {
                response.addScenarios(
                        scenario(written[tree.parent(node)], written[node], genomes, space, metric, control));
            }
        }
        return response.build();
    }

    private static LabelledTree solve(
            FindAncestorsRequest request, GenomeSet genomes, Space space, Metric metric, RunControl control) {
        int outgroup = request.getOutgroup().isEmpty() ? 0 : genomes.names().indexOf(request.getOutgroup());
        if (outgroup < 0) {
            throw new InputException(
                    "UNKNOWN_NAME",
                    "The outgroup " + Words.quote(request.getOutgroup()) + " is not among the genomes.");
        }
        var search = new TreeSearch(
                space,
                genomes.names(),
                CommonMessages.read(request.getBudget(), TreeSearch.DEFAULT_STEPS),
                Fields.seed(request.hasSeed(), request.getSeed()),
                control);
        return switch (request.getMethod()) {
            case TREE_METHOD_UNSPECIFIED, TREE_METHOD_SEARCH -> search.search(treeOf(request, genomes), outgroup);
            case TREE_METHOD_KEEP -> search.label(treeOf(request, genomes));
            case TREE_METHOD_QUARTET -> {
                InputException.check(
                        genomes.count() == 4 && metric == Metric.BREAKPOINT,
                        "The method quartet is for four genomes under the metric breakpoint.");
                yield search.quartet(genomes.requireOneShape() == Shape.LINEAR, outgroup);
            }
            case TREE_METHOD_SIGNATURE -> {
                genomes.requireEqualContent();
                InputException.check(
                        genomes.count() > 2 && metric == Metric.INVERSION,
                        "The method signature is for three or more genomes under the metric inversion.");
                yield search.signatures(outgroup);
            }
            case UNRECOGNIZED -> throw CommonMessages.unknown("method");
        };
    }

    private static Tree treeOf(FindAncestorsRequest request, GenomeSet genomes) {
        Tree tree = CommonMessages.read(request.getTree());
        tree.requireLeaves(genomes.names(), "genomes");
        return tree;
    }

    private static Scenario scenario(
            Genome source, Genome target, GenomeSet genomes, Space space, Metric metric, RunControl control) {
        if (space instanceof ContentSpace content) {
            return ContentMessages.scenario(content.compare(source, target), metric, genomes, control.quiet());
        }
        if (metric == Metric.DCJ) {
            return GenomeMessages.operations(source, target, genomes);
        }
        var frame = new SourceFrame(
                source.chromosomes().get(0).genes(), source.chromosomes().get(0).shape());
        var sorter = new InversionSorter(Strategy.MAX_RECOVER, Seeds.DEFAULT, control.quiet());
        return GenomeMessages.inversions(
                frame.sort(target.chromosomes().get(0).genes(), sorter).inversions(), genomes);
    }
}
