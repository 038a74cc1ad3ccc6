package org.urtext.sbh.rpc;

import java.util.List;
import java.util.SplittableRandom;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.sbh.v1.CountKmersRequest;
import org.urtext.proto.sbh.v1.CountKmersResponse;
import org.urtext.proto.sbh.v1.Experiment;
import org.urtext.proto.sbh.v1.SimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.SimulateSpectrumResponse;
import org.urtext.sbh.core.model.Allele;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;
import org.urtext.sbh.core.simulate.SequenceSimulator;
import org.urtext.sbh.core.simulate.SpectrumSimulator;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Spectra;

/** Makes spectra, of given sequences and of simulated ones. */
final class SpectrumCalls {
    private static final int DEFAULT_LENGTH = 2000;
    private static final int DEFAULT_POSITIONS = 2;
    private static final int DEFAULT_WIDTH = 10;
    private static final int MOST_POSITIONS = 20;

    private SpectrumCalls() {}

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

    static SimulateSpectrumResponse simulate(SimulateSpectrumRequest request, RunControl control) {
        int k = request.getK();
        Kmers.requireLength(k);
        SplittableRandom random = Seeds.stream(request.hasSeed() ? request.getSeed() : Seeds.DEFAULT, 0);
        boolean hasDecoys = request.getExperiment() == Experiment.EXPERIMENT_POSITIONS;
        int width = request.hasWidth() ? request.getWidth() : hasDecoys ? DEFAULT_POSITIONS : DEFAULT_WIDTH;
        InputException.check(
                width >= 1 && width <= (hasDecoys ? MOST_POSITIONS : KmerCounts.MOST_KMERS),
                "A k-mer can have from 1 to " + MOST_POSITIONS + " positions, or an interval of 1 or more.");
        String sequence = drawSequence(request, hasDecoys ? 70 + 30 * width : 100, random);
        control.progress("simulating", 0, 0);
        var response = SimulateSpectrumResponse.newBuilder().addAllTarget(DnaMessages.write("target", sequence));
        switch (request.getExperiment()) {
            case EXPERIMENT_CLASSICAL ->
                response.setSpectrum(SpectrumMessages.write(Spectra.counted(List.of(sequence), k, false)));
            case EXPERIMENT_POSITIONS ->
                response.setSpectrum(SpectrumMessages.write(SpectrumSimulator.positions(sequence, k, width, random)));
            case EXPERIMENT_INTERVALS ->
                response.setSpectrum(SpectrumMessages.write(SpectrumSimulator.intervals(sequence, k, width, random)));
            case EXPERIMENT_UNSPECIFIED, EXPERIMENT_RESEQUENCING -> response = mutateAndCall(request, sequence, random);
            case UNRECOGNIZED -> throw CommonMessages.unknown("experiment");
        }
        return response.build();
    }

    private static String drawSequence(SimulateSpectrumRequest request, double bytesABase, SplittableRandom random) {
        String source = request.getSourceCount() == 0
                ? ""
                : DnaMessages.readOne(request.getSourceList(), "source").letters();
        int length = request.hasLength() ? request.getLength() : source.isEmpty() ? DEFAULT_LENGTH : source.length();
        InputException.check(length >= request.getK(), "The length must be at least k.");
        InputException.check(
                source.isEmpty() || length <= source.length(), "The source has only " + source.length() + " bases.");
        InputException.check(
                source.chars().allMatch(letter -> Dna.base(letter) >= 0), "The source may hold only A, C, G and T.");
        KmerCounts.requireTotal(length);
        double probes = request.getK() <= SpectrumSimulator.LONGEST_PROBE ? (double) Kmers.mask(request.getK()) : 0;
        Memory.require(
                bytesABase * length
                        + 50
                                * probes
                                * PriorMessages.read(request.getErrorRates()).falsePositive(),
                "Simulating " + length + " bases");
        return source.isEmpty()
                ? SequenceSimulator.random(length, random)
                : SequenceSimulator.window(source, length, random);
    }

    private static SimulateSpectrumResponse.Builder mutateAndCall(
            SimulateSpectrumRequest request, String reference, SplittableRandom random) {
        Mutations rates = PriorMessages.read(request.getMutationRates()).only(PriorMessages.read(request.getChanges()));
        Memory.require(
                100 * (1 + rates.insertion() / (1 - rates.extension())) * reference.length(), "Mutating the reference");
        Target target = SequenceSimulator.mutate(reference, rates, random);
        String letters = Dna.text(target.bases());
        KmerCounts calls = SpectrumSimulator.calls(
                target.bases(),
                request.getK(),
                request.getCanonical(),
                PriorMessages.read(request.getErrorRates()),
                random);
        var response = SimulateSpectrumResponse.newBuilder()
                .setSpectrum(SpectrumMessages.write(calls.k(), calls.kmers(), (block, index) -> {}))
                .addAllReference(DnaMessages.write("reference", reference))
                .addAllTarget(DnaMessages.write("target", letters));
        Allele.of(Difference.between(Profile.of(reference, rates), target), reference, letters)
                .forEach(allele -> response.addVariants(PriorMessages.write(allele, 0)));
        return response;
    }
}
