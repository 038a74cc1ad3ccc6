package org.urtext.sbh.rpc;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Seeds;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.common.rpc.Fields;
import org.urtext.proto.common.v1.DnaSequence;
import org.urtext.proto.sbh.v1.Experiment;
import org.urtext.proto.sbh.v1.SimulateReadsRequest;
import org.urtext.proto.sbh.v1.SimulateReadsResponse;
import org.urtext.proto.sbh.v1.SimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.SimulateSpectrumResponse;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.model.Allele;
import org.urtext.sbh.core.model.Difference;
import org.urtext.sbh.core.model.Mutations;
import org.urtext.sbh.core.model.Profile;
import org.urtext.sbh.core.model.Target;
import org.urtext.sbh.core.simulate.ReadSimulator;
import org.urtext.sbh.core.simulate.SequenceSimulator;
import org.urtext.sbh.core.simulate.SpectrumSimulator;
import org.urtext.sbh.core.spectrum.KmerCounts;
import org.urtext.sbh.core.spectrum.Spectra;

/** Simulates spectra and reads. */
final class SimulationCalls {
    private static final int DEFAULT_LENGTH = 2000;
    private static final int DEFAULT_POSITIONS = 2;
    private static final int DEFAULT_WIDTH = 10;
    private static final int MOST_POSITIONS = 20;
    private static final int MOST_LAPS = 10;

    private SimulationCalls() {}

    static SimulateSpectrumResponse simulateSpectrum(SimulateSpectrumRequest request, RunControl control) {
        int k = request.getK();
        Kmers.requireLength(k);
        SplittableRandom random = Seeds.stream(Fields.seed(request.hasSeed(), request.getSeed()), 0);
        boolean hasDecoys = request.getExperiment() == Experiment.EXPERIMENT_POSITIONS;
        int width = request.hasWidth() ? request.getWidth() : hasDecoys ? DEFAULT_POSITIONS : DEFAULT_WIDTH;
        InputException.check(
                width >= 1 && width <= (hasDecoys ? MOST_POSITIONS : Kmers.MOST_IN_ALL),
                "A k-mer can have from 1 to " + MOST_POSITIONS + " positions, or an interval of 1 or more.");
        double probes = k <= SpectrumSimulator.LONGEST_PROBE ? (double) Kmers.mask(k) : 0;
        Memory.require(
                50 * probes * PriorMessages.read(request.getErrorRates()).falsePositive(),
                "Simulating a chip of all " + k + "-mers");
        String sequence = drawSequence(
                request.getSourceList(),
                request.hasLength() ? OptionalInt.of(request.getLength()) : OptionalInt.empty(),
                hasDecoys ? 70 + 30 * width : 100,
                random);
        InputException.check(sequence.length() >= k, "The length must be at least k.");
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

    static SimulateReadsResponse simulateReads(SimulateReadsRequest request, RunControl control) {
        InputException.check(
                request.getDepth() > 0 && request.getErrorRate() >= 0 && request.getErrorRate() <= 0.5,
                "The depth must be positive, and the error rate from 0 to 0.5.");
        InputException.check(
                request.getSpread() >= 0 && request.getSpread() < request.getReadLength(),
                "The spread of the reads' lengths must be less than their mean.");
        long seed = Fields.seed(request.hasSeed(), request.getSeed());
        String target = drawSequence(
                request.getSourceList(),
                request.hasLength() ? OptionalInt.of(request.getLength()) : OptionalInt.empty(),
                5 + request.getDepth() * (5 + 400.0 / request.getReadLength()),
                Seeds.stream(seed, 0));
        long longest = (long) request.getReadLength() + request.getSpread();
        InputException.check(
                longest <= (request.getCircular() ? MOST_LAPS : 1) * (long) target.length(),
                "A read cannot be longer than a linear target, or go round a circle more than " + MOST_LAPS
                        + " times.");
        Memory.require(20.0 * longest, "A read of " + longest + " bases");
        var simulator = new ReadSimulator(
                request.getReadLength(), request.getSpread(), request.getErrorRate(), request.getCircular());
        var response = SimulateReadsResponse.newBuilder().addAllTarget(DnaMessages.write("target", target));
        long count = Math.max(1, Math.round(request.getDepth() * target.length() / request.getReadLength()));
        for (int read = 0; read < count; read++) {
            control.progress("simulating", read, count);
            ReadSimulator.Sample sample = simulator.sample(target, Seeds.stream(seed, read + 1L));
            response.addAllReads(DnaMessages.write("r" + (read + 1), sample.letters()))
                    .addPlaces(AssemblyMessages.write(
                            new Placement(2 * read + (sample.isReversed() ? 1 : 0), sample.span()), 0));
        }
        return response.build();
    }

    private static String drawSequence(
            List<DnaSequence> pieces, OptionalInt wanted, double bytesABase, SplittableRandom random) {
        String source =
                pieces.isEmpty() ? "" : DnaMessages.readOne(pieces, "source").letters();
        int length = wanted.orElse(source.isEmpty() ? DEFAULT_LENGTH : source.length());
        InputException.check(length >= 1, "The length must be positive.");
        InputException.check(
                source.isEmpty() || length <= source.length(), "The source has only " + source.length() + " bases.");
        InputException.check(
                source.chars().allMatch(letter -> Dna.base(letter) >= 0), "The source may hold only A, C, G and T.");
        KmerCounts.requireTotal(length);
        Memory.require(bytesABase * length, "Simulating " + length + " bases");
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
