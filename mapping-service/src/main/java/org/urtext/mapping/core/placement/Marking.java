package org.urtext.mapping.core.placement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * The likeliest set of atomic intervals in which a probe occurs: the sweep of {@link Likelihood} with maxima for sums.
 *
 * @param logJoint of this marking and the data together
 */
public record Marking(IntList intervals, double logJoint) {
    /** Marks share their beginnings, so that a state costs one link. */
    private record Mark(int interval, @Nullable Mark before) {}

    public static Marking likeliest(Placement placement, Probe probe) {
        double[] logs = new double[placement.clones() + 1];
        var marks = new ArrayList<@Nullable Mark>();
        marks.add(null);
        for (int event = 0; event < placement.events(); event++) {
            int height = placement.height(event);
            if (placement.isStart(event)) {
                logs[height] = Double.NEGATIVE_INFINITY;
                marks.add(null);
            } else {
                int rank = placement.rank(event);
                double unmarked = Math.log(probe.ifUnmarked(placement.cloneOf(event)));
                double marked = Math.log(probe.ifMarked(placement.cloneOf(event)));
                for (int state = 0; state <= height + 1; state++) {
                    logs[state] += state < rank ? unmarked : marked;
                }
                int loser = logs[rank] > logs[rank - 1] ? rank - 1 : rank;
                System.arraycopy(logs, loser + 1, logs, loser, height + 1 - loser);
                marks.remove(loser);
            }
            if (height > 0) {
                cross(event, probe.rate() * placement.length(event), logs, marks);
            }
        }
        var intervals = new IntArrayList();
        for (Mark mark = marks.get(0); mark != null; mark = mark.before()) {
            intervals.add(mark.interval());
        }
        intervals.sort(null);
        return new Marking(intervals, logs[0]);
    }

    private static void cross(int interval, double meanMarks, double[] logs, List<@Nullable Mark> marks) {
        int top = marks.size() - 1;
        int best = 0;
        for (int state = 1; state <= top; state++) {
            best = logs[state] > logs[best] ? state : best;
        }
        double marked = logs[best] + Math.log(-Math.expm1(-meanMarks));
        for (int state = 0; state <= top; state++) {
            logs[state] -= meanMarks;
        }
        if (marked > logs[top]) {
            logs[top] = marked;
            marks.set(top, new Mark(interval, marks.get(best)));
        }
    }

    /** The clones that hold a mark. */
    public BitSet clones(Placement placement) {
        var marked = new BitSet();
        int[] marksAtStart = new int[placement.clones()];
        int passed = 0;
        for (int event = 0; event < placement.events(); event++) {
            int clone = placement.cloneOf(event);
            if (placement.isStart(event)) {
                marksAtStart[clone] = passed;
            } else {
                marked.set(clone, passed > marksAtStart[clone]);
            }
            passed += passed < intervals.size() && intervals.getInt(passed) == event ? 1 : 0;
        }
        return marked;
    }

    /** The clones whose known cells this marking takes for errors. */
    public int[] errors(Placement placement, Probe probe) {
        BitSet marked = clones(placement);
        return IntStream.range(0, placement.clones())
                .filter(clone ->
                        probe.cells()[clone] == (marked.get(clone) ? Hybridizations.NEGATIVE : Hybridizations.POSITIVE))
                .toArray();
    }
}
