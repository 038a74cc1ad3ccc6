package org.urtext.gateway.analysis.rearrangement;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Tree;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.rearrangement.v1.GeneBlock;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Scenario;

/** The pictures of gene orders. In them genes are numbered from 1, and {@code genes} has their names. */
final class GenomePictures {
    private static final int MOST_GENES = 300_000;

    /** Steps times genes: a browser replays so many in a moment. */
    private static final long MOST_REPLAYED = 20_000_000;

    private final GeneNames names;
    private final Int2IntLinkedOpenHashMap numbers = new Int2IntLinkedOpenHashMap();

    private GenomePictures(GeneNames names) {
        this.names = names;
    }

    /** The last {@code found} genomes are the answer, and the others were given. */
    static Json rows(List<Genome> genomes, int found, GeneNames names) {
        return isTooLarge(genomes)
                ? Pictures.tooLarge("Gene orders", MOST_GENES, "genes in all")
                : new GenomePictures(names)
                        .draw("genomes", "Gene orders", genomes)
                        .put("found", found);
    }

    /** There is a scenario for each node after the root, or none. */
    static Json onTree(
            Tree tree,
            String unit,
            List<Genome> leaves,
            List<Genome> ancestors,
            List<Scenario> scenarios,
            GeneNames names) {
        Map<String, Genome> byName = Stream.concat(leaves.stream(), ancestors.stream())
                .collect(Collectors.toMap(Genome::getName, Function.identity()));
        List<Genome> genomes = IntStream.range(0, tree.size())
                .mapToObj(node -> requireNonNull(byName.get(tree.name(node))))
                .toList();
        if (isTooLarge(genomes)) {
            return Pictures.tree(tree, unit).put("note", "The genes are too many to draw. The files have them.");
        }
        var picture = new GenomePictures(names);
        return picture.draw("genomes", "Tree and gene orders", genomes)
                .put("tree", Pictures.nodes(tree, unit))
                .put(
                        "scenarios",
                        IntStream.range(0, scenarios.size())
                                .mapToObj(branch -> picture.steps(scenarios.get(branch), genomes.get(branch + 1)))
                                .toList());
    }

    static Json scenario(Genome source, Genome target, Scenario scenario, GeneNames names) {
        if (isTooLarge(List.of(source, target))) {
            return Pictures.tooLarge("Scenario", MOST_GENES, "genes in all");
        }
        var picture = new GenomePictures(names);
        return picture.draw("scenario", "From " + source.getName() + " to " + target.getName(), List.of(source, target))
                .put("steps", picture.steps(scenario, source));
    }

    private static boolean isTooLarge(List<Genome> genomes) {
        return genomes.stream().mapToLong(Genomes::size).sum() > MOST_GENES;
    }

    private Json draw(String kind, String title, List<Genome> genomes) {
        List<Json> rows = genomes.stream()
                .map(genome -> new Json()
                        .put("name", genome.getName())
                        .put(
                                "chromosomes",
                                genome.getChromosomesList().stream()
                                        .map(each -> new Json()
                                                .put("shape", Choices.name(each.getTopology(), "TOPOLOGY_"))
                                                .put("genes", numbered(each.getGenesList())))
                                        .toList()))
                .toList();
        return Pictures.of(kind, title)
                .put("genomes", rows)
                .put(
                        "genes",
                        numbers.keySet().intStream().mapToObj(names::nameOf).toList());
    }

    private List<Integer> numbered(List<Integer> genes) {
        genes.forEach(gene -> numbers.putIfAbsent(Math.abs(gene), numbers.size() + 1));
        return genes.stream()
                .map(gene -> Integer.signum(gene) * numbers.get(Math.abs(gene)))
                .toList();
    }

    /** Null for double cuts and joins, which have no positions, and for a scenario that is too long. */
    private @Nullable List<Json> steps(Scenario scenario, Genome genome) {
        if (scenario.getOperationsCount() > 0
                || (long) scenario.getInversionsCount() * Genomes.size(genome) > MOST_REPLAYED) {
            return null;
        }
        var steps = new ArrayList<Json>();
        scenario.getInsertionsList()
                .forEach(block -> steps.add(step("insertion", block).put("genes", numbered(block.getGenesList()))));
        scenario.getInversionsList()
                .forEach(each -> steps.add(new Json()
                        .put("event", "inversion")
                        .put("start", each.getStart())
                        .put("end", each.getEnd())));
        scenario.getDeletionsList().forEach(block -> steps.add(step("deletion", block)));
        return steps;
    }

    private static Json step(String event, GeneBlock block) {
        return new Json()
                .put("event", event)
                .put("start", block.getStart())
                .put("end", block.getStart() + block.getGenesCount() - 1);
    }
}
