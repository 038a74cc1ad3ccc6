package org.urtext.gateway.analysis.rearrangement;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.urtext.gateway.format.annotation.AnnotatedGenome;
import org.urtext.gateway.format.genes.GeneNames;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Genome;

/** Writes which gene of one genome is which of another: the positional homologs, and then those that only the second has. */
final class MatchingTable {
    private MatchingTable() {}

    /** For each gene of the source, its partner's position in the target, counted from 1; or 0. */
    static void write(TextOutput out, Genomes genomes, Genome source, Genome target, List<Integer> partners) {
        var table =
                new Table(out, "gene", "source_position", "target_position", "same_strand", "source_tag", "target_tag");
        int[] sourceGenes = Genomes.genesOf(source).toArray();
        int[] targetGenes = Genomes.genesOf(target).toArray();
        List<String> sourceTags = tags(genomes, source);
        List<String> targetTags = tags(genomes, target);
        GeneNames names = genomes.file().names();
        var matched = new BitSet();
        for (int place = 0; place < sourceGenes.length; place++) {
            int partner = partners.get(place);
            matched.set(partner);
            table.text(names.nameOf(Math.abs(sourceGenes[place]))).integer(place + 1L);
            if (partner == 0) {
                table.text("").text("").text(sourceTags.get(place)).text("");
            } else {
                table.integer(partner).truth(sourceGenes[place] == targetGenes[partner - 1]);
                table.text(sourceTags.get(place)).text(targetTags.get(partner - 1));
            }
        }
        for (int position = matched.nextClearBit(1);
                position <= targetGenes.length;
                position = matched.nextClearBit(position + 1)) {
            table.text(names.nameOf(Math.abs(targetGenes[position - 1])))
                    .text("")
                    .integer(position);
            table.text("").text("").text(targetTags.get(position - 1));
        }
    }

    /** Blank unless the genome is annotated and has kept all its genes. */
    private static List<String> tags(Genomes genomes, Genome genome) {
        return Optional.ofNullable(genomes.file().annotated().get(genome.getName()))
                .map(annotated -> annotated.genes().stream()
                        .map(AnnotatedGenome.Gene::tag)
                        .toList())
                .filter(tags -> tags.size() == Genomes.size(genome))
                .orElse(Collections.nCopies(Genomes.size(genome), ""));
    }
}
