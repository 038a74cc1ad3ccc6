package org.urtext.sbh.core.positional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.Balance;
import org.urtext.sbh.core.euler.DeBruijnGraph;
import org.urtext.sbh.core.euler.EulerianSolver;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.Unitigs;
import org.urtext.sbh.core.spectrum.Placements;

/** Counts and lists the sequences in which each k-mer has one of its allowed positions, by the best method that applies. */
public final class PositionalSolver {
    /** Up to this distance between a copy's first and last position, gaps between them do the intervals' method no harm. */
    private static final int WIDEST_WITH_GAPS = 32;

    private static final double SHARE_OF_A_TRY = 0.3;

    private PositionalSolver() {}

    /** The unitigs are those of the spectrum's counts. */
    public static Reconstruction solve(
            Placements spectrum, Unitigs unitigs, int wanted, Work work, RunControl control) {
        if (spectrum.size() > 2 && spectrum.all(copy -> spectrum.choices(copy) == spectrum.size())) {
            return EulerianSolver.solve(unitigs, wanted, work, control);
        }
        List<Fault> faults = Stream.concat(
                        PositionFaults.uncovered(spectrum).stream(), new Balance(unitigs).faults().stream())
                .limit(Fault.MOST_REPORTED)
                .toList();
        if (!faults.isEmpty()) {
            return Reconstruction.impossible(methodFor(spectrum), faults);
        }
        control.progress("placing k-mers", 0, 0);
        return withoutSearch(spectrum, unitigs.graph(), wanted, work, control)
                .orElseGet(() -> search(spectrum, unitigs.graph(), wanted, work, control));
    }

    private static Reconstruction.Method methodFor(Placements spectrum) {
        if (TwoPositionSolver.applies(spectrum)) {
            return Reconstruction.Method.TWO_POSITIONS;
        }
        return spectrum.all(copy ->
                        spectrum.isInterval(copy) || spectrum.last(copy) - spectrum.first(copy) < WIDEST_WITH_GAPS)
                ? Reconstruction.Method.INTERVALS
                : Reconstruction.Method.SEARCH;
    }

    private static Optional<Reconstruction> withoutSearch(
            Placements spectrum, DeBruijnGraph graph, int wanted, Work work, RunControl control) {
        return switch (methodFor(spectrum)) {
            case TWO_POSITIONS -> Optional.of(TwoPositionSolver.solve(spectrum, wanted, control));
            case INTERVALS ->
                IntervalSolver.solve(new Copies(spectrum, graph), wanted, work.share(SHARE_OF_A_TRY), control);
            case EULERIAN, SEARCH -> Optional.empty();
        };
    }

    /** What propagation leaves is often within reach of the exact methods. */
    private static Reconstruction search(
            Placements spectrum, DeBruijnGraph graph, int wanted, Work work, RunControl control) {
        Propagation.Outcome outcome = Propagation.narrow(spectrum, work.share(SHARE_OF_A_TRY), control);
        if (outcome.fault().isPresent()) {
            return Reconstruction.impossible(
                    Reconstruction.Method.SEARCH, List.of(outcome.fault().get()));
        }
        Placements narrowed = outcome.spectrum();
        Optional<Reconstruction> exact = Arrays.equals(narrowed.ranges(), spectrum.ranges())
                ? Optional.empty()
                : withoutSearch(narrowed, graph, wanted, work, control);
        return exact.map(result -> new Reconstruction(
                        Reconstruction.Method.SEARCH, result.count(), result.sequences(), result.faults()))
                .orElseGet(() -> Backtracking.solve(new Copies(narrowed, graph), wanted, work, control));
    }
}
