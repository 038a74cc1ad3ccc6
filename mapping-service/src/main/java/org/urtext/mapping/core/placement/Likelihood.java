package org.urtext.mapping.core.placement;

import java.util.Arrays;
import java.util.List;
import org.urtext.common.core.RunControl;

/**
 * The chance of hybridization data given a placement (Newberg 1993, thesis, chapter 2), in time O(probes x size).
 *
 * <p>A sweep's state is the latest-starting active clone that is marked so far, or none. When that clone ends, its state
 * joins that of the active clone that started just before it. The thesis joins it to none, which is wrong for a clone
 * inside another.
 */
public final class Likelihood {
    private static final int PROBES_A_BLOCK = 8;

    /**
     * @param densities for each atomic interval, the marks of all probes that it is expected to hold, over its length
     * @param rate the sum of the probes' rates, which is the density where the data says nothing
     */
    record Expectation(double logLikelihood, double[] densities, double rate) {
        /** The derivative of the log-likelihood in the place of each clone. */
        double[] gradient(Placement placement) {
            double[] gradient = new double[placement.clones()];
            for (int event = 0; event < placement.events(); event++) {
                gradient[placement.cloneOf(event)] += (event == 0 ? rate : densities[event - 1]) - densities[event];
            }
            return gradient;
        }
    }

    private Likelihood() {}

    /** Negative infinity if the data cannot be. */
    public static double logOf(Placement placement, Probe probe) {
        return sweep(placement, probe)[placement.events() - 1];
    }

    /** After each end, the log of the chance of the cells of the clones that have ended. */
    private static double[] sweep(Placement placement, Probe probe) {
        double[] logs = new double[placement.events()];
        double[] states = new double[placement.clones() + 1];
        states[0] = 1;
        double log = 0;
        for (int event = 0; event < logs.length; event++) {
            int height = placement.height(event);
            if (placement.isStart(event)) {
                states[height] = 0;
            } else {
                log += Math.log(end(states, height, placement.rank(event), probe, placement.cloneOf(event)));
            }
            logs[event] = log;
            double marked = -Math.expm1(-probe.rate() * placement.length(event));
            for (int state = 0; state <= height; state++) {
                states[state] *= 1 - marked;
            }
            states[height] += marked;
        }
        return logs;
    }

    /** Returns the chance of the ending clone's cell, and leaves the states summing to 1. */
    private static double end(double[] states, int height, int rank, Probe probe, int clone) {
        double unmarked = probe.ifUnmarked(clone);
        double marked = probe.ifMarked(clone);
        double sum = 0;
        for (int state = 0; state <= height + 1; state++) {
            states[state] *= state < rank ? unmarked : marked;
            sum += states[state];
        }
        states[rank - 1] += states[rank];
        System.arraycopy(states, rank + 1, states, rank, height + 1 - rank);
        for (int state = 0; state <= height && sum > 0; state++) {
            states[state] /= sum;
        }
        return sum;
    }

    /** The E step. The data must be possible. */
    static Expectation expect(Placement placement, List<Probe> probes, RunControl control) {
        Placement mirrored = placement.mirrored();
        int blocks = (probes.size() + PROBES_A_BLOCK - 1) / PROBES_A_BLOCK;
        double[][] parts = new double[blocks][placement.events()];
        double[] logs = new double[probes.size()];
        control.quiet().forEach("", blocks, block -> {
            for (int probe = block * PROBES_A_BLOCK;
                    probe < Math.min(logs.length, (block + 1) * PROBES_A_BLOCK);
                    probe++) {
                logs[probe] = addDensities(placement, mirrored, probes.get(probe), parts[block]);
            }
        });
        double[] densities = new double[placement.events()];
        for (double[] part : parts) {
            Arrays.setAll(densities, interval -> densities[interval] + part[interval]);
        }
        return new Expectation(
                Arrays.stream(logs).sum(),
                densities,
                probes.stream().mapToDouble(Probe::rate).sum());
    }

    /** A mark in an interval marks the clones over it, and parts those to its left from those to its right. */
    private static double addDensities(Placement placement, Placement mirrored, Probe probe, double[] densities) {
        double[] left = sweep(placement, probe);
        double[] right = sweep(mirrored, probe);
        int last = left.length - 1;
        double logActive = 0;
        int impossible = 0;
        for (int interval = 0; interval <= last; interval++) {
            double chance = probe.ifMarked(placement.cloneOf(interval));
            int sign = placement.isStart(interval) ? 1 : -1;
            impossible += chance == 0 ? sign : 0;
            logActive += chance == 0 ? 0 : sign * Math.log(chance);
            if (impossible == 0) {
                double beyond = interval == last ? 0 : right[last - 1 - interval];
                densities[interval] += probe.rate() * Math.exp(left[interval] + logActive + beyond - left[last]);
            }
        }
        return left[last];
    }
}
