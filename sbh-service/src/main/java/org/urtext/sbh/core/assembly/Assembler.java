package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.consensus.Circles;
import org.urtext.sbh.core.consensus.Draft;
import org.urtext.sbh.core.consensus.Polisher;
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
    private static final int HIGHEST_ASSUMED_QUALITY = 30;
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
        List<Read> reads = withQualities(trimmed.reads(), errors);

        control.progress("laying out reads", 0, 0);
        var work = new Work(budget, control);
        var tolerance = new Tolerance(errors.usualRate());
        Constraints constraints = Constraints.of(graph, options.layouts().constraints(), reads, work);
        BitSet aside = DeadEnds.of(constraints.problem(), constraints.named(), control);
        Problem problem = DeadEnds.without(constraints.problem(), aside);
        var solver = new LayoutSolver(options.layouts(), constraints.ties(), tolerance);
        LayoutSolver.Solved solved = solver.solve(problem, work).orElseThrow(Constraints::contradictoryStrands);
        List<LayoutSolver.Alternate> alternates = solver.alternates(problem, solved.layout(), budget, control);
        Layout chosen = choose(solved.layout(), alternates);
        List<Fork> forks = Fork.in(problem, chosen.edges(), tolerance);
        var edges = (BitSet) chosen.edges().clone();
        if (options.layouts().breaksAtForks()) {
            forks.forEach(fork -> edges.clear(fork.edge()));
        }

        Positions positions = Positions.ofLayout(graph, edges);
        boolean keepsAll = options.layouts().breaksAtForks()
                || !options.layouts().constraints().isEmpty();
        List<Drafts.Scored> drafts =
                reads.size() == 1 ? soleRead(reads.get(0)) : Drafts.of(graph, positions, reads, keepsAll);
        var contigs = new ArrayList<Assembly.Contig>();
        for (Drafts.Scored scored : drafts) {
            control.progress("finding the consensus", contigs.size(), drafts.size());
            Draft draft = oriented(scored.draft(), constraints.isReversed());
            Draft voted = options.letters()
                    .vote()
                    .map(vote -> TraceConsensus.of(draft, reads, graph, tolerance, vote, control))
                    .orElse(draft);
            boolean isStrandFixed = draft.places().stream()
                    .anyMatch(place -> constraints.isReversed().containsKey(place.read()));
            contigs.add(finish(voted, scored.score(), isStrandFixed, reads, errors));
        }
        contigs.sort(Comparator.comparingInt(contig -> -contig.consensus().length()));
        return new Assembly(
                contigs,
                trimmed,
                matching.saved(),
                matching.reused(),
                matching.likeRead(),
                aside,
                problem,
                solved,
                new Layout(edges, graph.weight(edges), solved.layout().bound()),
                positions,
                alternates,
                forks);
    }

    /** A read without qualities gets those that its overlaps suggest. */
    private static List<Read> withQualities(List<Read> reads, ErrorModel errors) {
        return IntStream.range(0, reads.size())
                .mapToObj(number -> {
                    Read read = reads.get(number);
                    if (read.hasQualities()) {
                        return read;
                    }
                    byte[] qualities = new byte[read.length()];
                    Arrays.fill(qualities, (byte) Math.min(
                            HIGHEST_ASSUMED_QUALITY,
                            Math.max(1, Math.round(-10 * StrictMath.log10(errors.errorRate(number))))));
                    return new Read(read.name(), read.letters(), qualities);
                })
                .toList();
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

    /** The strand that the user fixed, or else that of most reads, or else that of the first. */
    private static Draft oriented(Draft draft, Map<Integer, Boolean> isReversed) {
        int lead = draft.places().stream()
                .mapToInt(place -> place.isReversed() ? 1 : -1)
                .sum();
        boolean flips = draft.places().stream()
                .filter(place -> isReversed.containsKey(place.read()))
                .findFirst()
                .map(place -> !Boolean.valueOf(place.isReversed()).equals(isReversed.get(place.read())))
                .orElse(
                        lead == 0
                                ? Collections.min(draft.places(), Comparator.comparingInt(Placement::read))
                                        .isReversed()
                                : lead > 0);
        return flips ? draft.mirrored() : draft;
    }

    private Assembly.Contig finish(
            Draft rough, long score, boolean isStrandFixed, List<Read> reads, ErrorModel errors) {
        boolean polishes = options.letters().vote().isEmpty();
        var polisher = new Polisher(reads, rough.length(), control);
        Draft draft = polishes ? polisher.vote(rough) : rough;
        Optional<Span> lap = Circles.lap(draft.letters(), errors);
        int terminalRepeat = 0;
        if (lap.isPresent() && Circles.isTerminalRepeat(draft, lap.get())) {
            terminalRepeat = draft.length() - lap.get().length();
        } else if (lap.isPresent()) {
            draft = draft.circle(lap.get());
        }
        draft = polishes ? polisher.polish(draft) : draft;
        draft = draft.isCircular() ? Circles.rotated(draft, isStrandFixed) : draft;
        return new Assembly.Contig(polisher.finish(draft, options.letters().marksMixedSites()), score, terminalRepeat);
    }
}
