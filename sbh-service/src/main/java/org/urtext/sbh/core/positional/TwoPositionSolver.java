package org.urtext.sbh.core.positional;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.DisjointSets;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.RunControl;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.SolutionCount;
import org.urtext.sbh.core.spectrum.Placements;

/**
 * Positional reconstruction with at most two positions for each copy of a k-mer.
 *
 * <p>The method of Ben-Dor, Pe'er, Shamir and Sharan (2001), J. Comput. Biol. 8:361-371. Once the positions with a single
 * candidate are settled, every other has exactly two, and all constraints say that two choices are equivalent. Union and
 * find decides them in all but linear time. Each free class of choices that changes a letter doubles the count.
 */
final class TwoPositionSolver {
    private static final Reconstruction.Method METHOD = Reconstruction.Method.TWO_POSITIONS;

    private final Placements spectrum;
    private final RunControl control;
    private final int size;
    /** Choice 2p or 2p + 1 puts this k-mer at position p. A settled position has the same under both. */
    private final long[] choices;

    private final BitSet open = new BitSet();
    private final DisjointSets equivalent;
    /** A choice that is always made; its opposite never is. */
    private final int always;

    private TwoPositionSolver(Placements spectrum, RunControl control) {
        this.spectrum = spectrum;
        this.control = control;
        size = spectrum.size();
        choices = new long[2 * size];
        equivalent = new DisjointSets(2 * size + 2);
        always = 2 * size;
    }

    static boolean applies(Placements spectrum) {
        return spectrum.all(copy -> spectrum.choices(copy) <= 2);
    }

    static Reconstruction solve(Placements spectrum, int wanted, RunControl control) {
        var solver = new TwoPositionSolver(spectrum, control);
        var settled = new BitSet();
        return solver.settle(settled)
                .or(() -> solver.link(settled))
                .map(fault -> Reconstruction.impossible(METHOD, List.of(fault)))
                .orElseGet(() -> solver.list(wanted));
    }

    /** Gives each position with one candidate to that copy. Exclusive-or keeps the last candidate without a list. */
    private Optional<Fault> settle(BitSet settledCopies) {
        int[] candidates = new int[size];
        int[] sole = new int[size];
        for (int copy = 0; copy < size; copy++) {
            candidates[spectrum.first(copy)]++;
            sole[spectrum.first(copy)] ^= copy;
            if (spectrum.last(copy) != spectrum.first(copy)) {
                candidates[spectrum.last(copy)]++;
                sole[spectrum.last(copy)] ^= copy;
            }
        }
        open.set(0, size);
        var queue = new IntArrayList(size);
        IntStream.range(0, size).filter(position -> candidates[position] <= 1).forEach(queue::add);
        for (int next = 0; next < queue.size(); next++) {
            int position = queue.getInt(next);
            if (candidates[position] == 0) {
                return Optional.of(PositionFaults.noPath(spectrum, position));
            }
            int copy = sole[position];
            settledCopies.set(copy);
            open.clear(position);
            choices[2 * position] = spectrum.kmers()[copy];
            choices[2 * position + 1] = spectrum.kmers()[copy];
            int other = spectrum.first(copy) + spectrum.last(copy) - position;
            if (other != position) {
                sole[other] ^= copy;
                if (--candidates[other] == 1) {
                    queue.add(other);
                }
            }
        }
        control.checkpoint();
        return Optional.empty();
    }

    private Optional<Fault> link(BitSet settledCopies) {
        var hasOne = new BitSet();
        for (int copy = settledCopies.nextClearBit(0); copy < size; copy = settledCopies.nextClearBit(copy + 1)) {
            // The copies that are left form cycles of even length with the positions, so these cannot conflict.
            equate(offer(copy, spectrum.first(copy), hasOne), offer(copy, spectrum.last(copy), hasOne) ^ 1);
        }
        control.checkpoint();
        for (int position = 1; position < size; position++) {
            if (!linkNeighbours(2 * position - 2, 2 * position)) {
                return Optional.of(PositionFaults.noPath(spectrum, position));
            }
        }
        return Optional.empty();
    }

    private int offer(int copy, int position, BitSet hasOne) {
        int choice = 2 * position + (hasOne.get(position) ? 1 : 0);
        hasOne.set(position);
        choices[choice] = spectrum.kmers()[copy];
        return choice;
    }

    private boolean linkNeighbours(int left, int right) {
        boolean holds = true;
        for (int side = 0; side < 2; side++) {
            boolean fitsFirst = overlaps(left + side, right);
            boolean fitsSecond = overlaps(left + side, right + 1);
            if (!fitsFirst && !fitsSecond) {
                holds &= equate(left + side, always ^ 1);
            }
            if (!overlaps(left, right + side) && !overlaps(left + 1, right + side)) {
                holds &= equate(right + side, always ^ 1);
            }
            int partner = fitsFirst ? right : right + 1;
            if (fitsFirst != fitsSecond && !overlaps((left + side) ^ 1, partner)) {
                holds &= equate(left + side, partner);
            }
        }
        return holds;
    }

    private boolean overlaps(int left, int right) {
        return (choices[left] & Kmers.mask(spectrum.k() - 1)) == choices[right] >>> 2;
    }

    /** Returns false if a choice has become its own opposite. */
    private boolean equate(int choice, int other) {
        equivalent.join(choice, other);
        equivalent.join(choice ^ 1, other ^ 1);
        return equivalent.find(choice) != equivalent.find(choice ^ 1);
    }

    /** The free classes, in the order of the first letter that each changes, are the digits of a binary counter. */
    private Reconstruction list(int wanted) {
        var decided = new BitSet();
        var made = new BitSet();
        decided.set(equivalent.find(always));
        decided.set(equivalent.find(always ^ 1));
        made.set(equivalent.find(always));
        var free = new IntArrayList();
        open.stream().forEach(position -> {
            int first = choices[2 * position] < choices[2 * position + 1] ? 2 * position : 2 * position + 1;
            if (choices[first] != choices[first ^ 1] && !decided.get(equivalent.find(first))) {
                decided.set(equivalent.find(first));
                decided.set(equivalent.find(first ^ 1));
                made.set(equivalent.find(first));
                free.add(first);
            }
        });
        BigInteger count = BigInteger.ONE.shiftLeft(free.size());
        int listed = Reconstruction.toList(wanted, count, Spelling.length(spectrum));
        var sequences = new ArrayList<String>();
        for (int rank = 0; rank < listed; rank++) {
            control.progress("listing sequences", rank, listed);
            for (int digit = 0; rank > 0 && digit <= Integer.numberOfTrailingZeros(rank); digit++) {
                int choice = free.getInt(free.size() - 1 - digit);
                made.flip(equivalent.find(choice));
                made.flip(equivalent.find(choice ^ 1));
            }
            sequences.add(Spelling.spell(
                    spectrum,
                    position -> choices[made.get(equivalent.find(2 * position)) ? 2 * position : 2 * position + 1]));
        }
        return new Reconstruction(METHOD, SolutionCount.exactly(count), sequences, List.of());
    }
}
