package org.urtext.gateway.format.reads;

import java.util.List;
import org.urtext.common.core.Dna;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.ReadAlignment;
import org.urtext.proto.sbh.v1.ReadReport;

/** Writes reads on their contigs as SAM 1.6, in the order of the input. What was trimmed is soft-clipped. */
public final class Sam {
    private static final int UNMAPPED = 0x4;
    private static final int REVERSED = 0x10;
    private static final int SUPPLEMENTARY = 0x800;
    private static final int MAPPING_QUALITY = 60;

    private Sam() {}

    public static void write(TextOutput out, List<NamedDna> contigs, AssembleResponse assembly, List<NamedDna> reads) {
        out.text("@HD\tVN:1.6\tSO:unsorted\n");
        for (int contig = 0; contig < contigs.size(); contig++) {
            out.text("@SQ\tSN:" + contigs.get(contig).name() + "\tLN:"
                    + contigs.get(contig).length()
                    + (assembly.getContigs(contig).getCircular() ? "\tTP:circular\n" : "\n"));
        }
        out.text("@PG\tID:urtext\tPN:urtext\n");
        List<String> names = ReadFiles.plainNames(reads);
        for (int index = 0; index < reads.size(); index++) {
            NamedDna read = reads.get(index);
            ReadReport report = assembly.getReads(index);
            if (report.getAlignmentsCount() == 0) {
                out.text(names.get(index) + "\t" + UNMAPPED + "\t*\t0\t0\t*");
                writeLetters(out, read, false);
                out.character('\n');
            }
            boolean isReversed = report.getPlace().getReversed();
            for (int piece = 0; piece < report.getAlignmentsCount(); piece++) {
                ReadAlignment alignment = report.getAlignments(piece);
                out.text(names.get(index) + "\t" + ((isReversed ? REVERSED : 0) | (piece > 0 ? SUPPLEMENTARY : 0))
                                + "\t"
                                + contigs.get(report.getPlace().getContig()).name() + "\t"
                                + (alignment.getInContig().getStart() + 1) + "\t" + MAPPING_QUALITY + "\t")
                        .text(clip(alignment.getInRead().getStart()))
                        .text(alignment.getCigar())
                        .text(clip(read.length() - alignment.getInRead().getEnd()));
                writeLetters(out, read, isReversed);
                out.text("\tNM:i:" + alignment.getEdits() + "\n");
            }
        }
    }

    private static String clip(int letters) {
        return letters == 0 ? "" : letters + "S";
    }

    private static void writeLetters(TextOutput out, NamedDna read, boolean isReversed) {
        out.text("\t*\t0\t0\t")
                .text(read.length() == 0 ? "*" : isReversed ? Dna.reverseComplement(read.letters()) : read.letters());
        out.text(read.qualities().length == 0 ? "\t*" : "\t");
        writeQualities(out, read.qualities(), isReversed);
    }

    /** As FASTQ has them too. */
    public static void writeQualities(TextOutput out, byte[] qualities, boolean isReversed) {
        for (int at = 0; at < qualities.length; at++) {
            out.character((char) (DnaReader.PHRED_OFFSET + qualities[isReversed ? qualities.length - 1 - at : at]));
        }
    }
}
