package org.urtext.mapping.core.optical;

import java.util.Arrays;
import org.urtext.common.core.RunControl;

/** The E step: what a model says about each molecule, with its direction and its matching summed out. */
final class Posterior {
    private static final int BLOCK = 256;
    private static final double NEGLIGIBLE = 1e-7;

    final Sample sample;
    final OpticalModel model;
    final Tally tally;
    /** The chance that each molecule is proper, and that it then runs forward. */
    final double[] proper;

    final double[] forward;
    /** By direction, molecule and cut: the chance that the molecule is proper and lies so, and that the cut is false. */
    final double[][][] falseShares;

    private final double[] logLikelihoods;
    private final double logLikelihood;

    Posterior(Sample sample, OpticalModel model, RunControl control) {
        this.sample = sample;
        this.model = model;
        proper = new double[sample.size()];
        forward = new double[sample.size()];
        falseShares = new double[2][sample.size()][];
        logLikelihoods = new double[sample.size()];
        var sites = new SiteTable(model);
        var tallies = new Tally[(sample.size() + BLOCK - 1) / BLOCK];
        control.quiet().forEach("", tallies.length, block -> tallies[block] = weighBlock(sites, block));
        tally = new Tally(sites.size);
        Arrays.stream(tallies).forEach(tally::add);
        logLikelihood = Arrays.stream(logLikelihoods).sum();
    }

    private Tally weighBlock(SiteTable sites, int block) {
        var blockTally = new Tally(sites.size);
        AllMatchings[] ways = {new AllMatchings(sites), new AllMatchings(sites)};
        for (int molecule = block * BLOCK; molecule < Math.min(sample.size(), (block + 1) * BLOCK); molecule++) {
            weigh(molecule, ways);
            for (int direction = 0; direction < 2; direction++) {
                double share = proper[molecule] * (direction == 0 ? forward[molecule] : 1 - forward[molecule]);
                double[] unmatched = new double[sample.cutsOf(molecule, direction).length];
                if (share > NEGLIGIBLE) {
                    Arrays.fill(unmatched, share);
                    ways[direction].addPairs(share, blockTally, unmatched);
                }
                falseShares[direction][molecule] = unmatched;
            }
        }
        return blockTally;
    }

    private void weigh(int molecule, AllMatchings[] ways) {
        int cuts = sample.cutsOf(molecule, 0).length;
        double asGiven = ways[0].logRatio(sample.cutsOf(molecule, 0));
        double either = logSum(asGiven, ways[1].logRatio(sample.cutsOf(molecule, 1)));
        double ifProper = either + Math.log((1 - model.faultyShare()) / 2) + logPoisson(cuts, model.falseCuts());
        logLikelihoods[molecule] = model.faultyShare() == 0
                ? ifProper
                : logSum(ifProper, Math.log(model.faultyShare()) + logPoisson(cuts, model.faultyCuts()));
        forward[molecule] = Math.exp(asGiven - either);
        proper[molecule] = Math.exp(ifProper - logLikelihoods[molecule]);
    }

    /** The density of so many cuts at given places, from a Poisson process. */
    static double logPoisson(int cuts, double mean) {
        return cuts * Math.log(mean) - mean;
    }

    static double logSum(double first, double second) {
        double larger = Math.max(first, second);
        double gap = Math.min(first, second) - larger;
        return gap > -40 ? larger + Math.log(1 + Math.exp(gap)) : larger;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** What the Bayesian information criterion charges for a parameter, in log-likelihood. */
    double penalty() {
        return Math.log(Math.max(sample.cuts(), 20)) / 2;
    }

    /** The criterion on the scale of the log-likelihood, where more is better. */
    double score() {
        return logLikelihood - penalty() * model.parameters();
    }

    double properMolecules() {
        return Arrays.stream(proper).sum();
    }

    double properCuts() {
        double sum = 0;
        for (int molecule = 0; molecule < proper.length; molecule++) {
            sum += proper[molecule] * sample.cutsOf(molecule, 0).length;
        }
        return sum;
    }
}
