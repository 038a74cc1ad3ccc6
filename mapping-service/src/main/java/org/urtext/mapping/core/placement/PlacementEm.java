package org.urtext.mapping.core.placement;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;

/**
 * Raises the likelihood of a placement within its interleaving, by EM (Newberg 1993, thesis, section 2.3). A step takes
 * O(probes x size) time. The result is a local optimum.
 *
 * <p>With free lengths, an interval gets the length that its expected marks suggest. Otherwise the clones and the DNA,
 * which runs from 0 to {@code dnaLength}, keep theirs: the M step is then concave, and is climbed one clone at a time.
 */
public record PlacementEm(List<Probe> probes, double dnaLength, boolean areLengthsFree) {
    private static final int MOST_STEPS = 20_000;
    private static final int SWEEPS = 5;
    private static final int HALVINGS = 40;
    private static final double LEAST_GAIN = 1e-9;

    public record Result(Placement placement, double logLikelihood, boolean hasConverged) {}

    public Result refine(Placement start, Work work, RunControl control) {
        Placement placement = start;
        Likelihood.Expectation expectation = Likelihood.expect(placement, probes, control);
        long effort = (placement.size() + 20L * placement.events()) * probes.size();
        for (int step = 0; step < MOST_STEPS && work.spend(effort); step++) {
            control.progress("refining the placement", step, 0);
            double before = expectation.logLikelihood();
            placement = maximise(placement, expectation);
            expectation = Likelihood.expect(placement, probes, control);
            if (expectation.logLikelihood() - before < LEAST_GAIN * probes.size()) {
                return new Result(placement, expectation.logLikelihood(), true);
            }
        }
        return new Result(placement, expectation.logLikelihood(), false);
    }

    Placement maximise(Placement placement, Likelihood.Expectation expectation) {
        int events = placement.events();
        // Both arrays begin with the DNA's start, so that interval i + 1 here is interval i of the placement.
        double[] ends = Doubles.concat(new double[] {0}, placement.positions(), new double[] {dnaLength});
        double[] marks = new double[events + 1];
        Arrays.setAll(
                marks,
                index -> Math.max(0, ends[index + 1] - ends[index])
                        * (index == 0 ? expectation.rate() : expectation.densities()[index - 1]));
        if (areLengthsFree) {
            Arrays.setAll(ends, index -> index == 0 ? 0 : ends[index - 1] + marks[index - 1] / expectation.rate());
        } else {
            int[] lefts = new int[placement.clones()];
            for (int step = 0; step < SWEEPS * events; step++) {
                int event = step % events;
                if (placement.isStart(event)) {
                    lefts[placement.cloneOf(event)] = event + 1;
                } else {
                    slide(ends, marks, lefts[placement.cloneOf(event)], event + 1);
                }
            }
        }
        return placement.withPositions(Arrays.copyOfRange(ends, 1, events + 1));
    }

    /** Moves a clone to where the sum of marks x log(length) over the intervals beside its ends is highest. */
    private static void slide(double[] ends, double[] marks, int left, int right) {
        int[] growing = right == left + 1 ? new int[] {left - 1} : new int[] {left - 1, right - 1};
        int[] shrinking = right == left + 1 ? new int[] {right} : new int[] {left, right};
        double low = -room(ends, growing);
        double high = room(ends, shrinking);
        for (int step = 0; step < HALVINGS && low < high; step++) {
            double shift = (low + high) / 2;
            if (pull(ends, marks, growing, shift) > pull(ends, marks, shrinking, -shift)) {
                low = shift;
            } else {
                high = shift;
            }
        }
        ends[left] += (low + high) / 2;
        ends[right] += (low + high) / 2;
    }

    private static double room(double[] ends, int[] intervals) {
        double room = Double.POSITIVE_INFINITY;
        for (int interval : intervals) {
            room = Math.min(room, Math.max(0, ends[interval + 1] - ends[interval]));
        }
        return room;
    }

    private static double pull(double[] ends, double[] marks, int[] intervals, double growth) {
        double pull = 0;
        for (int interval : intervals) {
            pull += marks[interval] / Math.max(Double.MIN_NORMAL, ends[interval + 1] - ends[interval] + growth);
        }
        return pull;
    }
}
