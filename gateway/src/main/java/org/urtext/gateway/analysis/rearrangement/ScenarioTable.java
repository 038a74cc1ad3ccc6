package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Adjacency;
import org.urtext.proto.rearrangement.v1.DcjOperation;
import org.urtext.proto.rearrangement.v1.GeneBlock;
import org.urtext.proto.rearrangement.v1.Inversion;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.Scenario;

/** Writes scenarios, a step a row, in the user's gene names. */
final class ScenarioTable {
    private static final List<String> INVERSION_COLUMNS = List.of("step", "start", "end", "first_gene", "last_gene");
    private static final List<String> DCJ_COLUMNS = List.of("step", "cut", "second_cut", "joined", "second_joined");
    private static final List<String> INDEL_COLUMNS = List.of("event", "genes");

    private final Table table;
    private final GeneNames names;
    private final boolean hasIndels;
    private List<String> leading = List.of();
    private int step;

    /** {@code leading} names the columns that tell several scenarios apart. */
    ScenarioTable(TextOutput out, Metric metric, GeneNames names, String... leading) {
        this.names = names;
        hasIndels = Genomes.hasIndels(metric);
        boolean isDcj = metric == Metric.METRIC_DCJ || metric == Metric.METRIC_DCJ_INDEL;
        table = new Table(
                out,
                Stream.of(
                                List.of(leading),
                                isDcj ? DCJ_COLUMNS : INVERSION_COLUMNS,
                                hasIndels ? INDEL_COLUMNS : List.<String>of())
                        .flatMap(List::stream)
                        .toList());
    }

    void add(Scenario scenario, String... leadingCells) {
        leading = List.of(leadingCells);
        step = 0;
        scenario.getInsertionsList().forEach(block -> add("insertion", block));
        for (Inversion inversion : scenario.getInversionsList()) {
            startRow().integer(inversion.getStart()).integer(inversion.getEnd());
            gene(inversion.getFirstGene());
            gene(inversion.getLastGene());
            endRow("inversion", GeneBlock.getDefaultInstance());
        }
        scenario.getDeletionsList().forEach(block -> add("deletion", block));
        for (DcjOperation operation : scenario.getOperationsList()) {
            startRow();
            adjacencies(operation.getCutList());
            adjacencies(operation.getJoinedList());
            if (operation.hasInserted()) {
                endRow("insertion", operation.getInserted());
            } else {
                endRow(operation.hasDeleted() ? "deletion" : "dcj", operation.getDeleted());
            }
        }
    }

    private void add(String event, GeneBlock block) {
        startRow().integer(block.getStart()).integer(block.getStart() + block.getGenesCount() - 1L);
        gene(block.getGenes(0));
        gene(block.getGenes(block.getGenesCount() - 1));
        endRow(event, block);
    }

    private Table startRow() {
        leading.forEach(table::text);
        return table.integer(++step);
    }

    private void endRow(String event, GeneBlock block) {
        if (hasIndels) {
            table.text(event)
                    .text(IntStream.range(0, block.getGenesCount())
                            .mapToObj(index -> name(
                                    block.getGenes(index), index < block.getCopiesCount() ? block.getCopies(index) : 0))
                            .collect(Collectors.joining(
                                    " ", block.getGenesCount() > 0 ? "(" : "", block.getGenesCount() > 0 ? ")" : "")));
        }
    }

    /** A negative number needs no guard against spreadsheets, as a negative name does. */
    private void gene(int gene) {
        if (names.areAllNumbers()) {
            table.integer(gene);
        } else {
            table.text(names.nameOf(gene));
        }
    }

    /** No gene's own name holds a '#'. */
    private String name(int gene, int copy) {
        return gene == 0 ? "$" : names.nameOf(gene) + (copy == 0 ? "" : "#" + copy);
    }

    /** Each reads as (left right), with $ for the end of a chromosome. */
    private void adjacencies(List<Adjacency> adjacencies) {
        for (Adjacency each : adjacencies) {
            table.text("(" + name(each.getLeft(), each.getLeftCopy()) + " " + name(each.getRight(), each.getRightCopy())
                    + ")");
        }
        for (int empty = adjacencies.size(); empty < 2; empty++) {
            table.text("");
        }
    }
}
