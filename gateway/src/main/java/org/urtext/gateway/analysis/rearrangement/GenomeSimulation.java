package org.urtext.gateway.analysis.rearrangement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.genes.Marks;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.tree.Newick;
import org.urtext.proto.rearrangement.v1.BlockLengths;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SimulateResponse;

/** {@code rearrangement simulate}. */
public final class GenomeSimulation {
    private static final Parameter<Long> COUNT =
            Parameter.integer("genomes", 2, 1_000_000, "The number of genomes.").byDefault("8");
    private static final Parameter<Long> GENES =
            Parameter.integer("genes", 2, 10_000_000, "The number of genes.").byDefault("100");
    private static final Parameter<Long> EVENTS = Parameter.integer(
                    "events", 0, 100_000_000, "The mean number of events on a branch.")
            .byDefault("4");
    private static final Parameter<Long> ROOT_EVENTS = Parameter.integer(
                    "root-events", 0, 100_000_000, "The events before the root, which give it duplicates.")
            .byDefault("0");
    private static final Parameter<Double> LOSSES = Parameter.number(
                    "losses", 0, 1, "The share of events that delete a block. What no share claims is inversions.")
            .byDefault("0");
    private static final Parameter<Double> INSERTIONS = Parameter.number(
                    "insertions", 0, 1, "The share that insert new genes.")
            .byDefault("0");
    private static final Parameter<Double> DUPLICATIONS = Parameter.number(
                    "duplications", 0, 1, "The share that copy a block.")
            .byDefault("0");
    private static final Parameter<Double> BLOCK_LENGTH = Parameter.number(
                    "block-length", 1, 1e7, "The mean genes in such a block. The deviation is half of that.")
            .byDefault("10");
    private static final Parameter<Double> INVERSION_LENGTH = Parameter.number(
            "inversion-length", 1, 1e7, "The same for inversions. By default their ends are uniformly random.");
    private static final Map<String, Double> BETAS = Map.of("birth-death", 0.0, "uniform", -1.5, "beta", -0.8);
    private static final Parameter<String> SHAPE = Parameter.choice(
                    "shape",
                    List.of("birth-death", "uniform", "beta"),
                    "The kind of random tree. The last splits with Aldous's beta of -0.8, as real trees do.")
            .byDefault("birth-death");
    private static final Parameter<Long> SPREAD = Parameter.integer(
                    "spread", 0, 100_000_000, "How far a branch's number may be from that mean.")
            .byDefault("0");
    private static final Parameter<Boolean> UNRELATED =
            Parameter.flag("unrelated", "Makes uniformly random genomes instead, with no tree.");
    private static final Parameter<String> TOPOLOGY = Parameter.choice(
                    "topology",
                    GenomeInput.TOPOLOGY.choices(),
                    "The topology. A framed chromosome is written as a linear one.")
            .byDefault("linear");

    private static final List<Parameter<?>> EVOLUTION = List.of(
            EVENTS, SPREAD, ROOT_EVENTS, LOSSES, INSERTIONS, DUPLICATIONS, BLOCK_LENGTH, INVERSION_LENGTH, SHAPE);

    private static final ResultFile GENOMES =
            new ResultFile("genomes.txt", "The genomes at the leaves, in GRIMM's notation.");
    private static final ResultFile TREE =
            new ResultFile("tree.nwk", "The true tree, with the events made on each branch.");
    private static final ResultFile ANCESTORS = new ResultFile("ancestors.txt", "The true ancestors.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "simulate",
            "How would gene orders evolve along a tree?",
            "Evolves gene orders along a random tree, and keeps the true tree and ancestors.",
            "--genomes 6 --genes 30 --events 2 --topology circular -o simulated",
            Analysis.join(List.of(COUNT, GENES), EVOLUTION, List.of(UNRELATED, TOPOLOGY, SearchOptions.SEED)),
            List.of(RearrangementSteps.SIMULATE),
            List.of(GENOMES, TREE, ANCESTORS),
            GenomeSimulation::run);

    private GenomeSimulation() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        if (arguments.get(UNRELATED)) {
            arguments.refuse(EVOLUTION, "for unrelated genomes");
        }
        var request = SimulateRequest.newBuilder()
                .setGenomes(arguments.get(COUNT).intValue())
                .setGenes(arguments.get(GENES).intValue())
                .setEvents(arguments.get(EVENTS).intValue())
                .setRootEvents(arguments.get(ROOT_EVENTS).intValue())
                .setLosses(arguments.get(LOSSES))
                .setInsertions(arguments.get(INSERTIONS))
                .setDuplications(arguments.get(DUPLICATIONS))
                .setBlockLengths(lengths(arguments.get(BLOCK_LENGTH)))
                .setBeta(requireNonNull(BETAS.get(arguments.get(SHAPE))))
                .setSpread(arguments.get(SPREAD).intValue())
                .setUnrelated(arguments.get(UNRELATED))
                .setTopology(GenomeInput.topology(arguments.get(TOPOLOGY)))
                .setSeed(arguments.get(SearchOptions.SEED));
        arguments.find(INVERSION_LENGTH).map(GenomeSimulation::lengths).ifPresent(request::setInversionLengths);
        SimulateResponse result = run.call(RearrangementSteps.SIMULATE, request.build());
        run.write(GENOMES, out -> write(out, result.getGenomesList()));
        if (result.hasTree()) {
            Tree tree = CommonMessages.read(result.getTree());
            run.write(TREE, out -> Newick.write(out, tree));
            run.write(ANCESTORS, out -> write(out, result.getAncestorsList()));
            run.summary()
                    .put("events", (long) Arrays.stream(tree.lengths()).skip(1).sum());
            run.draw(() -> GenomePictures.onTree(
                    tree, "events", result.getGenomesList(), result.getAncestorsList(), List.of(), new GeneNames()));
        } else {
            run.draw(() -> GenomePictures.rows(result.getGenomesList(), 0, new GeneNames()));
        }
        run.answer(Genomes.sizes(result.getGenomesList()));
    }

    private static BlockLengths lengths(double mean) {
        return BlockLengths.newBuilder().setMean(mean).setDeviation(mean / 2).build();
    }

    private static void write(TextOutput out, List<Genome> genomes) {
        genomes.forEach(genome -> Marks.GRIMM.write(out, genome, new GeneNames()));
    }
}
