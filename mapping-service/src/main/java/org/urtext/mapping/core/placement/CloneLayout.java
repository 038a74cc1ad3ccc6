package org.urtext.mapping.core.placement;

import com.google.common.primitives.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.urtext.common.core.RunControl;
import org.urtext.mapping.core.matrix.Hybridizations;

/**
 * Gives ordered clones of length 1 their coordinates and islands.
 *
 * <p>The distances between neighbours climb the {@link Likelihood} by resilient gradient steps (Riedmiller and Braun 1993),
 * which unlike EM pass freely from one interleaving to another. Error rates that are not given are those of the likeliest
 * markings. An island ends where its overlap with the next explains the data too little better than a gap.
 * The method is our own. A step takes one pass of the likelihood, O(clones x coverage) time for each probe.
 */
public final class CloneLayout {
    private static final int ROUNDS = 3;
    private static final int STEPS_A_ROUND = 20;
    /** In states swept. Only thousands of clones over one point come near it. */
    private static final double MOST_EFFORT_A_ROUND = 2e9;

    private static final double FIRST_ERROR_RATE = 0.01;
    /** Any two clones may have been made neighbours for their likeness, so a join must beat a gap by this log-likelihood. */
    private static final double LEAST_EVIDENCE = 1;

    private static final double FARTHEST = 0.99;
    private static final int MOST_CONTEXT = 50;

    /** Its clones are the rows in order. Islands follow each other with a gap of 1. */
    public record Result(Placement placement, List<Probe> probes) {}

    private final Hybridizations data;
    private final OptionalDouble givenFalsePositives;
    private final OptionalDouble givenFalseNegatives;
    private final RunControl control;
    /** From each clone's start to the next one's. */
    private final double[] shifts;

    public CloneLayout(
            Hybridizations ordered, OptionalDouble falsePositives, OptionalDouble falseNegatives, RunControl control) {
        data = ordered;
        givenFalsePositives = falsePositives;
        givenFalseNegatives = falseNegatives;
        this.control = control;
        shifts = new double[ordered.clones() - 1];
    }

    public Result fit() {
        double frequency = IntStream.range(0, data.probes())
                .mapToDouble(data::frequency)
                .average()
                .orElseThrow();
        List<Probe> probes = probes(FIRST_ERROR_RATE * frequency, FIRST_ERROR_RATE);
        Arrays.setAll(shifts, this::roughShift);
        for (int round = 0; round < ROUNDS; round++) {
            climb(probes, round);
            probes = withErrorsCounted(probes);
        }
        List<Probe> fitted = probes;
        boolean[] isGap = new boolean[shifts.length];
        control.forEach(
                "finding islands", shifts.length, joint -> isGap[joint] = evidence(joint, fitted) < LEAST_EVIDENCE);
        Arrays.setAll(shifts, joint -> isGap[joint] ? 2 : shifts[joint]);
        return new Result(placement(shifts), probes);
    }

    /** The likelihood needs every cell to be possible, so a rate of 0 is taken as very small. */
    private List<Probe> probes(double falsePositives, double falseNegatives) {
        return Probe.all(
                data,
                OptionalDouble.empty(),
                1,
                Math.max(1e-6, givenFalsePositives.orElse(falsePositives)),
                Math.max(1e-6, givenFalseNegatives.orElse(falseNegatives)));
    }

    private double roughShift(int joint) {
        int different = 0;
        int positive = 0;
        for (int probe = 0; probe < data.probes(); probe++) {
            int first = data.row(joint)[probe];
            int second = data.row(joint + 1)[probe];
            if (first != Hybridizations.UNKNOWN && second != Hybridizations.UNKNOWN) {
                different += first ^ second;
                positive += first + second;
            }
        }
        return (different + 0.25) / (positive + 1);
    }

    private static Placement placement(double[] shifts) {
        double[] starts = new double[shifts.length + 1];
        Arrays.setAll(starts, clone -> clone == 0 ? 0 : starts[clone - 1] + shifts[clone - 1]);
        return Placement.ofUnits(starts);
    }

    /** A step grows while its slope keeps its sign, and shrinks when that changes. The best placement seen is kept. */
    private void climb(List<Probe> probes, int round) {
        double[] steps = new double[shifts.length];
        double[] signs = new double[shifts.length];
        Arrays.fill(steps, 0.03 / (round + 1));
        double[] trial = shifts.clone();
        double best = Double.NEGATIVE_INFINITY;
        double effort = 0;
        for (int step = 0; step < STEPS_A_ROUND && effort < MOST_EFFORT_A_ROUND; step++) {
            control.progress("placing clones", (long) round * STEPS_A_ROUND + step, ROUNDS * STEPS_A_ROUND);
            Placement placement = placement(trial);
            effort += (double) placement.size() * probes.size();
            Likelihood.Expectation expectation = Likelihood.expect(placement, probes, control);
            if (expectation.logLikelihood() > best) {
                best = expectation.logLikelihood();
                System.arraycopy(trial, 0, shifts, 0, shifts.length);
            }
            double[] gradient = expectation.gradient(placement);
            double slope = 0;
            for (int joint = shifts.length - 1; joint >= 0; joint--) {
                slope += gradient[joint + 1];
                double sign = Math.abs(slope) < 1e-6 ? 0 : Math.signum(slope);
                steps[joint] *= sign * signs[joint] > 0 ? 1.2 : sign * signs[joint] < 0 ? 0.5 : 1;
                signs[joint] = sign;
                trial[joint] = Math.max(0, Math.min(FARTHEST, trial[joint] + sign * steps[joint]));
            }
        }
    }

    private List<Probe> withErrorsCounted(List<Probe> probes) {
        Placement placement = placement(shifts);
        double[] errors = new double[2];
        for (Probe probe : probes) {
            control.checkpoint();
            for (int clone : Marking.likeliest(placement, probe).errors(placement, probe)) {
                errors[probe.cells()[clone]]++;
            }
        }
        double falsePositives = errors[Hybridizations.POSITIVE];
        double falseNegatives = errors[Hybridizations.NEGATIVE];
        double marked = data.count(Hybridizations.POSITIVE) - falsePositives + falseNegatives;
        double unmarked = data.count(Hybridizations.NEGATIVE) - falseNegatives + falsePositives;
        return probes(
                Math.min(0.4, (falsePositives + 0.5) / (unmarked + 100)),
                Math.min(0.4, (falseNegatives + 0.5) / (marked + 100)));
    }

    /** The log-likelihood of the clones near a joint, less that with a gap there. None unless they share a probe across it. */
    private double evidence(int joint, List<Probe> probes) {
        int from = joint;
        for (double span = 0; from > 0 && span < 1.5 && joint - from < MOST_CONTEXT; span += shifts[from]) {
            from--;
        }
        int to = joint + 1;
        for (double span = 0; to < shifts.length && span < 1.5 && to - joint < MOST_CONTEXT; to++) {
            span += shifts[to];
        }
        double[] near = Arrays.copyOfRange(shifts, from, to);
        Placement joined = placement(near);
        near[joint - from] = 2;
        Placement parted = placement(near);
        double evidence = 0;
        boolean isShared = false;
        for (Probe probe : probes) {
            byte[] cells = Arrays.copyOfRange(probe.cells(), from, to + 1);
            var local = new Probe(cells, probe.rate(), probe.falsePositives(), probe.falseNegatives());
            evidence += Likelihood.logOf(joined, local) - Likelihood.logOf(parted, local);
            int first = Bytes.indexOf(cells, Hybridizations.POSITIVE);
            isShared |= first >= 0
                    && from + first <= joint
                    && from + Bytes.lastIndexOf(cells, Hybridizations.POSITIVE) > joint;
        }
        return isShared ? evidence : 0;
    }
}
