package org.urtext.rearrangement.core.genome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A genome as a matching of gene ends. Gene g is entered at 2g - 1 and left at 2g; 0 and 2n + 1 are the frame. So in the
 * identity, the mate of every end is that end with its last bit flipped.
 */
public final class Ends {
    /** The mate of an end at the tip of a linear chromosome. */
    public static final int TELOMERE = -1;

    private Ends() {}

    public static int left(int gene) {
        return gene > 0 ? 2 * gene - 1 : -2 * gene;
    }

    public static int right(int gene) {
        return left(-gene);
    }

    public static int gene(int end) {
        return (end + 1) >> 1;
    }

    /** The signed gene whose left end this is. */
    public static int entered(int end) {
        return (end & 1) == 1 ? gene(end) : -gene(end);
    }

    /** For each end, the other end of its gene. The two ends of the frame count as one gene. */
    public static int[] opposites(int genes) {
        int[] opposites = new int[2 * genes + 2];
        Arrays.setAll(opposites, end -> Math.floorMod((end & 1) == 1 ? end + 1 : end - 1, opposites.length));
        return opposites;
    }

    public static void join(int[] mates, int first, int second) {
        if (first != TELOMERE) {
            mates[first] = second;
        }
        if (second != TELOMERE) {
            mates[second] = first;
        }
    }

    public static int[] mates(int[] order) {
        int[] mates = new int[2 * order.length + 2];
        link(mates, order, 0, mates.length - 1);
        return mates;
    }

    /** An unused frame is joined to itself. */
    public static int[] mates(Genome genome) {
        int[] mates = new int[2 * genome.size() + 2];
        join(mates, 0, mates.length - 1);
        for (Genome.Chromosome chromosome : genome.chromosomes()) {
            int[] genes = chromosome.genes();
            switch (chromosome.shape()) {
                case FRAMED -> link(mates, genes, 0, mates.length - 1);
                case LINEAR -> link(mates, genes, TELOMERE, TELOMERE);
                case CIRCULAR -> link(mates, genes, right(genes[genes.length - 1]), left(genes[0]));
            }
        }
        return mates;
    }

    private static void link(int[] mates, int[] genes, int before, int after) {
        int previous = before;
        for (int gene : genes) {
            join(mates, previous, left(gene));
            previous = right(gene);
        }
        join(mates, previous, after);
    }

    /** The order of a matching that is one framed chromosome. */
    public static int[] order(int[] mates) {
        int[] order = new int[mates.length / 2 - 1];
        int end = 0;
        for (int i = 0; i < order.length; i++) {
            order[i] = entered(mates[end]);
            end = right(order[i]);
        }
        return order;
    }

    /** The chromosomes of any matching: the framed one, the linear ones, then the circular ones. */
    public static Genome genome(String name, int[] mates) {
        var chromosomes = new ArrayList<Genome.Chromosome>();
        var seen = new BitSet();
        if (mates[0] != mates.length - 1) {
            chromosomes.add(new Genome.Chromosome(walk(mates, mates[0], seen), Shape.FRAMED));
        }
        for (Shape shape : List.of(Shape.LINEAR, Shape.CIRCULAR)) {
            for (int end = 1; end < mates.length - 1; end++) {
                if (!seen.get(gene(end)) && (shape == Shape.CIRCULAR || mates[end] == TELOMERE)) {
                    chromosomes.add(new Genome.Chromosome(walk(mates, end, seen), shape));
                }
            }
        }
        return new Genome(name, chromosomes);
    }

    private static int[] walk(int[] mates, int first, BitSet seen) {
        IntStream.Builder genes = IntStream.builder();
        for (int end = first;
                end > 0 && end < mates.length - 1 && !seen.get(gene(end));
                end = mates[right(entered(end))]) {
            seen.set(gene(end));
            genes.add(entered(end));
        }
        return genes.build().toArray();
    }
}
