package org.urtext.sbh.core.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.layout.BranchingSearch;
import org.urtext.sbh.core.layout.EndMatching;
import org.urtext.sbh.core.layout.GreedyLayout;
import org.urtext.sbh.core.layout.Layout;
import org.urtext.sbh.core.layout.MatchingSearch;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.layout.Overlap;
import org.urtext.sbh.core.layout.OverlapGraph;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.layout.Problem;
import org.urtext.sbh.core.layout.Tolerance;

/** Finds the best layout with the chosen solver, and alternates that each hold an overlap that no earlier one agrees with. */
public record LayoutSolver(Options.Layouts options, List<Orientation.Tie> ties, Tolerance tolerance) {
    private static final double SHARE_OF_AN_ALTERNATE = 0.04;

    /** Where strands were chosen first, {@code orientation} says how, and the layout's bound is still that of all strands. */
    public record Solved(Layout layout, Optional<Orientation> orientation, boolean isBestForItsStrands) {}

    /** {@code forced} is the overlap that makes it differ. */
    public record Alternate(Layout layout, Overlap forced) {}

    Optional<Solved> solve(Problem problem, Work work) {
        if (options.solver() != Options.Solver.BRANCHING && ties.isEmpty()) {
            Layout layout = unoriented(problem, work);
            return Optional.of(new Solved(layout, Optional.empty(), layout.isOptimal()));
        }
        OverlapGraph graph = problem.graph();
        List<Orientation.Tie> all = Stream.concat(
                        ties.stream(), graph.overlaps(problem.forced()).stream().map(Orientation::tieOf))
                .toList();
        return Orientation.of(problem, all, options.orientationNodes(), work).map(orientation -> {
            Layout layout = options.solver() == Options.Solver.BRANCHING
                    ? BranchingSearch.solve(problem, orientation.reversed(), tolerance, work)
                    : unoriented(
                            problem.keeping(edge -> Orientation.agrees(graph.get(edge), orientation.reversed())), work);
            long bound = graph.weight(new EndMatching(graph, work).of(problem));
            return new Solved(
                    new Layout(layout.edges(), layout.weight(), bound), Optional.of(orientation), layout.isOptimal());
        });
    }

    private Layout unoriented(Problem problem, Work work) {
        return options.solver() == Options.Solver.GREEDY
                ? GreedyLayout.solve(problem)
                : MatchingSearch.solve(problem, true, work);
    }

    /** The strongly independent alternates of Kececioglu (1991, section 5.5.1), heaviest first. */
    List<Alternate> alternates(Problem problem, Layout best, SearchBudget budget, RunControl control) {
        OverlapGraph graph = problem.graph();
        var seen = new ArrayList<>(List.of(Positions.ofLayout(graph, best.edges())));
        var alternates = new ArrayList<Alternate>();
        int wanted = options.alternates();
        for (int edge :
                graph.heaviestFirst(problem.open().filter(at -> !graph.get(at).contains()))) {
            Overlap overlap = graph.get(edge);
            if (alternates.size() < wanted
                    && seen.get(0).isPlaced(overlap.sourceRead())
                    && seen.get(0).isPlaced(overlap.targetRead())
                    && seen.stream().noneMatch(positions -> positions.agreesWith(overlap, tolerance))
                    && problem.forcing(edge).isFeasible()) {
                control.progress("finding alternate layouts", alternates.size(), wanted);
                solve(problem.forcing(edge), new Work(budget.share(SHARE_OF_AN_ALTERNATE), control))
                        .ifPresent(solved -> {
                            alternates.add(new Alternate(solved.layout(), overlap));
                            seen.add(Positions.ofLayout(graph, solved.layout().edges()));
                        });
            }
        }
        alternates.sort(
                Comparator.comparingLong(alternate -> -alternate.layout().weight()));
        return alternates;
    }
}
