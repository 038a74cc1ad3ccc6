package org.urtext.gateway.analysis.phylo;

import org.urtext.gateway.analysis.Workload;
import org.urtext.proto.phylo.v1.Model;
import org.urtext.proto.phylo.v1.ReconstructRequestOrBuilder;

/** What the phylo steps that can be spread cost. The figures need only be right within a small factor. */
final class PhyloWorkloads {
    private static final double SECONDS_TO_READ_A_CELL = 1e-8;
    private static final double SECONDS_A_PAIR = 2e-6;
    private static final double SECONDS_A_PAIR_AND_SITE = 1e-9;

    /** For one multiplication in a pass over the tree, and for what else a pass does with a cell. */
    private static final double SECONDS_A_PRODUCT = 1e-9;

    private static final double SECONDS_A_CELL = 1e-7;
    private static final double PASSES_A_TREE_SEARCH = 100;

    private PhyloWorkloads() {}

    static Workload matrixRows(Sequences sequences) {
        return Workload.triangle(sequences.names().size(), secondsAPair(sequences), secondsToRead(sequences));
    }

    static Workload replicates(Sequences sequences, Model model, int count, boolean searchesTopology) {
        double taxa = sequences.names().size();
        double search = searchesTopology ? PASSES_A_TREE_SEARCH * sequences.cells() * secondsACell(model) : 0;
        return Workload.even(count, taxa * taxa / 2 * secondsAPair(sequences) + search, secondsToRead(sequences));
    }

    /** A time limit is for the search as a whole, so then there is one block. */
    static Workload columns(Sequences sequences, ReconstructRequestOrBuilder request) {
        double secondsAColumn = sequences.names().size() * secondsACell(request.getModel());
        double tablesOfBranches = 50 * secondsAColumn;
        return Workload.even(
                sequences.length(),
                request.getBudget().hasSeconds() ? 0 : secondsAColumn,
                secondsToRead(sequences) + tablesOfBranches);
    }

    private static double secondsToRead(Sequences sequences) {
        return SECONDS_TO_READ_A_CELL * sequences.cells();
    }

    private static double secondsAPair(Sequences sequences) {
        return SECONDS_A_PAIR + SECONDS_A_PAIR_AND_SITE * sequences.length();
    }

    private static double secondsACell(Model model) {
        int states = ModelOptions.states(model);
        return SECONDS_A_CELL + SECONDS_A_PRODUCT * states * states * Math.max(1, model.getCategories());
    }
}
