package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.FindInversionSetRequest;
import org.urtext.proto.rearrangement.v1.FindInversionSetResponse;
import org.urtext.proto.rearrangement.v1.Scenario;
import org.urtext.proto.rearrangement.v1.SortRequest;
import org.urtext.proto.rearrangement.v1.SortResponse;
import org.urtext.rearrangement.core.dcj.Dcj;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.inversion.InversionSets;
import org.urtext.rearrangement.core.inversion.InversionSorter;
import org.urtext.rearrangement.core.inversion.SourceFrame;
import org.urtext.rearrangement.core.inversion.Strategy;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.OrderSpace;
import org.urtext.rearrangement.core.space.Space;

/** The calls that compare one genome with another. */
final class PairCalls {
    private PairCalls() {}

    static ComputeDistancesResponse computeDistances(ComputeDistancesRequest request, RunControl control) {
        GenomeSet genomes = Messages.read(request.getGenomesList(), 2);
        Metric metric = Messages.read(request.getMetric(), genomes);
        if (request.getCorrected()) {
            Messages.requireEvents(metric, "a corrected distance");
        }
        int first = request.getFirstRow();
        int count = CommonMessages.rowCount(
                first, request.hasRowCount() ? request.getRowCount() : genomes.count() - first, genomes.count());
        Memory.require(
                (request.getWithTerms() ? 70.0 : 20.0) * count * (first + count / 2.0),
                "A matrix of " + genomes.count() + " genomes");
        Space space = Space.of(genomes, metric);
        boolean withTerms = request.getWithTerms() && metric == Metric.INVERSION;
        var rows = new ComputeDistancesResponse[count];
        control.forEach("distances", count, task -> {
            int index = count - 1 - task; // The long rows go first, so that the threads end together.
            rows[index] = row(genomes, space, first + index, withTerms, request.getCorrected(), control);
        });
        var response = ComputeDistancesResponse.newBuilder().setMetric(Messages.write(metric));
        Arrays.stream(rows).forEach(response::mergeFrom);
        return response.build();
    }

    private static ComputeDistancesResponse row(
            GenomeSet genomes, Space space, int row, boolean withTerms, boolean corrected, RunControl control) {
        var part = ComputeDistancesResponse.newBuilder();
        var distances = DistanceRow.newBuilder().setName(genomes.get(row).name());
        int[][] points = space.points();
        for (int column = 0; column < row; column++) {
            control.checkpoint();
            int distance;
            if (withTerms && space instanceof OrderSpace orders) {
                BreakpointGraph graph = orders.graph(points[row], points[column]);
                part.addTerms(Messages.terms(graph, orders.hiddenCycles()));
                distance = graph.distance();
            } else {
                distance = space.distance(points[row], points[column]);
            }
            distances.addDistances(
                    corrected
                            ? Dcj.estimateEvents(
                                    distance,
                                    Math.max(
                                            genomes.get(row).adjacencies(),
                                            genomes.get(column).adjacencies()))
                            : distance);
        }
        return part.setMatrix(DistanceMatrix.newBuilder().addRows(distances)).build();
    }

    static SortResponse sort(SortRequest request, RunControl control) {
        GenomeSet genomes = Messages.read(List.of(request.getSource(), request.getTarget()), 2);
        Metric metric = Messages.read(request.getMetric(), genomes);
        Messages.requireEvents(metric, "a scenario");
        Optional<Strategy> strategy = CommonMessages.constant(Strategy.class, "SORTING_METHOD_", request.getMethod());
        var response = SortResponse.newBuilder().setMetric(Messages.write(metric));
        if (metric == Metric.DCJ) {
            InputException.check(strategy.isEmpty(), "The sorting methods are for inversions; DCJ has only one.");
            genomes.requireFramesAlike();
            Scenario scenario = Messages.operations(genomes.get(0), genomes.get(1), genomes);
            return response.setScenario(scenario)
                    .setDistance(scenario.getOperationsCount())
                    .setOptimal(true)
                    .build();
        }
        var frame = new SourceFrame(genomes.order(0), genomes.requireOneShape());
        var sorter = new InversionSorter(
                strategy.orElse(Strategy.MAX_RECOVER), request.hasSeed() ? request.getSeed() : Seeds.DEFAULT, control);
        InversionSorter.Scenario scenario = frame.sort(genomes.order(1), sorter);
        return response.setDistance(scenario.graph().distance())
                .setTerms(Messages.terms(scenario.graph(), 0))
                .setScenario(Messages.inversions(scenario.inversions(), genomes))
                .setOptimal(scenario.isComplete()
                        && scenario.inversions().size() == scenario.graph().distance())
                .setRecoveries(scenario.recoveries())
                .build();
    }

    static FindInversionSetResponse findInversionSet(FindInversionSetRequest request, RunControl control) {
        GenomeSet genomes = Messages.read(request.getGenomesList(), 2);
        var frame = new SourceFrame(genomes.order(0), genomes.requireOneShape());
        var work = new Work(CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS), control);
        InversionSets.Result result = frame.largestSet(
                IntStream.range(1, genomes.count()).mapToObj(genomes::order).toList(),
                (order, targets) -> request.getCommutingOnly()
                        ? InversionSets.commuting(order, targets, work)
                        : InversionSets.noninterfering(order, targets, work));
        return FindInversionSetResponse.newBuilder()
                .addAllInversions(result.inversions().stream()
                        .map(inversion -> Messages.write(inversion, genomes))
                        .toList())
                .setUpperBound(result.upperBound())
                .setOptimal(result.inversions().size() == result.upperBound())
                .build();
    }
}
