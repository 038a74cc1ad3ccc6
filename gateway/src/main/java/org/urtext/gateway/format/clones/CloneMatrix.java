package org.urtext.gateway.format.clones;

import java.util.List;
import java.util.stream.Stream;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.mapping.v1.Clone;

/** Clones against probes, from a table or from FPC. */
public record CloneMatrix(List<String> probes, List<Clone> clones) {
    public static CloneMatrix read(TextReader reader, boolean isTransposed) {
        return Fpc.recognises(reader) ? Fpc.read(reader) : MatrixTable.read(reader, isTransposed);
    }

    /** Probes that have no names are numbered. */
    public static CloneMatrix numbered(List<Clone> clones) {
        return new CloneMatrix(
                MatrixTable.numbered("p", clones.get(0).getCells().length()), clones);
    }

    public String nameOf(int clone) {
        return clones.get(clone).getName();
    }

    public void write(TextOutput out, List<Clone> rows) {
        var table = new Table(
                out, Stream.concat(Stream.of("clone"), probes.stream()).toList());
        for (Clone row : rows) {
            table.text(row.getName());
            row.getCells().chars().forEach(cell -> table.letter((char) cell));
        }
    }
}
