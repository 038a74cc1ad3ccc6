package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.rearrangement.v1.Adjacency;
import org.urtext.proto.rearrangement.v1.CopyOptions;
import org.urtext.proto.rearrangement.v1.DcjOperation;
import org.urtext.proto.rearrangement.v1.GeneBlock;
import org.urtext.proto.rearrangement.v1.IndelTerms;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.content.Comparison;
import org.urtext.rearrangement.core.content.Cover;
import org.urtext.rearrangement.core.content.DcjIndelSorter;
import org.urtext.rearrangement.core.content.IndelScenario;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.space.Metric;

/** Converts the settings and results of the metrics with indels. */
final class ContentMessages {
    private static final int MOST_RESTARTS = 1000;

    private ContentMessages() {}

    static Comparer read(CopyOptions options, Metric metric, long seed) {
        int restarts = options.hasRestarts() ? options.getRestarts() : Comparer.DEFAULT_RESTARTS;
        InputException.check(
                restarts >= 1 && restarts <= MOST_RESTARTS, "The restarts must be from 1 to " + MOST_RESTARTS + ".");
        return new Comparer(
                metric == Metric.INVERSION_INDEL,
                CommonMessages.constant(Comparer.Method.class, "COPY_METHOD_", options.getMethod())
                        .orElse(Comparer.Method.SEARCH),
                CommonMessages.constant(Cover.Ties.class, "TIE_BREAK_", options.getTies())
                        .orElse(Cover.Ties.CONTEXT),
                restarts,
                seed);
    }

    static IndelTerms terms(Comparer.Result result) {
        return IndelTerms.newBuilder()
                .setLowerBound(result.lowerBound())
                .setMatched(result.best().matched())
                .setMatchedDistance(result.best().matchedDistance())
                .setMeanDistance(result.meanDistance())
                .setSearchComplete(result.isSearchComplete())
                .build();
    }

    static Scenario scenario(Comparison comparison, Metric metric, GenomeSet genomes, RunControl control) {
        if (metric == Metric.DCJ_INDEL) {
            return operations(comparison, genomes, control);
        }
        IndelScenario steps = comparison.inversions(control);
        Function<IndelScenario.Block, GeneBlock> write = block -> GeneBlock.newBuilder()
                .setStart(block.start())
                .addAllGenes(
                        Arrays.stream(block.genes()).mapToObj(genomes::label).toList())
                .build();
        return GenomeMessages.inversions(steps.inversions(), genomes).toBuilder()
                .addAllInsertions(steps.insertions().stream().map(write).toList())
                .addAllDeletions(steps.deletions().stream().map(write).toList())
                .build();
    }

    private static Scenario operations(Comparison comparison, GenomeSet genomes, RunControl control) {
        IntUnaryOperator gene = end -> genomes.label(comparison.entered(end));
        IntUnaryOperator copy = comparison.copies();
        Function<int[], Adjacency> adjacency = ends -> {
            int left = comparison.isLeftOf(ends[0], ends[1]) ? 0 : 1;
            return Adjacency.newBuilder()
                    .setLeft(-gene.applyAsInt(ends[left]))
                    .setLeftCopy(copy.applyAsInt(ends[left]))
                    .setRight(gene.applyAsInt(ends[1 - left]))
                    .setRightCopy(copy.applyAsInt(ends[1 - left]))
                    .build();
        };
        Function<int[], GeneBlock> block = ends -> GeneBlock.newBuilder()
                .addAllGenes(Arrays.stream(ends).map(gene).boxed().toList())
                .addAllCopies(Arrays.stream(ends).map(copy).boxed().toList())
                .build();
        var scenario = Scenario.newBuilder();
        for (DcjIndelSorter.Step step : comparison.operations(control)) {
            DcjOperation.Builder operation = scenario.addOperationsBuilder()
                    .addAllCut(step.cut().stream().map(adjacency).toList())
                    .addAllJoined(step.joined().stream().map(adjacency).toList());
            if (step.inserted().length > 0) {
                operation.setInserted(block.apply(step.inserted()));
            }
            if (step.deleted().length > 0) {
                operation.setDeleted(block.apply(step.deleted()));
            }
        }
        return scenario.build();
    }
}
