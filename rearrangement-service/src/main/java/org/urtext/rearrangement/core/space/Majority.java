package org.urtext.rearrangement.core.space;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.urtext.rearrangement.core.genome.Genome;
import org.urtext.rearrangement.core.genome.Orders;

/** Three genomes brought to one content: the copies that at least two of them have, each under a number of its own. */
final class Majority {
    private final List<Genome> given;
    private final SplittableRandom random;

    /** For each genome and place, the number of its copy. */
    private final int[][] numbers = new int[3][];

    /** By number, from 1: the gene, and a bit for each genome that has the copy. */
    private final IntArrayList genes = IntArrayList.of(0);

    private final IntArrayList holders = IntArrayList.of(0);

    /** {@code partners} gives each place of one genome its partner in another, or -1. */
    Majority(List<Genome> three, BiFunction<Genome, Genome, int[]> partners, SplittableRandom random) {
        given = three;
        this.random = random;
        for (int genome = 0; genome < 3; genome++) {
            int[] row = three.get(genome).genes();
            numbers[genome] = new int[row.length];
            for (int earlier = 0; earlier < genome; earlier++) {
                int[] matched = partners.apply(three.get(genome), three.get(earlier));
                for (int place = 0; place < row.length; place++) {
                    if (matched[place] >= 0) {
                        give(genome, place, numbers[earlier][matched[place]]);
                    }
                }
            }
            for (int place = 0; place < row.length; place++) {
                if (numbers[genome][place] == 0) {
                    genes.add(Math.abs(row[place]));
                    holders.add(0);
                    give(genome, place, genes.size() - 1);
                }
            }
        }
    }

    /** The three matchings may disagree, and then the first one holds. */
    private void give(int genome, int place, int number) {
        if (numbers[genome][place] == 0 && !holds(genome, number)) {
            numbers[genome][place] = number;
            holders.set(number, holders.getInt(number) | (1 << genome));
        }
    }

    private boolean holds(int genome, int number) {
        return (holders.getInt(Math.abs(number)) & (1 << genome)) != 0;
    }

    private boolean isKept(int number) {
        return Integer.bitCount(holders.getInt(Math.abs(number))) > 1;
    }

    /** True if no copy is in all three, so that nothing shows where the others belong. */
    boolean isEmpty() {
        return !holders.contains(0b111);
    }

    List<Genome> genomes() {
        List<List<Genome.Chromosome>> kept =
                IntStream.range(0, 3).mapToObj(this::kept).toList();
        return IntStream.range(0, 3)
                .mapToObj(genome -> new Genome(
                        "g" + genome, filled(genome, kept.get(genome), kept.get((genome + 1 + random.nextInt(2)) % 3))))
                .toList();
    }

    private List<Genome.Chromosome> kept(int genome) {
        var chromosomes = new ArrayList<Genome.Chromosome>();
        int offset = 0;
        for (Genome.Chromosome chromosome : given.get(genome).chromosomes()) {
            int first = offset;
            int[] row = IntStream.range(0, chromosome.genes().length)
                    .map(index -> Integer.signum(chromosome.genes()[index]) * numbers[genome][first + index])
                    .filter(this::isKept)
                    .toArray();
            if (row.length > 0) {
                chromosomes.add(new Genome.Chromosome(row, chromosome.shape()));
            }
            offset += chromosome.genes().length;
        }
        return chromosomes;
    }

    /** Each run that a genome lacks goes beside one of the two genes that it has for neighbours in the lender. */
    private List<Genome.Chromosome> filled(int genome, List<Genome.Chromosome> own, List<Genome.Chromosome> lender) {
        var after = new HashMap<Integer, int[]>();
        var chromosomes = new ArrayList<Genome.Chromosome>();
        for (Genome.Chromosome chromosome : lender) {
            int[] row = chromosome.genes();
            int start = 0;
            for (int index = 0; index <= row.length; index++) {
                if (index < row.length && !holds(genome, row[index])) {
                    continue;
                }
                int[] run = Arrays.copyOfRange(row, start, index);
                if (run.length == row.length) {
                    chromosomes.add(chromosome);
                } else if (start > 0 && (index == row.length || random.nextBoolean())) {
                    after.put(row[start - 1], run);
                } else {
                    after.put(-row[index], Orders.flipped(run));
                }
                start = index + 1;
            }
        }
        int[] none = {};
        for (Genome.Chromosome chromosome : own) {
            var row = new IntArrayList();
            for (int gene : chromosome.genes()) {
                row.addElements(row.size(), Orders.flipped(after.getOrDefault(-gene, none)));
                row.add(gene);
                row.addElements(row.size(), after.getOrDefault(gene, none));
            }
            chromosomes.add(new Genome.Chromosome(row.toIntArray(), chromosome.shape()));
        }
        return chromosomes;
    }

    /** A genome of copies, back in its genes. */
    Genome withGenes(Genome copies) {
        return copies.renumbered(genes::getInt);
    }
}
