package org.urtext.sbh.core.refine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.urtext.sbh.core.model.Target;

/** The bases of a beam search's paths, as a tree of steps that is cleared of dead branches from time to time. */
final class Paths {
    static final int START = -1;

    private static final int FIRST_SWEEP = 1 << 15;

    private final IntArrayList parents = new IntArrayList();
    /** A place, and a base in the lowest two bits. */
    private final IntArrayList contents = new IntArrayList();

    private int nextSweep = FIRST_SWEEP;

    int add(int parent, int place, int base) {
        parents.add(parent);
        contents.add(place << 2 | base);
        return parents.size() - 1;
    }

    void sweepIfDue(Frontier live) {
        if (parents.size() < nextSweep) {
            return;
        }
        var reached = new BitSet(parents.size());
        for (int index = 0; index < live.size; index++) {
            for (int step = live.steps[index]; step != START && !reached.get(step); step = parents.getInt(step)) {
                reached.set(step);
            }
        }
        int[] movedTo = new int[parents.size()];
        int kept = 0;
        for (int step = reached.nextSetBit(0); step >= 0; step = reached.nextSetBit(step + 1)) {
            parents.set(kept, parents.getInt(step) == START ? START : movedTo[parents.getInt(step)]);
            contents.set(kept, contents.getInt(step));
            movedTo[step] = kept++;
        }
        parents.size(kept);
        contents.size(kept);
        for (int index = 0; index < live.size; index++) {
            live.steps[index] = live.steps[index] == START ? START : movedTo[live.steps[index]];
        }
        nextSweep = 2 * kept + FIRST_SWEEP;
    }

    Target endingWith(int last) {
        var bases = new Target.Builder();
        for (int step = last; step != START; step = parents.getInt(step)) {
            bases.add(contents.getInt(step) & 3, contents.getInt(step) >>> 2);
        }
        return bases.buildReversed();
    }
}
