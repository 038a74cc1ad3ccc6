package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.rearrangement.v1.FindInversionSetRequest;
import org.urtext.proto.rearrangement.v1.FindInversionSetResponse;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.proto.rearrangement.v1.SortRequest;
import org.urtext.proto.rearrangement.v1.SortResponse;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.inversion.InversionSets;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.space.Metric;

/** The calls that compare one genome with another. */
final class PairCalls {
    private PairCalls() {}

    static SortResponse sort(SortRequest request, RunControl control) {
        GenomeSet genomes = GenomeMessages.read(List.of(request.getSource(), request.getTarget()), 2);
        Metric metric = GenomeMessages.read(request.getMetric(), genomes);
        GenomeMessages.requireEvents(metric, "a scenario");
        Optional<Strategy> strategy = CommonMessages.constant(Strategy.class, "SORTING_METHOD_", request.getMethod());
        var response = SortResponse.newBuilder().setMetric(GenomeMessages.write(metric));
        InputException.check(
                strategy.isEmpty() || metric == Metric.INVERSION,
                "The sorting methods are for the metric inversion. The others have only one.");
        long seed = Fields.seed(request.hasSeed(), request.getSeed());
        if (metric.hasIndels()) {
            Comparer.Result result = ContentMessages.read(request.getCopies(), metric, seed)
                    .compare(
                            genomes.get(0),
                            genomes.get(1),
                            new Work(CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS), control));
            return response.setDistance(result.best().distance())
                    .setOptimal(result.best().distance() == result.lowerBound())
                    .setScenario(ContentMessages.scenario(result.best(), metric, genomes, control))
                    .setIndelTerms(ContentMessages.terms(result))
                    .addAllPartners(Arrays.stream(result.best().partners())
                            .mapToObj(partner -> partner + 1)
                            .toList())
                    .build();
        }
        if (metric == Metric.DCJ) {
            Scenario scenario = GenomeMessages.operations(genomes.get(0), genomes.get(1), genomes);
            return response.setScenario(scenario)
                    .setDistance(scenario.getOperationsCount())
                    .setOptimal(true)
                    .build();
        }
        var frame = new SourceFrame(genomes.order(0), genomes.requireOneShape());
        var sorter = new InversionSorter(strategy.orElse(Strategy.MAX_RECOVER), seed, control);
        InversionSorter.Scenario scenario = frame.sort(genomes.order(1), sorter);
        return response.setDistance(scenario.graph().distance())
                .setTerms(GenomeMessages.terms(scenario.graph(), 0))
                .setScenario(GenomeMessages.inversions(scenario.inversions(), genomes))
                .setOptimal(scenario.isComplete()
                        && scenario.inversions().size() == scenario.graph().distance())
                .setRecoveries(scenario.recoveries())
                .build();
    }

    static FindInversionSetResponse findInversionSet(FindInversionSetRequest request, RunControl control) {
        GenomeSet genomes = GenomeMessages.read(request.getGenomesList(), 2);
        genomes.requireEqualContent();
        var frame = new SourceFrame(genomes.order(0), genomes.requireOneShape());
        var work = new Work(CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS), control);
        InversionSets.Result result = frame.largestSet(
                IntStream.range(1, genomes.count()).mapToObj(genomes::order).toList(),
                (order, targets) -> request.getCommutingOnly()
                        ? InversionSets.commuting(order, targets, work)
                        : InversionSets.noninterfering(order, targets, work));
        return FindInversionSetResponse.newBuilder()
                .addAllInversions(result.inversions().stream()
                        .map(inversion -> GenomeMessages.write(inversion, genomes))
                        .toList())
                .setUpperBound(result.upperBound())
                .setOptimal(result.inversions().size() == result.upperBound())
                .build();
    }
}
