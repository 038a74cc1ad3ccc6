package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import java.util.Optional;
import org.urtext.common.core.Memory;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.Workload;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.matrix.TableMatrix;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.DistanceTerms;
import org.urtext.proto.rearrangement.v1.Metric;

/** {@code rearrangement distances}. */
public final class GenomeDistances {
    static final ResultFile MATRIX = new ResultFile("distances.phy", "The distances, as a square PHYLIP matrix.");

    private static final String CORRECTED = "corrected";
    private static final Parameter<String> METRIC =
            Genomes.metricOption("inversion", "breakpoint", "unsigned-breakpoint", "dcj", CORRECTED);
    private static final ResultFile TABLE = new ResultFile("distances.tsv", "The same as a table.");
    private static final ResultFile TERMS =
            new ResultFile("pairs.tsv", "For inversions, up to 1,000 genomes: breakpoints, cycles, hurdles, fortress.");
    private static final int MOST_WITH_TERMS = 1000;

    /** To compare two genomes. */
    private static final double SECONDS_A_GENE = 3e-8;

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "distances",
            "Counts the fewest rearrangements between each pair of genomes, or estimates the true number.",
            "examples/human-mouse-x.txt --metric breakpoint",
            Analysis.join(Genomes.PARAMETERS, List.of(METRIC)),
            List.of(RearrangementSteps.DISTANCES),
            List.of(MATRIX, TABLE, TERMS, Genomes.DROPPED),
            GenomeDistances::run);

    private GenomeDistances() {}

    private static void run(Run run) {
        Genomes genomes = Genomes.read(run);
        boolean corrected = run.arguments().find(METRIC).equals(Optional.of(CORRECTED));
        Metric asked = corrected ? Metric.METRIC_UNSPECIFIED : genomes.metric(METRIC);
        ComputeDistancesResponse result =
                compute(genomes, asked, corrected, !corrected && genomes.list().size() <= MOST_WITH_TERMS);
        DistanceMatrix matrix = result.getMatrix();
        run.write(MATRIX, out -> PhylipMatrix.write(out, matrix, corrected));
        run.write(TABLE, out -> TableMatrix.write(out, matrix));
        if (result.getTermsCount() > 0) {
            run.write(TERMS, out -> writeTerms(out, result));
        }
        double largest = matrix.getRowsList().stream()
                .flatMap(row -> row.getDistancesList().stream())
                .mapToDouble(Double::doubleValue)
                .max()
                .orElseThrow();
        run.answer((corrected ? "Estimated" : "Exact") + " distances between " + matrix.getRowsCount()
                + " genomes; the largest is " + genomes.describe(asked, result.getMetric(), (int) Math.round(largest))
                + ".");
        run.summary().put(CORRECTED, corrected);
    }

    static ComputeDistancesResponse compute(Genomes genomes, Metric metric, boolean corrected, boolean withTerms) {
        var request = ComputeDistancesRequest.newBuilder()
                .addAllGenomes(genomes.list())
                .setMetric(metric)
                .setCorrected(corrected)
                .setWithTerms(withTerms);
        int count = genomes.list().size();
        int genes = Genomes.size(genomes.list().get(0));
        Memory.require(10.0 * count * count, "A matrix of " + count + " genomes");
        Workload rows = Workload.triangle(count, SECONDS_A_GENE * genes, 2 * SECONDS_A_GENE * genes * count);
        var whole = ComputeDistancesResponse.newBuilder();
        genomes.locating(() -> genomes.run()
                        .spread(
                                RearrangementSteps.DISTANCES,
                                rows,
                                block -> request.setFirstRow(block.first())
                                        .setRowCount(block.count())
                                        .build()))
                .forEach(whole::mergeFrom);
        return whole.build();
    }

    private static void writeTerms(TextOutput out, ComputeDistancesResponse result) {
        var table = new Table(out, "first", "second", "distance", "breakpoints", "cycles", "hurdles", "fortress");
        int pair = 0;
        for (DistanceRow row : result.getMatrix().getRowsList()) {
            for (int column = 0; column < row.getDistancesCount(); column++) {
                DistanceTerms terms = result.getTerms(pair++);
                table.text(result.getMatrix().getRows(column).getName())
                        .text(row.getName())
                        .number(row.getDistances(column));
                table.integer(terms.getBreakpoints())
                        .integer(terms.getCycles())
                        .integer(terms.getHurdles())
                        .integer(terms.getFortress() ? 1 : 0);
            }
        }
    }
}
