package org.urtext.rearrangement.core.genome;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Chromosomes of signed genes. A minus marks the reverse strand. */
public record Genome(String name, List<Chromosome> chromosomes) {
    public record Chromosome(int[] genes, Shape shape) {}

    public int size() {
        return chromosomes.stream()
                .mapToInt(chromosome -> chromosome.genes().length)
                .sum();
    }

    /** The places where it can be cut, the tips of chromosomes included. */
    public int adjacencies() {
        return size()
                + (int) chromosomes.stream()
                        .filter(chromosome -> chromosome.shape() != Shape.CIRCULAR)
                        .count();
    }

    /** Those of all chromosomes, in a row. */
    public int[] genes() {
        return Ints.concat(chromosomes.stream().map(Chromosome::genes).toArray(int[][]::new));
    }

    /** The same for every way of writing it. */
    public Genome standard() {
        return new Genome(
                name,
                chromosomes.stream()
                        .map(each -> new Chromosome(Orders.standard(each.genes(), each.shape()), each.shape()))
                        .sorted(Comparator.comparing(Chromosome::genes, Orders.BY_GENES))
                        .toList());
    }

    /** With every gene renumbered, and its sign kept. */
    public Genome renumbered(IntUnaryOperator number) {
        return new Genome(
                name,
                chromosomes.stream()
                        .map(chromosome -> {
                            int[] genes = chromosome.genes().clone();
                            Arrays.setAll(genes, i -> Integer.signum(genes[i]) * number.applyAsInt(Math.abs(genes[i])));
                            return new Chromosome(genes, chromosome.shape());
                        })
                        .toList());
    }
}
