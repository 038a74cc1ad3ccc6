package org.urtext.sbh.core.assembly;

import java.util.BitSet;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.layout.Tolerance;
import org.urtext.sbh.core.overlap.ErrorModel;
import org.urtext.sbh.core.overlap.SeededMatches;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/**
 * Assembles reads of unknown strand, in the stages of Kececioglu (1991), <i>Exact and approximation algorithms for DNA
 * sequence reconstruction</i>, PhD dissertation, University of Arizona: overlaps, a layout of greatest weight, a consensus.
 * All but the layout take time linear in the bases; the layout has a budget.
 */
public final class Assembler {

    private static final int BYTES_A_BASE = 45;

    private final Options options;
    private final RunControl control;

    public Assembler(Options options, RunControl control) {
        this.options = options;
        this.control = control;
    }

    public static void requireMemory(long bases, int reads) {
        Memory.require((double) BYTES_A_BASE * bases + 2000.0 * reads, "Assembling " + bases + " bases");
    }

    public Assembly assemble(List<Read> whole, SearchBudget budget) {
        Trimmed trimmed = Trimmed.of(whole, options.trimming(), control);
        Matching matching = Matching.of(trimmed, options.overlaps(), control);
        ErrorModel errors = matching.errors();
        var graphs = new Graphs(trimmed, errors, options.overlaps(), control);
        OverlapGraph seeded =
                graphs.graph(options.trimming().isOn() ? graphs.cutReads(matching.matches()) : matching.matches());
        OverlapGraph graph = graphs.withEndOverlaps(seeded, read -> matching.likeRead()[read] == SeededMatches.KEPT);
        List<Read> reads = trimmed.reads();

        control.progress("laying out reads", 0, 0);
        var work = new Work(budget, control);
        var tolerance = new Tolerance(errors.usualRate());
        Constraints constraints = Constraints.of(graph, options.layouts().constraints(), reads, work);
        Problem problem = DeadEnds.without(constraints.problem(), constraints.named(), control);
        var solver = new LayoutSolver(options.layouts(), constraints.ties(), tolerance);
        LayoutSolver.Solved solved = solver.solve(problem, work).orElseThrow(Constraints::contradictoryStrands);
        List<LayoutSolver.Alternate> alternates = solver.alternates(problem, solved.layout(), budget, control);
        Layout chosen = choose(solved.layout(), alternates);
        List<Fork> forks = Fork.in(problem, chosen.edges(), tolerance);
        var edges = (BitSet) chosen.edges().clone();
        var cutAtForks = new BitSet();
        for (Fork fork : options.layouts().breaksAtForks() ? forks : List.<Fork>of()) {
            edges.clear(fork.edge());
            cutAtForks.set(graph.get(fork.edge()).sourceRead());
            cutAtForks.set(graph.get(fork.edge()).targetRead());
        }

        Positions positions = Positions.ofLayout(graph, edges);
        boolean keepsAll = options.layouts().breaksAtForks()
                || !options.layouts().constraints().isEmpty();
        List<Drafts.Scored> drafts =
                reads.size() == 1 ? soleRead(reads.get(0)) : Drafts.of(graph, positions, reads, keepsAll);
        List<Assembly.Contig> contigs = new Finishing(
                        options.letters(), reads, errors, constraints.isReversed(), cutAtForks, control)
                .contigs(drafts, graph, !keepsAll);
        return new Assembly(
                contigs,
                trimmed,
                matching.saved(),
                matching.reused(),
                matching.likeRead(),
                problem,
                solved,
                new Layout(edges, graph.weight(edges), solved.layout().bound()),
                positions,
                alternates,
                forks);
    }

    private Layout choose(Layout best, List<LayoutSolver.Alternate> alternates) {
        int rank = options.layouts().chosenAlternate();
        InputException.check(
                rank <= alternates.size(),
                "There is no alternate " + rank + "; these reads have "
                        + Words.count(alternates.size(), "alternate layout", "alternate layouts") + ".");
        return rank == 0 ? best : alternates.get(rank - 1).layout();
    }

    private static List<Drafts.Scored> soleRead(Read read) {
        return read.length() == 0
                ? List.of()
                : List.of(new Drafts.Scored(
                        new Draft(read.letters(), false, List.of(new Placement(0, new Span(0, read.length())))), 0));
    }
}
