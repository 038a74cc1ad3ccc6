package org.urtext.rearrangement.core.genome;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;

/** Genomes to compare. The genes are renumbered 1 to n in the order of the caller's numbers. */
public final class GenomeSet {
    private final List<Genome> genomes;

    /** The caller's number of each gene, ascending. */
    private final int[] labels;

    /** Why the genomes are not permutations of each other, or null if they are. */
    private final @Nullable InputException inequality;

    /** Errors mention a gene as "gene N", with N in the detail {@code gene}, so that a caller can put in its name. */
    public GenomeSet(List<Genome> given) {
        InputException.check(!given.isEmpty(), "There are no genomes.");
        Names.requireUnique(given.stream().map(Genome::name).toList(), "genomes");
        int[] first = sortedGenes(given.get(0));
        InputException found = null;
        var all = new IntOpenHashSet();
        for (Genome genome : given) {
            int[] genes = sortedGenes(genome);
            found = found == null ? difference(given.get(0), first, genome, genes) : found;
            if (found != null) {
                all.addAll(IntList.of(genes));
            }
        }
        inequality = found;
        labels = found == null
                ? first
                : IntStream.concat(Arrays.stream(first), all.intStream())
                        .sorted()
                        .distinct()
                        .toArray();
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
        int[] genes = genome.genes();
        Arrays.setAll(genes, index -> Math.abs(genes[index]));
        Arrays.sort(genes);
        if (genes[0] <= 0) {
            throw fault(
                            "INVALID_GENE",
                            genome,
                            "holds gene " + genes[0] + ", which cannot have a strand. Number genes from 1.")
                    .with("gene", genes[0]);
        }
        return genes;
    }

    private static @Nullable InputException difference(Genome first, int[] firstGenes, Genome genome, int[] genes) {
        for (int i = 1; i < genes.length; i++) {
            if (genes[i] == genes[i - 1]) {
                return fault("DUPLICATE_GENE", genome, "holds gene " + genes[i] + " more than once.")
                        .with("gene", genes[i]);
            }
        }
        int at = Arrays.mismatch(firstGenes, genes);
        if (at < 0) {
            return null;
        }
        boolean lacks = at == genes.length || (at < firstGenes.length && firstGenes[at] < genes[at]);
        int gene = lacks ? firstGenes[at] : genes[at];
        return fault(
                        "GENE_SETS_DIFFER",
                        genome,
                        (lacks ? "lacks" : "holds") + " gene " + gene + ", which " + Words.quote(first.name())
                                + (lacks ? " holds." : " lacks."))
                .with("gene", gene);
    }

    /** True if all hold the same genes, once each. */
    public boolean hasEqualContent() {
        return inequality == null;
    }

    public void requireEqualContent() {
        if (inequality != null) {
            throw inequality;
        }
    }

    static InputException fault(String reason, Genome genome, String complaint) {
        return new InputException(reason, "Genome " + Words.quote(genome.name()) + " " + complaint)
                .with("genome", genome.name());
    }

    public int count() {
        return genomes.size();
    }

    /** The different ones. */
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
                                + " chromosomes, and this method takes one. The metrics dcj and dcj-indel take any number.");
            }
        }
        requireAlike(this::shapeOf, "Give one topology for all, or use the metric dcj or dcj-indel.");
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
