package org.urtext.sbh.core.positional;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.spectrum.Placements;

/**
 * Takes away the positions that a copy cannot have in any sequence: those where no neighbour overlaps it, those that
 * another copy needs, and all others once it is a position's only candidate.
 * This is arc consistency, and each position is taken away at most once.
 */
final class Propagation {
    private static final long MOST_OPTIONS = 20_000_000;
    private static final int COST_OF_AN_OPTION = 50;
    private static final int FREE_ROUNDS = 4;

    /** Either narrower positions, or the proof that no sequence fits. */
    record Outcome(Placements spectrum, Optional<Fault> fault) {}

    private final Placements spectrum;
    /** An option puts one copy at one position. They are numbered copy by copy. */
    private final IntArrayList copyOf = new IntArrayList();

    private final IntArrayList positionOf = new IntArrayList();
    private final int[] firstOption;
    private final int[] optionsLeft;
    private final Buckets byPosition;
    private final BitSet removed = new BitSet();
    private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    private final boolean[] isQueued;
    private Optional<Fault> fault = Optional.empty();

    private Propagation(Placements spectrum) {
        this.spectrum = spectrum;
        firstOption = new int[spectrum.size() + 1];
        optionsLeft = new int[spectrum.size()];
        isQueued = new boolean[spectrum.size()];
        for (int copy = 0; copy < spectrum.size(); copy++) {
            spectrum.forEachPosition(copy, positionOf::add);
            optionsLeft[copy] = spectrum.choices(copy);
            firstOption[copy + 1] = positionOf.size();
            while (copyOf.size() < positionOf.size()) {
                copyOf.add(copy);
            }
        }
        byPosition = new Buckets(spectrum.size(), positionOf.size(), positionOf::getInt);
    }

    /** Leaves a spectrum with very many options as it is, and stops early if the budget ends. */
    static Outcome narrow(Placements spectrum, Work work, RunControl control) {
        long options =
                IntStream.range(0, spectrum.size()).mapToLong(spectrum::choices).sum();
        if (options > MOST_OPTIONS) {
            return new Outcome(spectrum, Optional.empty());
        }
        Memory.require(120.0 * spectrum.size() + 30.0 * options, "Narrowing " + options + " positions");
        var propagation = new Propagation(spectrum);
        propagation.run(work, control);
        return new Outcome(propagation.fault.isPresent() ? spectrum : propagation.narrowed(), propagation.fault);
    }

    private void run(Work work, RunControl control) {
        IntStream.range(0, spectrum.size()).forEach(this::revisit);
        long freeVisits = (long) FREE_ROUNDS * spectrum.size();
        while (!queue.isEmpty() && fault.isEmpty()) {
            int position = queue.dequeueInt();
            isQueued[position] = false;
            control.checkpoint();
            if (--freeVisits < 0
                    && !work.spend(
                            (long) COST_OF_AN_OPTION * (byPosition.end(position) - byPosition.start(position)))) {
                return;
            }
            revise(position);
        }
    }

    private void revisit(int position) {
        if (position >= 0 && position < isQueued.length && !isQueued[position]) {
            isQueued[position] = true;
            queue.enqueue(position);
        }
    }

    private IntStream optionsAt(int position) {
        return byPosition.items(position).filter(option -> !removed.get(option));
    }

    private long prefix(int option) {
        return spectrum.kmers()[copyOf.getInt(option)] >>> 2;
    }

    private long suffix(int option) {
        return spectrum.kmers()[copyOf.getInt(option)] & Kmers.mask(spectrum.k() - 1);
    }

    private void revise(int position) {
        if (position > 0) {
            keepOverlapping(position, this::prefix, position - 1, this::suffix);
        }
        if (position + 1 < spectrum.size()) {
            keepOverlapping(position, this::suffix, position + 1, this::prefix);
        }
        optionsAt(position)
                .filter(option -> optionsLeft[copyOf.getInt(option)] == 1)
                .findFirst()
                .ifPresent(needed ->
                        optionsAt(position).filter(option -> option != needed).forEach(this::remove));
        int[] left = optionsAt(position).limit(2).toArray();
        if (left.length == 0) {
            fault = fault.or(() -> Optional.of(PositionFaults.noPath(spectrum, position)));
        } else if (left.length == 1) {
            int copy = copyOf.getInt(left[0]);
            IntStream.range(firstOption[copy], firstOption[copy + 1])
                    .filter(option -> option != left[0] && !removed.get(option))
                    .forEach(this::remove);
        }
    }

    private void keepOverlapping(int position, IntToLongFunction own, int neighbour, IntToLongFunction theirs) {
        long[] offered = optionsAt(neighbour).mapToLong(theirs).sorted().toArray();
        optionsAt(position)
                .filter(option -> Arrays.binarySearch(offered, own.applyAsLong(option)) < 0)
                .forEach(this::remove);
    }

    private void remove(int option) {
        removed.set(option);
        int copy = copyOf.getInt(option);
        for (int offset = -1; offset <= 1; offset++) {
            revisit(positionOf.getInt(option) + offset);
        }
        optionsLeft[copy]--;
        if (optionsLeft[copy] == 1) {
            revisit(positionOf.getInt(removed.nextClearBit(firstOption[copy])));
        } else if (optionsLeft[copy] == 0) {
            fault = fault.or(() -> Optional.of(PositionFaults.noPlace(spectrum, copy)));
        }
    }

    private Placements narrowed() {
        var builder = new Placements.Builder(spectrum.k(), spectrum.size());
        for (int copy = 0; copy < spectrum.size(); copy++) {
            builder.add(
                    spectrum.kmers()[copy],
                    IntStream.range(2 * firstOption[copy], 2 * firstOption[copy + 1])
                            .filter(end -> !removed.get(end / 2))
                            .map(end -> positionOf.getInt(end / 2))
                            .toArray());
        }
        return builder.build();
    }
}
