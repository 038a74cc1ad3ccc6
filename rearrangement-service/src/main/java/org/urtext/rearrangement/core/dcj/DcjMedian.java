package org.urtext.rearrangement.core.dcj;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Median;

/**
 * Improves a median under the DCJ distance by local search: it tries, in random order, to make each adjacency or telomere
 * of the given genomes, and keeps what does no harm. Only the components that an operation touches are walked. The
 * median may have circular chromosomes where the genomes have none.
 * The search is our own. A round tries O(n) operations, in O(n) time each at worst.
 */
public final class DcjMedian {
    private static final int IDLE_ROUNDS = 2;
    private static final int IDLE_STARTS = 300;

    private final int[][] genomes;
    private final int[] median;
    private final int[] stamps;
    private int stamp;
    private long visits;

    private DcjMedian(int[][] genomes, int[] start) {
        this.genomes = genomes;
        median = start.clone();
        stamps = new int[start.length];
    }

    /** Starts from each genome in turn, until the triangle bound is met or nothing has been gained for long. */
    public static Median solve(int[][] genomes, SplittableRandom random, Work work) {
        ToIntFunction<int[]> score = point -> Arrays.stream(genomes)
                .mapToInt(genome -> Dcj.distance(point, genome))
                .sum();
        int bound = (Arrays.stream(genomes).mapToInt(score).sum() / 2 + 1) / 2;
        var best = new Median(genomes[0], score.applyAsInt(genomes[0]), bound);
        for (int idle = 0; idle < IDLE_STARTS && !best.isProven() && work.remains(); idle++) {
            int[] point = improve(genomes, genomes[idle % genomes.length], random, work);
            if (score.applyAsInt(point) < best.score()) {
                best = new Median(point, score.applyAsInt(point), bound);
                idle = 0;
            }
        }
        return best;
    }

    public static int[] improve(int[][] genomes, int[] start, SplittableRandom random, Work work) {
        var search = new DcjMedian(genomes, start);
        int idle = 0;
        while (idle < IDLE_ROUNDS && work.remains()) {
            idle = search.round(random, work) ? 0 : idle + 1;
        }
        return search.median;
    }

    /** Returns whether the score fell. */
    private boolean round(SplittableRandom random, Work work) {
        int[] ends = IntStream.range(0, median.length)
                .filter(end -> genomes[0][end] != median[end]
                        || genomes[1][end] != median[end]
                        || genomes[2][end] != median[end])
                .toArray();
        work.spend(median.length);
        boolean hasGained = false;
        for (int left = ends.length; left > 0 && work.remains(); left--) {
            int pick = random.nextInt(left);
            int end = ends[pick];
            ends[pick] = ends[left - 1];
            int first = random.nextInt(genomes.length);
            for (int i = 0; i < genomes.length; i++) {
                int wanted = genomes[(first + i) % genomes.length][end];
                hasGained |= wanted != median[end] && tryJoin(end, wanted) > 0;
            }
            work.spend(visits);
            visits = 0;
        }
        return hasGained;
    }

    private int tryJoin(int end, int wanted) {
        int[] touched = {end, median[end], wanted, wanted == Ends.TELOMERE ? wanted : median[wanted]};
        int before = halves(touched);
        Dcj.Operation operation = Dcj.join(median, end, wanted);
        int gain = halves(touched) - before;
        if (gain < 0) {
            Dcj.undo(median, operation);
        }
        return gain;
    }

    private int halves(int[] touched) {
        int halves = 0;
        for (int[] genome : genomes) {
            stamp++;
            for (int end : touched) {
                if (end != Ends.TELOMERE && stamps[end] != stamp) {
                    halves += Dcj.halvesOf(median, genome, end, this::visit);
                }
            }
        }
        return halves;
    }

    private void visit(int end) {
        stamps[end] = stamp;
        visits++;
    }
}
