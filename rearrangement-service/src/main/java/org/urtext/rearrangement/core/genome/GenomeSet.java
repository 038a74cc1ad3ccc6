package org.urtext.rearrangement.core.genome;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;

/** Genomes that hold the same genes, once each. The genes are renumbered 1 to n in the order of the caller's numbers. */
public final class GenomeSet {
    private final List<Genome> genomes;

    /** The caller's number of each gene, ascending. */
    private final int[] labels;

    /** Errors mention a gene as "gene N", with N in the detail {@code gene}, so that a caller can put in its name. */
    public GenomeSet(List<Genome> given) {
        InputException.check(!given.isEmpty(), "There are no genomes.");
        Words.requireUnique(given.stream().map(Genome::name).toList(), "genomes");
        labels = sortedGenes(given.get(0));
        for (Genome genome : given.subList(1, given.size())) {
            requireSameGenes(given.get(0), genome, sortedGenes(genome));
        }
        boolean isDense = labels[labels.length - 1] == labels.length;
        genomes = isDense
                ? given
                : given.stream()
                        .map(genome -> genome.renumbered(label -> Arrays.binarySearch(labels, label) + 1))
                        .toList();
    }

    private static int[] sortedGenes(Genome genome) {
        if (genome.chromosomes().isEmpty()
                || genome.chromosomes().stream().anyMatch(chromosome -> chromosome.genes().length == 0)) {
            throw fault("EMPTY_GENOME", genome, "is empty, or has an empty chromosome.");
        }
        if (genome.chromosomes().size() > 1
                && genome.chromosomes().stream().anyMatch(chromosome -> chromosome.shape() == Shape.FRAMED)) {
            throw fault("SEVERAL_CHROMOSOMES", genome, "has several chromosomes, so it cannot be framed.");
        }
        int[] genes = new int[genome.size()];
        int count = 0;
        for (Genome.Chromosome chromosome : genome.chromosomes()) {
            for (int gene : chromosome.genes()) {
                genes[count++] = Math.abs(gene);
            }
        }
        Arrays.sort(genes);
        if (genes[0] <= 0) {
            throw fault(
                            "INVALID_GENE",
                            genome,
                            "holds gene " + genes[0] + ", which cannot have a strand. Number genes from 1.")
                    .with("gene", genes[0]);
        }
        for (int i = 1; i < genes.length; i++) {
            if (genes[i] == genes[i - 1]) {
                throw fault("DUPLICATE_GENE", genome, "holds gene " + genes[i] + " more than once.")
                        .with("gene", genes[i]);
            }
        }
        return genes;
    }

    private void requireSameGenes(Genome first, Genome genome, int[] genes) {
        int at = Arrays.mismatch(labels, genes);
        if (at >= 0) {
            boolean lacks = at == genes.length || (at < labels.length && labels[at] < genes[at]);
            int gene = lacks ? labels[at] : genes[at];
            throw fault(
                            "GENE_SETS_DIFFER",
                            genome,
                            (lacks ? "lacks" : "holds") + " gene " + gene + ", which " + Words.quote(first.name())
                                    + (lacks ? " holds." : " lacks."))
                    .with("gene", gene);
        }
    }

    static InputException fault(String reason, Genome genome, String complaint) {
        return new InputException(reason, "Genome " + Words.quote(genome.name()) + " " + complaint)
                .with("genome", genome.name());
    }

    public int count() {
        return genomes.size();
    }

    public int genes() {
        return labels.length;
    }

    public Genome get(int index) {
        return genomes.get(index);
    }

    public List<String> names() {
        return genomes.stream().map(Genome::name).toList();
    }

    /** The caller's number for a signed gene; 0 stays 0. */
    public int label(int gene) {
        return gene == 0 ? 0 : Integer.signum(gene) * labels[Math.abs(gene) - 1];
    }

    public Genome withLabels(Genome genome) {
        return genome.renumbered(this::label);
    }

    /** True if every genome is one chromosome, and all have the same shape. */
    public boolean hasOneShape() {
        return genomes.stream()
                .allMatch(genome -> genome.chromosomes().size() == 1 && shapeOf(genome) == shapeOf(genomes.get(0)));
    }

    /** The shape of the one chromosome of every genome. Chromosomes are never joined to make it so. */
    public Shape requireOneShape() {
        for (Genome genome : genomes) {
            if (genome.chromosomes().size() > 1) {
                throw fault(
                        "SEVERAL_CHROMOSOMES",
                        genome,
                        "has " + genome.chromosomes().size()
                                + " chromosomes, and this method takes one. The metric dcj takes any number.");
            }
        }
        requireAlike(this::shapeOf, "Give one topology for all, or use the metric dcj.");
        return shapeOf(genomes.get(0));
    }

    /** A frame counts as a gene, so either all genomes have one or none has. */
    public void requireFramesAlike() {
        requireAlike(genome -> shapeOf(genome) == Shape.FRAMED, "Frame all genomes or none.");
    }

    private void requireAlike(Function<Genome, Object> property, String advice) {
        Genome first = genomes.get(0);
        for (Genome genome : genomes) {
            if (!property.apply(genome).equals(property.apply(first))) {
                throw fault(
                        "SHAPES_DIFFER",
                        genome,
                        "is " + shapeOf(genome).name().toLowerCase(Locale.ROOT) + ", but " + Words.quote(first.name())
                                + " is " + shapeOf(first).name().toLowerCase(Locale.ROOT) + ". " + advice);
            }
        }
    }

    private Shape shapeOf(Genome genome) {
        return genome.chromosomes().get(0).shape();
    }

    /** The genes of a genome that is one chromosome. */
    public int[] order(int index) {
        return genomes.get(index).chromosomes().get(0).genes();
    }
}
