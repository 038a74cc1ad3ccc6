package org.urtext.gateway.analysis.rearrangement;

import java.util.List;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.annotation.AnnotatedGenome;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.rearrangement.v1.Genome;

/** {@code rearrangement orders}. */
public final class GeneOrderListing {
    private static final ResultFile ORDERS =
            new ResultFile("genomes.txt", "The gene orders, which every other analysis reads.");
    private static final ResultFile GENES =
            new ResultFile("genes.tsv", "For annotation files: each gene with its place in bases, counted from 1.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "orders",
            "Which gene orders do my annotation files hold?",
            "Shows the gene orders that are read from annotation files, to check or to edit.",
            "examples/mitochondria.gb",
            GenomeInput.PARAMETERS,
            List.of(),
            List.of(ORDERS, GENES, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GeneOrderListing::run);

    private GeneOrderListing() {}

    private static void run(Run run) {
        Genomes genomes = new GenomeInput(run).genomes();
        run.write(ORDERS, out -> genomes.write(out, genomes.list()));
        if (!genomes.file().annotated().isEmpty()) {
            run.write(GENES, out -> writeGenes(out, genomes));
        }
        genomes.draw(List.of());
        run.answer(Genomes.sizes(genomes.list()));
    }

    private static void writeGenes(TextOutput out, Genomes genomes) {
        var table = new Table(out, "genome", "sequence", "gene", "strand", "start", "end", "given", "tag");
        for (Genome genome : genomes.list()) {
            AnnotatedGenome annotated = genomes.file().annotated().get(genome.getName());
            for (AnnotatedGenome.Molecule molecule :
                    annotated == null ? List.<AnnotatedGenome.Molecule>of() : annotated.molecules()) {
                for (AnnotatedGenome.Gene gene : molecule.genes()) {
                    table.text(genome.getName())
                            .text(molecule.id())
                            .text(gene.name())
                            .letter(gene.isReverse() ? '-' : '+');
                    table.integer(gene.start())
                            .integer(gene.end())
                            .text(gene.given())
                            .text(gene.tag());
                }
            }
        }
    }
}
