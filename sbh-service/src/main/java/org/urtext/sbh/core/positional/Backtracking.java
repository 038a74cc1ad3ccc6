package org.urtext.sbh.core.positional;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.SolutionCount;
import org.urtext.sbh.core.spectrum.Placements;

/**
 * Positional reconstruction with any sets of positions, which is NP-complete from three a k-mer (Ben-Dor, Pe'er, Shamir
 * and Sharan 2001). It tries letters from left to right, in exponential time at worst. Which copy of a k-mer stands where
 * is left to a bipartite matching, so that each sequence is met once.
 */
final class Backtracking {
    private static final int NONE = -1;
    private static final int COST_OF_A_TRY = 150;
    /** So many tries a position are not charged for, so that a sequence that needs no search is found. */
    private static final int FREE_TRIES = 8;

    private final Copies copies;
    private final Placements spectrum;
    private final Work work;
    private final int[] copyAt;
    private final int[] positionOf;

    private Backtracking(Copies copies, Work work) {
        this.copies = copies;
        this.work = work;
        spectrum = copies.spectrum;
        copyAt = new int[spectrum.size()];
        positionOf = new int[spectrum.size()];
        Arrays.fill(positionOf, NONE);
    }

    static Reconstruction solve(Copies copies, int wanted, Work work, RunControl control) {
        control.progress("searching", 0, 0);
        return new Backtracking(copies, work).search(wanted);
    }

    private Reconstruction search(int wanted) {
        int size = spectrum.size();
        int[] firstEdges = copies.edgesFrom(Copies.START);
        int[] tried = new int[size + 1];
        var sequences = new ArrayList<String>();
        long found = 0;
        long freeTries = (long) FREE_TRIES * size;
        int furthest = 0;
        int position = 0;
        while (position >= 0
                && (work.spend(--freeTries < 0 ? COST_OF_A_TRY : 1) || (freeTries >= 0 && work.hasTime()))) {
            if (position == size && found++ < wanted) {
                Reconstruction.toList(wanted, BigInteger.valueOf(found), Spelling.length(spectrum));
                sequences.add(Spelling.spell(spectrum, at -> spectrum.kmers()[copyAt[at]]));
            }
            int edge = position == size ? NONE : candidate(position, tried[position]++, firstEdges);
            if (edge == NONE) {
                if (--position >= 0) {
                    positionOf[copyAt[position]] = NONE;
                }
            } else if (place(edge, position)) {
                tried[++position] = 0;
                furthest = Math.max(furthest, position);
            }
        }
        if (found == 0 && position < 0) {
            return Reconstruction.impossible(
                    Reconstruction.Method.SEARCH, List.of(PositionFaults.noPath(spectrum, furthest)));
        }
        var count = new SolutionCount(BigInteger.valueOf(found), position < 0);
        return new Reconstruction(Reconstruction.Method.SEARCH, count, sequences, List.of());
    }

    private int candidate(int position, int rank, int[] firstEdges) {
        if (position == 0) {
            return rank < firstEdges.length ? firstEdges[rank] : NONE;
        }
        int vertex = copies.graph.head(copies.edge(copyAt[position - 1]));
        int edge = copies.graph.firstEdge(vertex) + rank;
        return edge < copies.graph.firstEdge(vertex + 1) ? edge : NONE;
    }

    private boolean place(int edge, int position) {
        if (!fill(edge, position)) {
            return false;
        }
        for (int at = copies.byLast.start(position); at < copies.byLast.end(position); at++) {
            int copy = copies.byLast.item(at);
            if (positionOf[copy] == NONE && !rescue(copy, position)) {
                positionOf[copyAt[position]] = NONE;
                return false;
            }
        }
        return true;
    }

    /** Finds a copy for a position, moving others of the same k-mer along an augmenting path if it must. */
    private boolean fill(int edge, int position) {
        var wantedAt = new Int2IntOpenHashMap(2);
        var queue = IntArrayList.of(position);
        for (int next = 0; next < queue.size(); next++) {
            for (int copy : copies.allowedAt(edge, queue.getInt(next), work)) {
                if (positionOf[copy] == NONE) {
                    int moving = copy;
                    int to = queue.getInt(next);
                    while (to != position) {
                        int displaced = copyAt[to];
                        put(moving, to);
                        moving = displaced;
                        to = wantedAt.get(displaced);
                    }
                    put(moving, position);
                    return true;
                }
                if (!wantedAt.containsKey(copy)) {
                    wantedAt.put(copy, queue.getInt(next));
                    queue.add(positionOf[copy]);
                }
            }
        }
        return false;
    }

    /** Finds a place for a copy whose positions have run out, by freeing one that still has some ahead. */
    private boolean rescue(int overdue, int position) {
        int[] placed = copies.of(copies.edge(overdue))
                .filter(copy -> positionOf[copy] != NONE)
                .toArray();
        var displacedBy = new Int2IntOpenHashMap(2);
        var queue = IntArrayList.of(overdue);
        for (int next = 0; next < queue.size(); next++) {
            work.spend(4L * placed.length);
            for (int copy : placed) {
                if (displacedBy.containsKey(copy) || !spectrum.allows(queue.getInt(next), positionOf[copy])) {
                    continue;
                }
                displacedBy.put(copy, queue.getInt(next));
                queue.add(copy);
                if (spectrum.last(copy) > position) {
                    int vacant = positionOf[copy];
                    positionOf[copy] = NONE;
                    for (int moving = copy; moving != overdue; ) {
                        moving = displacedBy.get(moving);
                        int left = positionOf[moving];
                        put(moving, vacant);
                        vacant = left;
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private void put(int copy, int position) {
        copyAt[position] = copy;
        positionOf[copy] = position;
    }
}
