package org.urtext.gateway.analysis.rearrangement;

import java.util.Arrays;
import java.util.List;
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
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SimulateResponse;

/** {@code rearrangement simulate}. */
public final class GenomeSimulation {
    private static final Parameter<Long> COUNT =
            Parameter.integer("genomes", 2, 1_000_000, "The number of genomes.").byDefault("8");
    private static final Parameter<Long> GENES =
            Parameter.integer("genes", 2, 10_000_000, "The number of genes.").byDefault("100");
    private static final Parameter<Long> INVERSIONS = Parameter.integer(
                    "inversions", 0, 100_000_000, "The mean number of inversions on a branch.")
            .byDefault("4");
    private static final Parameter<Long> SPREAD = Parameter.integer(
                    "spread", 0, 100_000_000, "How far a branch's number may be from that mean.")
            .byDefault("0");
    private static final Parameter<Boolean> UNRELATED =
            Parameter.flag("unrelated", "Makes uniformly random genomes instead, with no tree.");
    private static final Parameter<String> TOPOLOGY = Parameter.choice(
                    "topology",
                    Genomes.TOPOLOGY.choices(),
                    "The topology. A framed chromosome is written as a linear one.")
            .byDefault("linear");

    private static final ResultFile GENOMES =
            new ResultFile("genomes.txt", "The genomes at the leaves, in GRIMM's notation.");
    private static final ResultFile TREE =
            new ResultFile("tree.nwk", "The true tree, with the inversions made on each branch.");
    private static final ResultFile ANCESTORS = new ResultFile("ancestors.txt", "The true ancestors.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "simulate",
            "Evolves gene orders along a random tree, and keeps the true tree and ancestors.",
            "--genomes 6 --genes 30 --inversions 2 --topology circular -o simulated",
            List.of(COUNT, GENES, INVERSIONS, SPREAD, UNRELATED, TOPOLOGY, SearchOptions.SEED),
            List.of(RearrangementSteps.SIMULATE),
            List.of(GENOMES, TREE, ANCESTORS),
            GenomeSimulation::run);

    private GenomeSimulation() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        if (arguments.get(UNRELATED)) {
            arguments.refuse(List.of(INVERSIONS, SPREAD), "for unrelated genomes");
        }
        SimulateResponse result = run.call(
                RearrangementSteps.SIMULATE,
                SimulateRequest.newBuilder()
                        .setGenomes(arguments.get(COUNT).intValue())
                        .setGenes(arguments.get(GENES).intValue())
                        .setInversions(arguments.get(INVERSIONS).intValue())
                        .setSpread(arguments.get(SPREAD).intValue())
                        .setUnrelated(arguments.get(UNRELATED))
                        .setTopology(Genomes.topology(arguments.get(TOPOLOGY)))
                        .setSeed(arguments.get(SearchOptions.SEED))
                        .build());
        run.write(GENOMES, out -> write(out, result.getGenomesList()));
        if (result.hasTree()) {
            Tree tree = CommonMessages.read(result.getTree());
            run.write(TREE, out -> Newick.write(out, tree));
            run.write(ANCESTORS, out -> write(out, result.getAncestorsList()));
            run.summary()
                    .put("events", (long) Arrays.stream(tree.lengths()).skip(1).sum());
        }
        run.answer(result.getGenomesCount() + " genomes of " + arguments.get(GENES) + " genes.");
    }

    private static void write(TextOutput out, List<Genome> genomes) {
        genomes.forEach(genome -> Marks.GRIMM.write(out, genome, new GeneNames()));
    }
}
