package org.urtext.benchmarks;

import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Work;
import org.urtext.mapping.core.probed.MapRanking;
import org.urtext.mapping.core.probed.PairCost;
import org.urtext.mapping.core.probed.ProbedMap;
import org.urtext.mapping.core.simulate.DigestSimulator;

/**
 * Ranks simulated probed digests. Takes cases, the sites on either side, and the error. Prints the shares of cases with
 * the truth in the top 1, 3 and 10, the mean steps to the first map, and the share whose top 10 is proven.
 */
public final class DigestBenchmark {
    private DigestBenchmark() {}

    public static void main(String[] args) {
        int cases = Integer.parseInt(args[0]);
        var simulator =
                new DigestSimulator(Integer.parseInt(args[1]), Integer.parseInt(args[2]), Double.parseDouble(args[3]));
        int[] tops = {1, 3, 10};
        double[] sums = new double[5];
        for (int seed = 1; seed <= cases; seed++) {
            DigestSimulator.Digest digest = simulator.simulate(seed);
            MapRanking.Result ten = rank(digest, 10);
            int rank = ten.maps().stream().map(ProbedMap::labels).toList().indexOf(digest.labels());
            for (int top = 0; top < tops.length; top++) {
                sums[top] += rank >= 0 && rank < tops[top] ? 1 : 0;
            }
            sums[3] += (double) rank(digest, 1).steps();
            sums[4] += ten.bound() == Double.POSITIVE_INFINITY ? 1 : 0;
        }
        Means.print(sums, cases);
    }

    private static MapRanking.Result rank(DigestSimulator.Digest digest, int wanted) {
        var work = new Work(SearchBudget.ofSteps(MapRanking.DEFAULT_STEPS), RunControl.unattended());
        return new MapRanking(digest.lengths(), PairCost.RECIPROCAL, wanted, work).bestFirst();
    }
}
