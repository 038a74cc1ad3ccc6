package org.urtext.sbh.rpc;

import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.RunControl;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.sbh.v1.CountKmersRequest;
import org.urtext.proto.sbh.v1.CountKmersResponse;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Spectra;

/** Makes the spectrum of given sequences. */
final class CountCall {
    private CountCall() {}

    static CountKmersResponse countKmers(CountKmersRequest request, RunControl control) {
        int k = request.getK();
        Kmers.requireLength(k);
        long bases = request.getSequencesList().stream()
                .mapToLong(piece -> piece.getBases().length())
                .sum();
        KmerCounts.requireTotal(bases);
        Memory.require((request.getPositions() ? 110.0 : 55.0) * bases, "The spectrum of " + bases + " bases");
        List<String> sequences = DnaMessages.read(request.getSequencesList()).stream()
                .map(NamedDna::letters)
                .toList();
        InputException.check(
                !request.getPositions() || (sequences.size() == 1 && !request.getCanonical()),
                "Positions can be given for one strand of one sequence only.");
        control.progress("counting k-mers", 0, 0);
        KmerCounts counts = Spectra.counted(sequences, k, request.getCanonical());
        if (counts.size() == 0) {
            throw new InputException("NO_KMERS", "No sequence has " + k + " bases of A, C, G and T in a row.");
        }
        control.checkpoint();
        return CountKmersResponse.newBuilder()
                .setSpectrum(
                        request.getPositions()
                                ? SpectrumMessages.write(
                                        Spectra.placed(sequences.get(0), k, position -> new int[] {position, position}))
                                : SpectrumMessages.write(counts))
                .setDistinct(counts.size())
                .setTotal(counts.total())
                .setSkipped(sequences.stream()
                                .mapToLong(sequence -> Math.max(0, sequence.length() - k + 1))
                                .sum()
                        - counts.total())
                .build();
    }
}
