package org.urtext.gateway.format.annotation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.urtext.gateway.format.text.Line;
import org.urtext.proto.rearrangement.v1.Topology;

/** A genome from an annotation file, with its genes in order. */
public record AnnotatedGenome(String name, Line line, List<Molecule> molecules) {
    public record Molecule(String id, Topology topology, List<Gene> genes) {}

    /**
     * Bases count from 1, and both ends are included.
     *
     * @param given its name in the file
     * @param tag its locus tag or ID, or empty
     */
    public record Gene(String name, String given, boolean isReverse, long start, long end, String tag) {
        Gene named(String other) {
            return new Gene(other, given, isReverse, start, end, tag);
        }
    }

    public List<Gene> genes() {
        return molecules.stream().flatMap(molecule -> molecule.genes.stream()).toList();
    }

    AnnotatedGenome withGenes(UnaryOperator<Gene> change) {
        return new AnnotatedGenome(
                name,
                line,
                molecules.stream()
                        .map(each -> new Molecule(
                                each.id,
                                each.topology,
                                each.genes.stream().map(change).toList()))
                        .toList());
    }
}
