package org.urtext.sbh.rpc;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.Spectrum;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Placements;

/** Checks and converts spectra. */
final class SpectrumMessages {
    private static final int KMERS_A_BLOCK = 20_000;

    private SpectrumMessages() {}

    /** Checks the shape of every block, and returns the number of k-mers listed. */
    static long check(Spectrum spectrum) {
        Kmers.requireLength(spectrum.getK());
        long listed = 0;
        for (KmerBlock block : spectrum.getBlocksList()) {
            InputException.check(
                    block.getKmersCount() == 0 || block.getCodesCount() == 0,
                    "A block holds kmers or codes, not both.");
            int size = size(block);
            InputException.check(
                    IntStream.of(block.getCountsCount(), block.getWeightsCount(), block.getRangeCountsCount())
                            .allMatch(values -> values == 0 || values == size),
                    "The counts, weights and range_counts of a block must be empty, or one for each k-mer.");
            long ranges = 0;
            for (int index = 0; index < size; index++) {
                InputException.check(
                        count(block, index) >= 0 && rangeCount(block, index) >= 0, "A count cannot be negative.");
                ranges += rangeCount(block, index);
            }
            InputException.check(
                    2 * ranges == block.getRangesCount(),
                    "The ranges of a block must be a pair for each in its range_counts.");
            listed += size;
        }
        if (listed == 0) {
            throw empty();
        }
        return listed;
    }

    static InputException empty() {
        return new InputException("EMPTY_SPECTRUM", "No k-mer of the spectrum is present.");
    }

    static int size(KmerBlock block) {
        return block.getKmersCount() + block.getCodesCount();
    }

    static int count(KmerBlock block, int index) {
        return block.getCountsCount() == 0 ? 1 : block.getCounts(index);
    }

    private static int rangeCount(KmerBlock block, int index) {
        return block.getRangeCountsCount() == 0 ? 0 : block.getRangeCounts(index);
    }

    static long kmer(KmerBlock block, int index, int k) {
        if (block.getKmersCount() == 0) {
            long code = block.getCodes(index);
            if (code < 0 || code > Kmers.mask(k)) {
                throw new InputException(
                        "INVALID_KMER", Long.toUnsignedString(code) + " is not the code of a " + k + "-mer.");
            }
            return code;
        }
        String text = block.getKmers(index);
        long code = text.length() == k ? Kmers.code(text, 0, k) : -1;
        if (code < 0) {
            throw new InputException("INVALID_KMER", Words.quote(text) + " is not " + k + " letters of A, C, G and T.")
                    .with("kmer", text);
        }
        return code;
    }

    static long total(Spectrum spectrum) {
        return spectrum.getBlocksList().stream()
                .mapToLong(block -> IntStream.range(0, size(block))
                        .mapToLong(index -> count(block, index))
                        .sum())
                .sum();
    }

    static KmerCounts readCounts(Spectrum spectrum, int listed) {
        long[] kmers = new long[listed];
        long[] counts = new long[listed];
        int next = 0;
        for (KmerBlock block : spectrum.getBlocksList()) {
            for (int index = 0; index < size(block); index++, next++) {
                kmers[next] = kmer(block, index, spectrum.getK());
                counts[next] = count(block, index);
            }
        }
        return KmerCounts.of(spectrum.getK(), kmers, counts);
    }

    static Placements readPlacements(Spectrum spectrum, int total) {
        var builder = new Placements.Builder(spectrum.getK(), total);
        for (KmerBlock block : spectrum.getBlocksList()) {
            int next = 0;
            for (int index = 0; index < size(block); index++) {
                long kmer = kmer(block, index, spectrum.getK());
                int[] pairs = new int[2 * rangeCount(block, index)];
                for (int end = 0; end < pairs.length; end++) {
                    pairs[end] = block.getRanges(next++) - 1;
                    if (pairs[end] < (end % 2 == 0 ? 0 : pairs[end - 1]) || pairs[end] >= total) {
                        String text = Kmers.text(kmer, spectrum.getK());
                        throw new InputException(
                                        "POSITION_OUT_OF_RANGE",
                                        "The ranges of " + text + " must rise, and lie from 1 to " + total
                                                + ", the number of k-mers.")
                                .with("kmer", text);
                    }
                }
                for (int copy = 0; copy < count(block, index); copy++) {
                    builder.add(kmer, pairs.length == 0 ? new int[] {0, total - 1} : pairs);
                }
            }
        }
        return builder.build();
    }

    static Spectrum write(KmerCounts spectrum) {
        return write(spectrum.k(), spectrum.kmers(), (block, index) -> block.addCounts(spectrum.counts()[index]));
    }

    static Spectrum write(Placements spectrum) {
        return write(spectrum.k(), spectrum.kmers(), (block, copy) -> {
            block.addRangeCounts((spectrum.firstRange()[copy + 1] - spectrum.firstRange()[copy]) / 2);
            for (int at = spectrum.firstRange()[copy]; at < spectrum.firstRange()[copy + 1]; at++) {
                block.addRanges(spectrum.ranges()[at] + 1);
            }
        });
    }

    static Spectrum write(int k, long[] kmers, ObjIntConsumer<KmerBlock.Builder> addValues) {
        var spectrum = Spectrum.newBuilder().setK(k);
        for (int from = 0; from < kmers.length; from += KMERS_A_BLOCK) {
            var block = KmerBlock.newBuilder();
            for (int index = from; index < Math.min(kmers.length, from + KMERS_A_BLOCK); index++) {
                addValues.accept(block.addCodes(kmers[index]), index);
            }
            spectrum.addBlocks(block);
        }
        return spectrum.build();
    }
}
