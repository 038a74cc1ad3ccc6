package org.urtext.rearrangement.core.space;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.urtext.common.core.Work;
import org.urtext.rearrangement.core.dcj.Dcj;
import org.urtext.rearrangement.core.dcj.DcjMedian;
import org.urtext.rearrangement.core.genome.Ends;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.GenomeSet;

/** Genomes of any chromosomes as matchings of gene ends, under the DCJ distance. */
final class MatchingSpace implements Space {
    private final int[][] points;

    MatchingSpace(GenomeSet genomes) {

        points = IntStream.range(0, genomes.count())
                .mapToObj(index -> Ends.mates(genomes.get(index)))
                .toArray(int[][]::new);
    }

    @Override
    public int[][] points() {
        return points;
    }

    @Override
    public int distance(int[] a, int[] b) {
        return Dcj.distance(a, b);
    }

    @Override
    public int[] quickMedian(int[][] three, int[] current, SplittableRandom random, Work work) {
        return DcjMedian.improve(three, current, random, work);
    }

    @Override
    public Genome genome(String name, int[] point) {
        return Ends.genome(name, point);
    }
}
