package org.urtext.gateway.format.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.proto.sbh.v1.KmerBlock;

/** Gathers k-mers into the blocks of a spectrum, where all k-mers of a block have the same kinds of value. */
final class KmerBlocks {
    private static final int MOST_BYTES = 400_000;

    private final List<KmerBlock> done = new ArrayList<>();
    private KmerBlock.Builder open = KmerBlock.newBuilder();

    /** Returns the block, so that the k-mer's values can be added. */
    KmerBlock.Builder add(long kmer) {
        if (20 * open.getCodesCount() + 5 * open.getRangesCount() > MOST_BYTES) {
            done.add(open.build());
            open = KmerBlock.newBuilder();
        }
        return open.addCodes(kmer);
    }

    List<KmerBlock> build() {
        return Stream.concat(done.stream(), Stream.of(open.build()).filter(block -> block.getCodesCount() > 0))
                .toList();
    }
}
