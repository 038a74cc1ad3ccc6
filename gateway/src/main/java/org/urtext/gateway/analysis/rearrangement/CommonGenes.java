package org.urtext.gateway.analysis.rearrangement;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;

/** Narrows genomes to the genes that each of them has exactly once. */
final class CommonGenes {
    /** The first genome that does not have a gene once. */
    private record Witness(String genome, int copies) {}

    private final List<Genome> genomes;
    private final Map<Integer, Witness> dropped = new TreeMap<>();

    CommonGenes(List<Genome> genomes) {
        this.genomes = genomes;
        int[] all = genomes.stream()
                .flatMapToInt(CommonGenes::genesOf)
                .distinct()
                .sorted()
                .toArray();
        for (Genome genome : genomes) {
            int[] copies = new int[all.length];
            genesOf(genome).forEach(gene -> copies[Arrays.binarySearch(all, gene)]++);
            for (int index = 0; index < all.length; index++) {
                if (copies[index] != 1) {
                    dropped.putIfAbsent(all[index], new Witness(genome.getName(), copies[index]));
                }
            }
        }
        if (dropped.size() == all.length) {
            throw new InputException(
                    "GENE_SETS_DIFFER",
                    "No gene is in every genome exactly once. Do the genomes name their genes alike?");
        }
    }

    private static IntStream genesOf(Genome genome) {
        return Genomes.genesOf(genome).map(Math::abs);
    }

    int droppedCount() {
        return dropped.size();
    }

    /** A chromosome that loses all its genes goes too. */
    List<Genome> kept() {
        return genomes.stream()
                .map(genome -> genome.toBuilder()
                        .clearChromosomes()
                        .addAllChromosomes(genome.getChromosomesList().stream()
                                .map(this::kept)
                                .filter(each -> each.getGenesCount() > 0)
                                .toList())
                        .build())
                .toList();
    }

    private Chromosome kept(Chromosome chromosome) {
        return chromosome.toBuilder()
                .clearGenes()
                .addAllGenes(chromosome.getGenesList().stream()
                        .filter(gene -> !dropped.containsKey(Math.abs(gene)))
                        .toList())
                .build();
    }

    void writeDropped(TextOutput out, GeneNames names) {
        var table = new Table(out, "gene", "genome", "copies");
        dropped.forEach((gene, witness) ->
                table.text(names.nameOf(gene)).text(witness.genome).integer(witness.copies));
    }
}
