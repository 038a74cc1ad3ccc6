package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import org.urtext.common.core.Memory;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.analysis.Workload;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.matrix.PhylipMatrix;
import org.urtext.gateway.format.matrix.TableMatrix;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.common.v1.DistanceMatrix;
import org.urtext.proto.common.v1.DistanceRow;
import org.urtext.proto.rearrangement.v1.ComputeDistancesRequest;
import org.urtext.proto.rearrangement.v1.ComputeDistancesResponse;
import org.urtext.proto.rearrangement.v1.DistanceTerms;
import org.urtext.proto.rearrangement.v1.IndelTerms;
import org.urtext.proto.rearrangement.v1.Metric;

/** {@code rearrangement distances}. */
public final class GenomeDistances {
    static final ResultFile MATRIX = new ResultFile("distances.phy", "The distances, as a square PHYLIP matrix.");

    private static final String CORRECTED = "corrected";
    private static final String SCALED = "scaled";
    private static final Parameter<String> METRIC = Genomes.metricOption(
            "inversion", "breakpoint", "unsigned-breakpoint", "dcj", "inversion-indel", "dcj-indel", CORRECTED, SCALED);
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(2000, "With indels: the work for each pair, in thousands of visits to a gene.");
    private static final ResultFile TABLE = new ResultFile("distances.tsv", "The same as a table.");
    private static final ResultFile TERMS = new ResultFile(
            "pairs.tsv",
            "Up to 1,000 genomes: the terms of each inversion distance, or the bound on each with indels.");
    private static final int MOST_WITH_TERMS = 1000;

    /** To compare two genomes. */
    private static final double SECONDS_A_GENE = 3e-8;

    private static final double SECONDS_A_GENE_WITH_INDELS = 1e-5;

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "distances",
            "How many rearrangements lie between these genomes?",
            "Counts the fewest rearrangements between each pair of genomes, or estimates the true number.",
            "examples/human-mouse-x.txt --metric breakpoint",
            Analysis.join(
                    GenomeInput.PARAMETERS,
                    List.of(METRIC),
                    CopyParameters.PARAMETERS,
                    List.of(SearchOptions.SEED, BUDGET)),
            List.of(RearrangementSteps.DISTANCES),
            List.of(MATRIX, TABLE, TERMS, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GenomeDistances::run);

    private GenomeDistances() {}

    private static void run(Run run) {
        Genomes genomes =
                new GenomeInput(run).screened(OddGenomes.Policy.KEEP_RELATED).genomes();
        String name = run.arguments().find(METRIC).orElse("");
        boolean corrected = name.equals(CORRECTED) || name.equals(SCALED);
        Metric asked = corrected ? Metric.METRIC_UNSPECIFIED : genomes.metric(METRIC);
        ComputeDistancesResponse result = compute(
                genomes,
                ComputeDistancesRequest.newBuilder()
                        .setMetric(asked)
                        .setCorrected(name.equals(CORRECTED))
                        .setScaled(name.equals(SCALED))
                        .setWithTerms(!corrected && genomes.list().size() <= MOST_WITH_TERMS)
                        .setBudget(SearchOptions.read(run.arguments(), BUDGET)));
        DistanceMatrix matrix = result.getMatrix();
        run.write(MATRIX, out -> PhylipMatrix.write(out, matrix, corrected));
        run.draw(() -> Pictures.heatMap(matrix, Genomes.unit(result.getMetric()) + "s"));
        run.write(TABLE, out -> TableMatrix.write(out, matrix));
        if (result.getTermsCount() + result.getIndelTermsCount() > 0) {
            run.write(TERMS, out -> writeTerms(out, result));
        }
        double largest = matrix.getRowsList().stream()
                .flatMap(row -> row.getDistancesList().stream())
                .mapToDouble(Double::doubleValue)
                .max()
                .orElseThrow();
        long unproven =
                result.getUnprovenList().stream().mapToLong(Integer::longValue).sum();
        run.answer((corrected ? "Estimated distances" : unproven == 0 ? "Exact distances" : "Distances") + " between "
                + matrix.getRowsCount()
                + " genomes" + (unproven == 0 || corrected ? "" : ", " + unproven + " of them not proven least")
                + "; the largest is " + genomes.describe(asked, result.getMetric(), (int) Math.round(largest)) + ".");
        run.summary().put(CORRECTED, corrected);
        if (!corrected) {
            run.summary().put("optimal", unproven == 0).put("unprovenPairs", unproven);
        }
    }

    /** Adds the genomes and the options for copies to the request. */
    static ComputeDistancesResponse compute(Genomes genomes, ComputeDistancesRequest.Builder request) {
        Arguments arguments = genomes.run().arguments();
        request.addAllGenomes(genomes.list())
                .setCopies(CopyParameters.read(arguments))
                .setSeed(arguments.get(SearchOptions.SEED));
        int count = genomes.list().size();
        int genes = Genomes.size(genomes.list().get(0));
        Memory.require(10.0 * count * count, "A matrix of " + count + " genomes");
        Workload rows = Workload.triangle(
                count,
                (Genomes.haveSameCounts(genomes.list()) ? SECONDS_A_GENE : SECONDS_A_GENE_WITH_INDELS) * genes,
                2 * SECONDS_A_GENE * genes * count);
        var whole = ComputeDistancesResponse.newBuilder();
        genomes.locating(() -> genomes.run()
                        .spread(
                                RearrangementSteps.DISTANCES,
                                rows,
                                block -> request.setFirstRow(block.first())
                                        .setRowCount(block.count())
                                        .build()))
                .forEach(whole::mergeFrom);
        if (Genomes.hasIndels(whole.getMetric())) {
            CopyParameters.report(genomes, (row, column) ->
                    (int) whole.getMatrix().getRows(row).getDistances(column));
        }
        return whole.build();
    }

    private static void writeTerms(TextOutput out, ComputeDistancesResponse result) {
        boolean hasIndels = Genomes.hasIndels(result.getMetric());
        Table table = hasIndels
                ? new Table(out, "first", "second", "distance", "lower_bound", "matched", "cover_mean")
                : new Table(out, "first", "second", "distance", "breakpoints", "cycles", "hurdles", "fortress");
        int pair = 0;
        for (DistanceRow row : result.getMatrix().getRowsList()) {
            for (int column = 0; column < row.getDistancesCount(); column++) {
                table.text(result.getMatrix().getRows(column).getName())
                        .text(row.getName())
                        .number(row.getDistances(column));
                if (hasIndels) {
                    IndelTerms terms = result.getIndelTerms(pair++);
                    table.integer(terms.getLowerBound())
                            .integer(terms.getMatched())
                            .number(terms.getMeanDistance());
                } else {
                    DistanceTerms terms = result.getTerms(pair++);
                    table.integer(terms.getBreakpoints())
                            .integer(terms.getCycles())
                            .integer(terms.getHurdles())
                            .integer(terms.getFortress() ? 1 : 0);
                }
            }
        }
    }
}
