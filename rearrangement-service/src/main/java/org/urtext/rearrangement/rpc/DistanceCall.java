package org.urtext.rearrangement.rpc;

import java.util.Arrays;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.rearrangement.core.content.Comparer;
import org.urtext.rearrangement.core.content.ContentCorrection;
import org.urtext.rearrangement.core.dcj.DcjCorrection;
import org.urtext.rearrangement.core.genome.GenomeSet;
import org.urtext.rearrangement.core.inversion.BreakpointGraph;
import org.urtext.rearrangement.core.space.Metric;
import org.urtext.rearrangement.core.space.OrderSpace;
import org.urtext.rearrangement.core.space.Space;

/** Computes a block of a matrix's rows. */
final class DistanceCall {
    private final ComputeDistancesRequest request;
    private final GenomeSet genomes;
    private final Metric metric;
    private final Space space;
    private final RunControl control;

    private DistanceCall(ComputeDistancesRequest request, RunControl control) {
        this.request = request;
        this.control = control;
        genomes = GenomeMessages.read(request.getGenomesList(), 2);

        metric = GenomeMessages.read(request.getMetric(), genomes);
        InputException.check(
                !request.getCorrected() || (metric != Metric.BREAKPOINT && metric != Metric.UNSIGNED_BREAKPOINT),
                "Breakpoints cannot be corrected. Count inversions or DCJ operations.");
        InputException.check(
                !(request.getCorrected() && request.getScaled()), "A distance is corrected or scaled, not both.");
        space = Space.of(genomes, metric, control);
    }

    static ComputeDistancesResponse computeDistances(ComputeDistancesRequest request, RunControl control) {
        return new DistanceCall(request, control).rows();
    }

    private ComputeDistancesResponse rows() {
        int first = request.getFirstRow();
        int count = CommonMessages.rowCount(
                first, request.hasRowCount() ? request.getRowCount() : genomes.count() - first, genomes.count());
        Memory.require(
                (request.getWithTerms() ? 70.0 : 20.0) * count * (first + count / 2.0),
                "A matrix of " + genomes.count() + " genomes");
        var rows = new ComputeDistancesResponse[count];
        control.forEach("distances", count, task -> {
            int index = count - 1 - task; // The long rows go first, so that the threads end together.
            var part = ComputeDistancesResponse.newBuilder();
            DistanceRow.Builder row = part.getMatrixBuilder()
                    .addRowsBuilder()
                    .setName(genomes.get(first + index).name());
            if (metric.hasIndels()) {
                fillWithIndels(first + index, row, part);
            } else {
                fill(first + index, row, part);
            }
            rows[index] = part.build();
        });
        var response = ComputeDistancesResponse.newBuilder().setMetric(GenomeMessages.write(metric));
        Arrays.stream(rows).forEach(response::mergeFrom);
        return response.build();
    }

    private void fill(int row, DistanceRow.Builder distances, ComputeDistancesResponse.Builder part) {
        int[][] points = space.points();
        for (int column = 0; column < row; column++) {
            control.checkpoint();
            int distance;
            if (request.getWithTerms() && metric == Metric.INVERSION && space instanceof OrderSpace orders) {
                BreakpointGraph graph = orders.graph(points[row], points[column]);
                part.addTerms(GenomeMessages.terms(graph, orders.hiddenCycles()));
                distance = graph.distance();
            } else {
                distance = space.distance(points[row], points[column]);
            }
            distances.addDistances(
                    request.getCorrected()
                            ? DcjCorrection.estimateEvents(
                                    distance,
                                    Math.max(
                                            genomes.get(row).adjacencies(),
                                            genomes.get(column).adjacencies()))
                            : distance);
        }
    }

    /** A search may depend on which genome is the source, so their genes settle that, and not their places in the input. */
    private void fillWithIndels(int row, DistanceRow.Builder distances, ComputeDistancesResponse.Builder part) {
        Comparer comparer =
                ContentMessages.read(request.getCopies(), metric, Fields.seed(request.hasSeed(), request.getSeed()));
        int[][] points = space.points();
        int unproven = 0;
        for (int column = 0; column < row; column++) {
            int source = Arrays.compare(points[row], points[column]) < 0 ? row : column;
            int target = row + column - source;
            Comparer.Result result = comparer.compare(
                    space.genome(genomes.get(source).name(), points[source]),
                    space.genome(genomes.get(target).name(), points[target]),
                    new Work(CommonMessages.read(request.getBudget(), Comparer.STEPS_A_PAIR), control));
            distances.addDistances(
                    request.getCorrected()
                            ? ContentCorrection.estimate(result.best())
                            : request.getScaled()
                                    ? ContentCorrection.scaled(result.best())
                                    : result.best().distance());
            unproven += result.best().distance() > result.lowerBound() ? 1 : 0;
            if (request.getWithTerms()) {
                part.addIndelTerms(ContentMessages.terms(result));
            }
        }
        part.addUnproven(unproven);
    }
}
