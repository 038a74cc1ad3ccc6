package org.urtext.gateway.format.genes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.annotation.AnnotatedGenome;
import org.urtext.gateway.format.annotation.Isoacceptors;
import org.urtext.gateway.format.annotation.Naming;
import org.urtext.gateway.format.text.Line;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;

/** The genomes of all files so far. Their genes get their final numbers at the end, when every spelling is known. */
final class GenomeList {
    final GeneNames names = new GeneNames();
    final Map<String, Line> lines = new HashMap<>();
    Marks marks = Marks.NONE;

    private final Naming naming;
    private final Consumer<Warning> warnings;
    private final List<Genome.Builder> genomes = new ArrayList<>();
    private final Map<String, AnnotatedGenome> annotated = new LinkedHashMap<>();

    GenomeList(Naming naming, Consumer<Warning> warnings) {
        this.naming = naming;
        this.warnings = warnings;
    }

    int size() {
        return genomes.size();
    }

    Genome.Builder start(Line line, String name) {
        genomes.add(Genome.newBuilder().setName(name));
        Line earlier = lines.put(name, line);
        if (earlier != null) {
            throw line.error(
                            "DUPLICATE_NAME",
                            earlier.source().equals(line.source())
                                    ? Line.repeated("name", name, earlier.number())
                                    : "The name " + Words.quote(name) + " is also that of the genome at "
                                            + earlier.where() + ".")
                    .with("genome", name);
        }
        return genomes.get(genomes.size() - 1);
    }

    void add(AnnotatedGenome genome) {
        Genome.Builder builder = start(genome.line(), genome.name());
        genome.molecules().forEach(molecule -> builder.addChromosomesBuilder().setTopology(molecule.topology()));
        annotated.put(genome.name(), genome);
    }

    GeneOrderFile finish() {
        if (genomes.size() > 1 && annotated.isEmpty()) {
            names.refuseStrayWords();
        }
        if (!naming.keepsSpelling()) {
            Isoacceptors.mergeWhereUnknown(annotated, warnings);
        }
        IntStream.range(0, genomes.size()).forEach(this::numberAnnotatedGenes);
        boolean hasTypedNames = annotated.size() < genomes.size() && !naming.keepsSpelling();
        IntUnaryOperator number = names.settle(hasTypedNames, warnings);
        var renamed = new LinkedHashSet<GeneOrderFile.Renaming>();
        for (int index = 0; index < genomes.size() && !names.areAllNumbers(); index++) {
            Genome.Builder genome = genomes.get(index);
            int place = 0;
            List<AnnotatedGenome.Gene> genes = Optional.ofNullable(annotated.get(genome.getName()))
                    .map(AnnotatedGenome::genes)
                    .orElse(List.of());
            for (Chromosome.Builder chromosome : genome.getChromosomesBuilderList()) {
                for (int i = 0; i < chromosome.getGenesCount(); i++) {
                    int gene = chromosome.getGenes(i);
                    chromosome.setGenes(i, number.applyAsInt(gene));
                    String given = genes.isEmpty()
                            ? names.spelling(gene)
                            : genes.get(place++).given();
                    String name = names.nameOf(Math.abs(chromosome.getGenes(i)));
                    if (!given.equals(name)) {
                        renamed.add(new GeneOrderFile.Renaming(genome.getName(), given, name));
                    }
                }
            }
        }
        return new GeneOrderFile(
                genomes.stream().map(Genome.Builder::build).toList(),
                names,
                marks == Marks.NONE && !annotated.isEmpty() ? Marks.GRIMM : marks,
                lines,
                annotated,
                List.copyOf(renamed));
    }

    private void numberAnnotatedGenes(int index) {
        AnnotatedGenome genome = annotated.get(genomes.get(index).getName());
        for (int molecule = 0; genome != null && molecule < genome.molecules().size(); molecule++) {
            for (AnnotatedGenome.Gene gene : genome.molecules().get(molecule).genes()) {
                int number = names.numberOf(gene.name(), genome.line(), index);
                genomes.get(index).getChromosomesBuilder(molecule).addGenes(gene.isReverse() ? -number : number);
            }
        }
    }
}
