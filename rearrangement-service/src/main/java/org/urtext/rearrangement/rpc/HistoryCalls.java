package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.rearrangement.v1.FindAncestorsRequest;
import org.urtext.proto.rearrangement.v1.FindAncestorsResponse;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SimulateResponse;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.Space;
import org.urtext.rearrangement.core.tree.LabelledTree;
import org.urtext.rearrangement.core.tree.TreeSearch;

/** The calls that put genomes on a tree. */
final class HistoryCalls {
    private HistoryCalls() {}

    static FindAncestorsResponse findAncestors(FindAncestorsRequest request, RunControl control) {
        GenomeSet genomes = Messages.read(request.getGenomesList(), 2);
        Metric metric = Messages.read(request.getMetric(), genomes);
        if (request.getWithScenarios()) {
            Messages.requireEvents(metric, "scenarios");
        }
        Memory.require(200.0 * genomes.count() * genomes.genes(), "A tree of " + genomes.count() + " genomes");
        Space space = Space.of(genomes, metric);
        LabelledTree result = solve(request, genomes, space, metric, control);

        Tree tree = result.tree();
        var response = FindAncestorsResponse.newBuilder()
                .setTree(CommonMessages.write(tree))
                .setScore(result.score())
                .setLowerBound(result.lowerBound())
                .setOptimal(result.score() == result.lowerBound())
                .setMetric(Messages.write(metric));
        if (!result.isSettled() && !response.getOptimal()) {
            response.addWarnings(
                    CommonMessages.warning(
                            "SEARCH_STOPPED",
                            "The budget or time ran out before the first ancestors were worked out, so the score may be far too high. Raise it."));
        }
        Genome[] written = new Genome[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            control.checkpoint();
            written[node] = space.genome(tree.name(node), result.points()[node]);
            if (!tree.isLeaf(node)) {
                response.addAncestors(Messages.write(genomes.withLabels(written[node])));
            }
            if (node != Tree.ROOT && request.getWithScenarios()) {
                response.addScenarios(scenario(written[tree.parent(node)], written[node], genomes, metric, control));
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
                request.hasSeed() ? request.getSeed() : Seeds.DEFAULT,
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
            case UNRECOGNIZED -> throw CommonMessages.unknown("method");
        };
    }

    private static Tree treeOf(FindAncestorsRequest request, GenomeSet genomes) {
        Tree tree = CommonMessages.read(request.getTree());
        tree.requireLeaves(genomes.names(), "genomes");
        return tree;
    }

    private static Scenario scenario(
            Genome source, Genome target, GenomeSet genomes, Metric metric, RunControl control) {
        if (metric == Metric.DCJ) {
            return Messages.operations(source, target, genomes);
        }
        var frame = new SourceFrame(
                source.chromosomes().get(0).genes(), source.chromosomes().get(0).shape());
        var sorter = new InversionSorter(Strategy.MAX_RECOVER, Seeds.DEFAULT, control.quiet());
        return Messages.inversions(
                frame.sort(target.chromosomes().get(0).genes(), sorter).inversions(), genomes);
    }

    static SimulateResponse simulate(SimulateRequest request, RunControl control) {
        InputException.check(
                request.getGenomes() >= 2 && request.getGenes() >= 2,
                "A simulation needs at least two genomes and two genes.");
        InputException.check(
                request.getSpread() >= 0 && request.getSpread() <= request.getInversions(),
                "The spread must be from 0 to the number of inversions.");
        Memory.require(
                request.getGenomes() * (1000 + 24.0 * request.getGenes()),
                "A simulation of " + request.getGenomes() + " genomes of " + request.getGenes() + " genes");
        Shape shape = Messages.read(request.getTopology());
        SplittableRandom random = Seeds.stream(request.hasSeed() ? request.getSeed() : Seeds.DEFAULT, 0);
        BiFunction<String, int[], org.urtext.proto.rearrangement.v1.Genome> genome =
                (name, order) -> Messages.write(new Genome(name, List.of(new Genome.Chromosome(order, shape))));
        var response = SimulateResponse.newBuilder();
        if (request.getUnrelated()) {
            for (int number = 1; number <= request.getGenomes(); number++) {
                control.checkpoint();
                response.addGenomes(genome.apply("t" + number, GenomeSimulator.shuffled(request.getGenes(), random)));
            }
            return response.build();
        }
        Tree tree = RandomTrees.byJoiningPairs(
                        request.getGenomes(),
                        random,
                        () -> request.getInversions()
                                + (double) random.nextLong(-request.getSpread(), request.getSpread() + 1L))
                .withAllNodesNamed();
        int[][] orders = GenomeSimulator.evolve(tree, request.getGenes(), shape, random, control);
        Arrays.stream(RandomTrees.leavesByName(tree))
                .forEach(leaf -> response.addGenomes(genome.apply(tree.name(leaf), orders[leaf])));
        Arrays.stream(tree.innerNodes())
                .forEach(node -> response.addAncestors(genome.apply(tree.name(node), orders[node])));
        return response.setTree(CommonMessages.write(tree)).build();
    }
}
