package org.urtext.gateway.format.genes;

import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Topology;

/** How a file ends its chromosomes. */
public enum Marks {
    /** GRAPPA, CREx and textbooks do not. */
    NONE("", ""),
    GRIMM(" $", " @"),
    UNIMOG(" |", " )");

    private final String linear;
    private final String circular;

    Marks(String linear, String circular) {
        this.linear = linear;
        this.circular = circular;
    }

    /** Writes a line for each chromosome. */
    public void write(TextOutput out, Genome genome, GeneNames names) {
        out.character('>').text(genome.getName()).character('\n');
        for (Chromosome chromosome : genome.getChromosomesList()) {
            for (int i = 0; i < chromosome.getGenesCount(); i++) {
                out.text(i == 0 ? "" : " ").text(names.nameOf(chromosome.getGenes(i)));
            }
            out.text(chromosome.getTopology() == Topology.TOPOLOGY_CIRCULAR ? circular : linear)
                    .character('\n');
        }
    }
}
