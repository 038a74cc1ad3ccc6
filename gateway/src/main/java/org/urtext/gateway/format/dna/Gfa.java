package org.urtext.gateway.format.dna;

import java.util.List;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.UnitigGraph;

/** Writes graphs as GFA 1. */
public final class Gfa {
    private Gfa() {}

    /** A segment for each unitig, and a link from it to each that starts where it ends. */
    public static void write(TextOutput out, UnitigGraph graph, int k) {
        out.text("H\tVN:Z:1.0\n");
        List<NamedDna> segments = DnaMessages.read(graph.getSequencesList());
        for (int index = 0; index < segments.size(); index++) {
            NamedDna segment = segments.get(index);
            long copies = graph.getUnitigs(index).getCopies();
            out.text("S\t" + segment.name() + "\t")
                    .text(segment.letters())
                    .text("\tLN:i:" + segment.length() + "\tKC:i:" + copies * (segment.length() - k + 1) + "\tDP:f:"
                            + copies + "\n");
        }
        var leaving = new Buckets(
                2 * segments.size(),
                segments.size(),
                index -> graph.getUnitigs(index).getSource());
        for (int index = 0; index < segments.size(); index++) {
            String name = segments.get(index).name();
            leaving.items(graph.getUnitigs(index).getTarget())
                    .forEach(next ->
                            out.text("L\t" + name + "\t+\t" + segments.get(next).name() + "\t+\t" + (k - 1) + "M\n"));
        }
    }
}
