package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.rearrangement.v1.Adjacency;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.DcjOperation;
import org.urtext.proto.rearrangement.v1.DistanceTerms;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.proto.rearrangement.v1.Topology;
import org.urtext.rearrangement.core.dcj.Dcj;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.Inversion;
import org.urtext.rearrangement.core.space.Metric;

/** Converts genomes, metrics and steps between the contract and the solvers. */
final class GenomeMessages {
    private static final String METRIC = "METRIC_";

    /** What the most demanding method, sorting, keeps for a gene. */
    private static final int BYTES_A_GENE = 400;

    private GenomeMessages() {}

    static GenomeSet read(List<org.urtext.proto.rearrangement.v1.Genome> messages, int fewest) {
        InputException.check(
                messages.size() >= fewest,
                "At least " + fewest + " genomes are needed; there are " + messages.size() + ".");
        long genes = messages.stream()
                .mapToLong(genome -> genome.getChromosomesList().stream()
                        .mapToLong(Chromosome::getGenesCount)
                        .sum())
                .max()
                .orElseThrow();
        Memory.require(
                genes * (BYTES_A_GENE + 32.0 * messages.size()),
                "A set of " + messages.size() + " genomes of " + genes + " genes");
        return new GenomeSet(messages.stream()
                .map(genome -> new Genome(
                        genome.getName(),
                        genome.getChromosomesList().stream()
                                .map(GenomeMessages::read)
                                .toList()))
                .toList());
    }

    private static Genome.Chromosome read(Chromosome message) {
        int[] genes = new int[message.getGenesCount()];
        Arrays.setAll(genes, message::getGenes);
        return new Genome.Chromosome(genes, read(message.getTopology()));
    }

    static Shape read(Topology topology) {
        return switch (topology) {
            case TOPOLOGY_UNSPECIFIED, TOPOLOGY_LINEAR -> Shape.LINEAR;
            case TOPOLOGY_CIRCULAR -> Shape.CIRCULAR;
            case TOPOLOGY_FRAMED -> Shape.FRAMED;
            case UNRECOGNIZED -> throw CommonMessages.unknown("topology");
        };
    }

    static org.urtext.proto.rearrangement.v1.Genome write(Genome genome) {
        var message = org.urtext.proto.rearrangement.v1.Genome.newBuilder().setName(genome.name());
        for (Genome.Chromosome chromosome : genome.chromosomes()) {
            var part = Chromosome.newBuilder().setTopology(Topology.valueOf("TOPOLOGY_" + chromosome.shape()));
            Arrays.stream(chromosome.genes()).forEach(part::addGenes);
            message.addChromosomes(part);
        }
        return message.build();
    }

    /** Also refuses genomes that the metric does not take. */
    static Metric read(org.urtext.proto.rearrangement.v1.Metric message, GenomeSet genomes) {
        Metric plain = genomes.hasOneShape() ? Metric.INVERSION : Metric.DCJ;
        Metric withIndels = genomes.hasOneShape() ? Metric.INVERSION_INDEL : Metric.DCJ_INDEL;
        Metric metric = CommonMessages.constant(Metric.class, METRIC, message)
                .orElse(genomes.hasEqualContent() ? plain : withIndels);
        if (!metric.hasIndels()) {
            genomes.requireEqualContent();
        }
        if (metric == Metric.DCJ || metric == Metric.DCJ_INDEL) {
            genomes.requireFramesAlike();
        } else {
            genomes.requireOneShape();
        }
        return metric;
    }

    static org.urtext.proto.rearrangement.v1.Metric write(Metric metric) {
        return org.urtext.proto.rearrangement.v1.Metric.valueOf(METRIC + metric);
    }

    static void requireEvents(Metric metric, String purpose) {
        InputException.check(
                metric != Metric.BREAKPOINT && metric != Metric.UNSIGNED_BREAKPOINT,
                "Breakpoints are not events. For " + purpose + ", use the metric inversion or dcj.");
    }

    static org.urtext.proto.rearrangement.v1.Inversion write(Inversion inversion, GenomeSet genomes) {
        return org.urtext.proto.rearrangement.v1.Inversion.newBuilder()
                .setStart(inversion.start())
                .setEnd(inversion.end())
                .setFirstGene(genomes.label(inversion.firstGene()))
                .setLastGene(genomes.label(inversion.lastGene()))
                .build();
    }

    static Scenario inversions(List<Inversion> inversions, GenomeSet genomes) {
        var scenario = Scenario.newBuilder();
        inversions.forEach(inversion -> scenario.addInversions(write(inversion, genomes)));
        return scenario.build();
    }

    static Scenario operations(Genome source, Genome target, GenomeSet genomes) {
        var scenario = Scenario.newBuilder();
        for (Dcj.Operation operation : Dcj.scenario(Ends.mates(source), Ends.mates(target))) {
            var message = DcjOperation.newBuilder();
            adjacency(operation.first(), operation.firstMate(), genomes).ifPresent(message::addCut);
            adjacency(operation.second(), operation.secondMate(), genomes).ifPresent(message::addCut);
            adjacency(operation.first(), operation.second(), genomes).ifPresent(message::addJoined);
            adjacency(operation.firstMate(), operation.secondMate(), genomes).ifPresent(message::addJoined);
            scenario.addOperations(message);
        }
        return scenario.build();
    }

    /** Nothing for two telomeres. */
    private static Optional<Adjacency> adjacency(int first, int second, GenomeSet genomes) {
        IntUnaryOperator entered = end -> end <= 0 || end > 2 * genomes.genes() ? 0 : genomes.label(Ends.entered(end));
        if (first == Ends.TELOMERE && second == Ends.TELOMERE) {
            return Optional.empty();
        }
        // A frame keeps its side. Otherwise the reading with more genes on the forward strand is the easier one.
        int last = 2 * genomes.genes() + 1;
        boolean isFrame = first == 0 || second == 0 || first == last || second == last;
        boolean turns = isFrame
                ? second == 0 || first == last
                : Integer.signum(entered.applyAsInt(first)) > Integer.signum(entered.applyAsInt(second));
        return Optional.of(Adjacency.newBuilder()
                .setLeft(-entered.applyAsInt(turns ? second : first))
                .setRight(entered.applyAsInt(turns ? first : second))
                .build());
    }

    static DistanceTerms terms(BreakpointGraph graph, int hiddenCycles) {
        return DistanceTerms.newBuilder()
                .setAdjacencies(graph.edges() + hiddenCycles)
                .setBreakpoints(graph.breakpoints())
                .setCycles(graph.cycles() + hiddenCycles)
                .setHurdles(graph.hurdles())
                .setFortress(graph.isFortress())
                .build();
    }
}
