package org.urtext.gateway.format.dna;

import java.util.List;
import java.util.function.IntFunction;
import org.urtext.common.core.Buckets;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.Contig;
import org.urtext.proto.sbh.v1.Link;
import org.urtext.proto.sbh.v1.ReadReport;
import org.urtext.proto.sbh.v1.ReadStatus;
import org.urtext.proto.sbh.v1.Stretch;
import org.urtext.proto.sbh.v1.UnitigGraph;

/** Writes graphs as GFA 1. */
public final class Gfa {
    private static final String HEADER = "H\tVN:Z:1.0\n";

    private Gfa() {}

    /** Contigs, with the overlaps between their ends. */
    public static void writeContigs(TextOutput out, List<NamedDna> sequences, List<Contig> contigs, List<Link> links) {
        out.text(HEADER);
        for (int index = 0; index < contigs.size(); index++) {
            NamedDna sequence = sequences.get(index);
            out.text("S\t" + sequence.name() + "\t")
                    .text(sequence.letters())
                    .text("\tLN:i:" + sequence.length() + "\tRC:i:"
                            + contigs.get(index).getReads() + "\tDP:f:")
                    .rounded(contigs.get(index).getDepth(), 2)
                    .character('\n');
        }
        links.forEach(link -> write(out, link, contig -> sequences.get(contig).name()));
    }

    /** Trimmed reads without their letters, with the overlaps of the layout. */
    public static void writeReads(TextOutput out, List<String> names, List<ReadReport> reads, List<Link> links) {
        out.text(HEADER);
        for (int read = 0; read < reads.size(); read++) {
            Stretch clear = reads.get(read).getClear();
            if (reads.get(read).getStatus() == ReadStatus.READ_STATUS_PLACED
                    || reads.get(read).getStatus() == ReadStatus.READ_STATUS_SINGLETON) {
                out.text("S\t" + names.get(read) + "\t*\tLN:i:" + (clear.getEnd() - clear.getStart()) + "\n");
            }
        }
        links.forEach(link -> write(out, link, names::get));
    }

    private static void write(TextOutput out, Link link, IntFunction<String> nameOf) {
        out.text((link.getContains() ? "C\t" : "L\t") + nameOf.apply(link.getSource())
                + (link.getSourceReversed() ? "\t-\t" : "\t+\t")
                + nameOf.apply(link.getTarget()) + (link.getTargetReversed() ? "\t-\t" : "\t+\t")
                + (link.getContains() ? link.getInSource().getStart() + "\t" : "")
                + (link.getInSource().getEnd() - link.getInSource().getStart()) + "M\n");
    }

    /** A segment for each unitig, and a link from it to each that starts where it ends. */
    public static void write(TextOutput out, UnitigGraph graph, int k) {
        out.text(HEADER);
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
