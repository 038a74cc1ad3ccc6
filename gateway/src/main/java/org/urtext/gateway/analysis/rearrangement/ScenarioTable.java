package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Adjacency;
import org.urtext.proto.rearrangement.v1.DcjOperation;
import org.urtext.proto.rearrangement.v1.Inversion;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.Scenario;

/** Writes scenarios, a step a row, in the user's gene names. */
final class ScenarioTable {
    private static final List<String> INVERSION_COLUMNS = List.of("step", "start", "end", "first_gene", "last_gene");
    private static final List<String> DCJ_COLUMNS = List.of("step", "cut", "second_cut", "joined", "second_joined");

    private final Table table;
    private final GeneNames names;

    /** {@code leading} names the columns that tell several scenarios apart. */
    ScenarioTable(TextOutput out, Metric metric, GeneNames names, String... leading) {
        this.names = names;
        table = new Table(
                out,
                Stream.concat(
                                Stream.of(leading),
                                (metric == Metric.METRIC_DCJ ? DCJ_COLUMNS : INVERSION_COLUMNS).stream())
                        .toList());
    }

    void add(Scenario scenario, String... leading) {
        int step = 0;
        for (Inversion inversion : scenario.getInversionsList()) {
            startRow(leading, ++step).integer(inversion.getStart()).integer(inversion.getEnd());
            gene(inversion.getFirstGene());
            gene(inversion.getLastGene());
        }
        for (DcjOperation operation : scenario.getOperationsList()) {
            startRow(leading, ++step);
            adjacencies(operation.getCutList());
            adjacencies(operation.getJoinedList());
        }
    }

    private Table startRow(String[] leading, int step) {
        for (String cell : leading) {
            table.text(cell);
        }
        return table.integer(step);
    }

    /** A negative number needs no guard against spreadsheets, as a negative name does. */
    private void gene(int gene) {
        if (names.areAllNumbers()) {
            table.integer(gene);
        } else {
            table.text(names.nameOf(gene));
        }
    }

    /** Each reads as (left right), with $ for the end of a chromosome. */
    private void adjacencies(List<Adjacency> adjacencies) {
        IntFunction<String> name = gene -> gene == 0 ? "$" : names.nameOf(gene);
        for (int i = 0; i < 2; i++) {
            table.text(
                    i < adjacencies.size()
                            ? "(" + name.apply(adjacencies.get(i).getLeft()) + " "
                                    + name.apply(adjacencies.get(i).getRight()) + ")"
                            : "");
        }
    }
}
