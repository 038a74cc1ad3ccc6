package org.urtext.sbh.core.positional;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.SolutionCount;
import org.urtext.sbh.core.spectrum.Placements;

/**
 * Positional reconstruction where each copy's positions lie within a short interval.
 *
 * <p>The dynamic programme of Ben-Dor, Pe'er, Shamir and Sharan (2001), J. Comput. Biol. 8:361-371, over the reachable
 * states alone: a vertex, and the copies whose interval has begun but which are not yet used. It takes O(m w^1.5 4^w) time
 * at worst for m k-mers and width w. To count sequences and not assignments of equal copies, a state here holds every
 * set of copies that its prefixes can leave. Where all positions are intervals, that is always one set.
 */
final class IntervalSolver {
    private static final Reconstruction.Method METHOD = Reconstruction.Method.INTERVALS;
    private static final int COST_OF_A_SET = 300;
    /** So many sets a position are not charged for, so that an easy spectrum of any length is solved. */
    private static final int FREE_SETS = 2;

    private static final int BYTES_A_SET = 250;
    private static final int MOVES_A_CLAIM = 1 << 18;
    private static final long MOST_BYTES_A_POSITION = 64 << 20;

    /** Each set has a bit for the slot of every waiting copy. */
    private record State(int vertex, Set<BitSet> waiting) {}

    private final Copies copies;
    private final Placements spectrum;
    private final Work work;
    private final int[] slots;
    private final BitSet takenSlots = new BitSet();

    /** The moves out of each state, in alphabetical order. States are numbered position by position. */
    private final IntArrayList firstMove = new IntArrayList();

    private final IntArrayList moveEdges = new IntArrayList();
    private final IntArrayList moveTargets = new IntArrayList();
    private List<State> states = List.of(new State(Copies.START, Set.of(new BitSet())));
    private List<BigInteger> prefixes = List.of(BigInteger.ONE);

    private IntervalSolver(Copies copies, Work work) {
        this.copies = copies;
        this.work = work;
        spectrum = copies.spectrum;
        slots = new int[spectrum.size()];
    }

    /** Empty if there are too many states for the budget. */
    static Optional<Reconstruction> solve(Copies copies, int wanted, Work work, RunControl control) {
        var solver = new IntervalSolver(copies, work);
        int size = copies.spectrum.size();
        int claimedMoves = 0;
        for (int position = 0; position < size; position++) {
            if (position % 1024 == 0 || solver.moveEdges.size() > claimedMoves + MOVES_A_CLAIM) {
                claimedMoves = solver.moveEdges.size();
                control.progress("placing k-mers", position, size);
                Memory.require(120.0 * size + 24.0 * claimedMoves, "Placing k-mers in their intervals");
            }
            if (!solver.advance(position)) {
                return Optional.empty();
            }
            if (solver.states.isEmpty()) {
                return Optional.of(
                        Reconstruction.impossible(METHOD, List.of(PositionFaults.noPath(copies.spectrum, position))));
            }
        }
        return Optional.of(solver.list(wanted, control));
    }

    private boolean advance(int position) {
        var arriving = new BitSet();
        copies.byFirst.items(position).forEach(copy -> {
            slots[copy] = takenSlots.nextClearBit(0);
            takenSlots.set(slots[copy]);
            arriving.set(slots[copy]);
        });
        var due = new BitSet();
        copies.byLast.items(position).forEach(copy -> due.set(slots[copy]));

        var numbers = new LinkedHashMap<State, Integer>();
        var counts = new ArrayList<BigInteger>();
        int firstNumber = firstMove.size() + states.size();
        int setBytes = BYTES_A_SET + takenSlots.length() / Byte.SIZE;
        long sets = 0;
        for (int from = 0; from < states.size(); from++) {
            firstMove.add(moveEdges.size());
            BigInteger count = prefixes.get(from);
            for (int edge : copies.edgesFrom(states.get(from).vertex())) {
                Set<BitSet> waiting = take(states.get(from), edge, position, arriving, due);
                if (waiting.isEmpty()) {
                    continue;
                }
                sets += waiting.size();
                long cost = (long) waiting.size() * (COST_OF_A_SET + takenSlots.length() / 16) + count.bitLength() / 16;
                if ((sets > FREE_SETS && !work.spend(cost)) || sets * setBytes > MOST_BYTES_A_POSITION) {
                    return false;
                }
                int to = numbers.computeIfAbsent(new State(copies.graph.head(edge), waiting), state -> counts.size());
                if (to == counts.size()) {
                    counts.add(count);
                } else {
                    counts.set(to, counts.get(to).add(count));
                }
                moveEdges.add(edge);
                moveTargets.add(firstNumber + to);
            }
        }
        takenSlots.andNot(due);
        states = List.copyOf(numbers.keySet());
        prefixes = counts;
        return true;
    }

    /** The sets that can be left by putting a copy of an edge at a position, with no copy overdue. */
    private Set<BitSet> take(State state, int edge, int position, BitSet arriving, BitSet due) {
        IntArrayList allowed = copies.allowedAt(edge, position, work);
        if (allowed.isEmpty()) {
            return Set.of();
        }
        var results = new HashSet<BitSet>(2);
        for (BitSet before : state.waiting()) {
            var waiting = (BitSet) before.clone();
            waiting.or(arriving);
            var tried = new IntArrayList(1);
            for (int copy : allowed) {
                // Using a copy with fewer positions ahead of it leaves more open.
                if (waiting.get(slots[copy])
                        && tried.intStream().noneMatch(earlier -> spectrum.isWithin(earlier, copy, position))) {
                    tried.add(copy);
                    var after = (BitSet) waiting.clone();
                    after.clear(slots[copy]);
                    if (!after.intersects(due)) {
                        results.add(after);
                    }
                }
            }
        }
        return results;
    }

    private Reconstruction list(int wanted, RunControl control) {
        BigInteger count = prefixes.stream().reduce(BigInteger.ZERO, BigInteger::add);
        int listed = Reconstruction.toList(wanted, count, Spelling.length(spectrum));
        BitSet alive = statesThatReachTheEnd();
        int[] moves = new int[spectrum.size()];
        var sequences = new ArrayList<String>();
        int position = 0;
        int move = 0;
        while (sequences.size() < listed) {
            int state = position == 0 ? 0 : moveTargets.getInt(moves[position - 1]);
            if (position == moves.length) {
                control.progress("listing sequences", sequences.size(), listed);
                sequences.add(Spelling.spell(spectrum, at -> copies.graph.kmer(moveEdges.getInt(moves[at]))));
                move = moves[--position] + 1;
            } else if (move == firstMove.getInt(state + 1)) {
                move = moves[--position] + 1;
            } else if (alive.get(moveTargets.getInt(move))) {
                moves[position++] = move;
                move = position < moves.length ? firstMove.getInt(moveTargets.getInt(move)) : move;
            } else {
                move++;
            }
        }
        return new Reconstruction(METHOD, SolutionCount.exactly(count), sequences, List.of());
    }

    private BitSet statesThatReachTheEnd() {
        int firstEnd = firstMove.size();
        firstMove.add(moveEdges.size());
        var alive = new BitSet();
        alive.set(firstEnd, firstEnd + states.size());
        for (int state = firstEnd - 1; state >= 0; state--) {
            for (int move = firstMove.getInt(state); move < firstMove.getInt(state + 1); move++) {
                if (alive.get(moveTargets.getInt(move))) {
                    alive.set(state);
                }
            }
        }
        return alive;
    }
}
