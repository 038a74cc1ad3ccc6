package org.urtext.gateway.format.genes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.format.annotation.AnnotatedGenome;
import org.urtext.gateway.format.annotation.Annotations;
import org.urtext.gateway.format.annotation.Naming;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.rearrangement.v1.Genome;

/**
 * The genomes of one or more files. A chromosome whose topology the file does not state has it unspecified.
 *
 * @param lines where each genome begins, by its name
 * @param annotated those that come from annotation files, by their names
 */
public record GeneOrderFile(
        List<Genome> genomes,
        GeneNames names,
        Marks marks,
        Map<String, Line> lines,
        Map<String, AnnotatedGenome> annotated,
        List<Renaming> renamed) {
    /** A gene that goes by another name than its genome's file gives it. */
    public record Renaming(String genome, String given, String name) {}

    /** Among several files, one that cannot be read is left out with a warning, unless it is one of gene orders. */
    public static GeneOrderFile read(List<Source> sources, Naming naming, Consumer<Warning> warnings) {
        var genomes = new GenomeList(naming, warnings);
        var annotations = new Annotations(naming, warnings);
        var faults = new ArrayList<InputException>();
        for (Source source : sources) {
            int before = genomes.size();
            try {
                TextReader.read(source, warnings, reader -> {
                    if (annotations.read(reader)) {
                        annotations.take(genomes.lines.keySet()).forEach(genomes::add);
                    } else {
                        new GeneOrderReader(reader, genomes).read(sources.size() > 1);
                    }
                    return genomes;
                });
            } catch (InputException e) {
                if (genomes.size() > before
                        || e.reason().equals(InputException.TOO_LARGE)
                        || e.reason().equals(TextReader.UNREADABLE)) {
                    throw e;
                }
                faults.add(e);
                warnings.accept(CommonMessages.warning(
                        "FILE_LEFT_OUT", e.getMessage().lines().findFirst().orElseThrow() + " The file is left out."));
            }
        }
        if (!faults.isEmpty() && genomes.size() < 2) {
            throw faults.get(0);
        }
        return genomes.finish();
    }
}
