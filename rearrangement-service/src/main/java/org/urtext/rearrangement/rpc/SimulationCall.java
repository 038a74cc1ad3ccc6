package org.urtext.rearrangement.rpc;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RandomTrees;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.rearrangement.v1.BlockLengths;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SimulateResponse;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Shape;
import org.urtext.rearrangement.core.simulate.GenomeSimulator;
import org.urtext.rearrangement.core.simulate.SplitTrees;

/** Evolves genomes along a random tree, or shuffles them. */
final class SimulationCall {
    private SimulationCall() {}

    static SimulateResponse simulate(SimulateRequest request, RunControl control) {
        InputException.check(
                request.getGenomes() >= 2 && request.getGenes() >= 2,
                "A simulation needs at least two genomes and two genes.");
        Memory.require(
                request.getGenomes() * (1000 + 24.0 * request.getGenes()),
                "A simulation of " + request.getGenomes() + " genomes of " + request.getGenes() + " genes");
        Shape shape = GenomeMessages.read(request.getTopology());
        SplittableRandom random = Seeds.stream(Fields.seed(request.hasSeed(), request.getSeed()), 0);
        BiFunction<String, int[], org.urtext.proto.rearrangement.v1.Genome> genome =
                (name, order) -> GenomeMessages.write(new Genome(name, List.of(new Genome.Chromosome(order, shape))));
        var response = SimulateResponse.newBuilder();
        if (request.getUnrelated()) {
            for (int number = 1; number <= request.getGenomes(); number++) {
                control.checkpoint();
                response.addGenomes(genome.apply("t" + number, GenomeSimulator.shuffled(request.getGenes(), random)));
            }
            return response.build();
        }
        Tree tree = tree(request, random, control).withAllNodesNamed();
        double[] lengths = tree.lengths();
        lengths[Tree.ROOT] =
                Fields.count(request.getRootEvents(), 0, Integer.MAX_VALUE, "number of events at the root");
        int[][] orders =
                simulator(request, shape).evolve(tree.withLengths(lengths), request.getGenes(), random, control);
        Arrays.stream(RandomTrees.leavesByName(tree))
                .forEach(leaf -> response.addGenomes(genome.apply(tree.name(leaf), orders[leaf])));
        Arrays.stream(tree.innerNodes())
                .forEach(node -> response.addAncestors(genome.apply(tree.name(node), orders[node])));
        return response.setTree(CommonMessages.write(tree)).build();
    }

    private static Tree tree(SimulateRequest request, SplittableRandom random, RunControl control) {
        InputException.check(
                request.getSpread() >= 0 && request.getSpread() <= request.getEvents(),
                "The spread must be from 0 to the number of events.");
        Fields.between(request.getBeta(), -1.9, 10, "value of beta");
        DoubleSupplier lengths =
                () -> request.getEvents() + (double) random.nextLong(-request.getSpread(), request.getSpread() + 1L);
        // Joining random pairs gives the same shapes as beta 0, in linear time.
        return request.getBeta() == 0
                ? RandomTrees.byJoiningPairs(request.getGenomes(), random, lengths)
                : SplitTrees.of(request.getGenomes(), request.getBeta(), random, lengths, control);
    }

    private static GenomeSimulator simulator(SimulateRequest request, Shape shape) {
        double[] shares = {request.getLosses(), request.getInsertions(), request.getDuplications()};
        InputException.check(
                Doubles.min(shares) >= 0 && Arrays.stream(shares).sum() <= 1 + 1e-9,
                "The shares of losses, insertions and duplications must be at least 0, and sum to at most 1.");
        return new GenomeSimulator(
                shape,
                shares[0],
                shares[1],
                shares[2],
                request.hasInversionLengths() ? Optional.of(read(request.getInversionLengths())) : Optional.empty(),
                request.hasBlockLengths() ? read(request.getBlockLengths()) : GenomeSimulator.Lengths.DEFAULT);
    }

    private static GenomeSimulator.Lengths read(BlockLengths lengths) {
        InputException.check(
                lengths.getMean() >= 1
                        && lengths.getDeviation() >= 0
                        && lengths.getMean() + lengths.getDeviation() <= 1e9,
                "A mean length must be at least 1 and its deviation at least 0, and both under a billion.");
        return new GenomeSimulator.Lengths(lengths.getMean(), lengths.getDeviation());
    }
}
