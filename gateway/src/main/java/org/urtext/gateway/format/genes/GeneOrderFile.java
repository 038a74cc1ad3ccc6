package org.urtext.gateway.format.genes;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.rearrangement.v1.Genome;

/**
 * The genomes of a file. A chromosome whose topology the file does not state has it unspecified.
 *
 * @param lines where each genome begins, by its name
 */
public record GeneOrderFile(List<Genome> genomes, GeneNames names, Marks marks, Map<String, Line> lines) {
    public static GeneOrderFile read(Source source, Consumer<Warning> warnings) {
        return TextReader.read(source, warnings, reader -> new GeneOrderReader(reader).read());
    }
}
