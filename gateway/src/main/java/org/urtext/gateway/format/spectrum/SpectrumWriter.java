package org.urtext.gateway.format.spectrum;

import org.urtext.common.core.Kmers;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.Spectrum;

/** Writes a spectrum as a table of k-mers with their counts or positions, or with neither as a plain list. */
public final class SpectrumWriter {
    private SpectrumWriter() {}

    public static void write(TextOutput out, Spectrum spectrum) {
        KmerBlock first = spectrum.getBlocksCount() == 0 ? KmerBlock.getDefaultInstance() : spectrum.getBlocks(0);
        out.text(
                first.getRangesCount() > 0
                        ? "kmer\tpositions\n"
                        : first.getCountsCount() > 0 ? "kmer\tcount\n" : "kmer\n");
        for (KmerBlock block : spectrum.getBlocksList()) {
            int next = 0;
            for (int index = 0; index < block.getCodesCount(); index++) {
                out.text(Kmers.text(block.getCodes(index), spectrum.getK()));
                if (block.getCountsCount() > 0) {
                    out.character('\t').integer(block.getCounts(index));
                }
                for (int range = 0;
                        block.getRangesCount() > 0 && range < block.getRangeCounts(index);
                        range++, next += 2) {
                    out.character(range == 0 ? '\t' : ',').integer(block.getRanges(next));
                    if (block.getRanges(next + 1) > block.getRanges(next)) {
                        out.character('-').integer(block.getRanges(next + 1));
                    }
                }
                out.character('\n');
            }
        }
    }
}
