package org.urtext.gateway.analysis.sbh;

import java.util.List;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.dna.Vcf;
import org.urtext.gateway.format.spectrum.SpectrumWriter;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.common.v1.DnaSequence;
import org.urtext.proto.sbh.v1.Experiment;
import org.urtext.proto.sbh.v1.SimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.SimulateSpectrumResponse;

/** {@code sbh simulate}. */
public final class SbhSimulation {
    private static final Parameter<String> EXPERIMENT = Parameter.choice(
                    "experiment",
                    List.of("resequencing", "classical", "positions", "intervals", "reads"),
                    "A chip's noisy calls for a mutated reference; an exact spectrum with counts, a few positions each, or intervals; or shotgun reads.")
            .byDefault("resequencing")
            .inFront();
    private static final Parameter<Source> REFERENCE =
            Parameter.file("reference", "A sequence to start from, as FASTA. By default the bases are random.");
    private static final Parameter<Long> LENGTH = Parameter.integer(
            "length",
            2,
            1_000_000_000,
            "The number of bases, in a random window of the reference. By default all of it, or 2000.");
    private static final Parameter<String> CHANGES = RateOptions.changesOption("substitutions");
    private static final Parameter<Long> WIDTH = Parameter.integer(
            "width",
            1,
            1_000_000_000,
            "The positions for each k-mer, by default 2; or the width of its interval, by default 10.");
    private static final List<Parameter<?>> OF_RESEQUENCING = Analysis.join(
            RateOptions.OF_ERRORS, RateOptions.OF_MUTATIONS, List.of(CHANGES, SpectrumCounting.CANONICAL));

    private static final ResultFile SPECTRUM = new ResultFile("spectrum.tsv", "The spectrum.");
    private static final ResultFile TARGET = new ResultFile("target.fasta", "The true sequence.");
    private static final ResultFile REFERENCE_USED =
            new ResultFile("reference.fasta", "For resequencing: the sequence before its mutations.");
    private static final ResultFile VARIANTS = new ResultFile("variants.vcf", "For resequencing: the true variants.");

    public static final Analysis DECLARATION = new Analysis(
            "sbh",
            "simulate",
            "Which k-mers or reads would a sequence give?",
            "Makes a spectrum or reads, and keeps the sequence that they came from.",
            "--reference examples/lambda.fasta --length 3000 --changes indels -o simulated",
            Analysis.join(
                    List.of(EXPERIMENT, REFERENCE, References.RECORD, LENGTH, SpectrumCounting.K),
                    OF_RESEQUENCING,
                    List.of(WIDTH),
                    ReadSimulation.PARAMETERS,
                    List.of(SearchOptions.SEED)),
            List.of(SbhSteps.SIMULATE_SPECTRUM, SbhSteps.SIMULATE_READS),
            List.of(SPECTRUM, ReadSimulation.READS, TARGET, REFERENCE_USED, VARIANTS, ReadSimulation.TRUTH),
            SbhSimulation::run);

    private SbhSimulation() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        if (!arguments.isGiven(REFERENCE)) {
            arguments.refuse(List.of(References.RECORD), "without a reference");
        }
        List<DnaSequence> source = arguments
                .file(REFERENCE)
                .map(file -> DnaMessages.write(
                        TextReader.read(file, run::warn, reader -> References.sequence(arguments, reader))))
                .orElse(List.of());
        if (arguments.get(EXPERIMENT).equals("reads")) {
            arguments.refuse(
                    Analysis.join(OF_RESEQUENCING, List.of(WIDTH, SpectrumCounting.K)).stream()
                            .filter(option -> !option.equals(RateOptions.ERROR))
                            .toList(),
                    "for reads");
            NamedDna target = ReadSimulation.run(run, source, arguments.find(LENGTH));
            run.write(TARGET, out -> Fasta.write(out, target.name(), target.letters()));
        } else {
            arguments.refuse(ReadSimulation.PARAMETERS, "for a spectrum");
            simulateSpectrum(run, source);
        }
    }

    private static void simulateSpectrum(Run run, List<DnaSequence> source) {
        Arguments arguments = run.arguments();
        Experiment experiment = Choices.constant(Experiment.class, "EXPERIMENT_", arguments.get(EXPERIMENT));
        if (experiment != Experiment.EXPERIMENT_RESEQUENCING) {
            arguments.refuse(OF_RESEQUENCING, "for an exact spectrum");
        }
        if (experiment == Experiment.EXPERIMENT_RESEQUENCING || experiment == Experiment.EXPERIMENT_CLASSICAL) {
            arguments.refuse(List.of(WIDTH), "for a spectrum without positions");
        }
        var request = SimulateSpectrumRequest.newBuilder()
                .setExperiment(experiment)
                .addAllSource(source)
                .setK(arguments.get(SpectrumCounting.K).intValue())
                .setMutationRates(RateOptions.mutations(arguments))
                .setErrorRates(RateOptions.errors(arguments))
                .setChanges(RateOptions.changes(arguments, CHANGES))
                .setCanonical(arguments.get(SpectrumCounting.CANONICAL))
                .setSeed(arguments.get(SearchOptions.SEED));
        arguments.find(LENGTH).ifPresent(length -> request.setLength(length.intValue()));
        arguments.find(WIDTH).ifPresent(width -> request.setWidth(width.intValue()));
        SimulateSpectrumResponse result = run.call(SbhSteps.SIMULATE_SPECTRUM, request.build());

        NamedDna target = DnaMessages.readOne(result.getTargetList(), "target");
        run.write(SPECTRUM, out -> SpectrumWriter.write(out, result.getSpectrum()));
        run.write(TARGET, out -> Fasta.write(out, target.name(), target.letters()));
        if (result.getReferenceCount() > 0) {
            NamedDna reference = DnaMessages.readOne(result.getReferenceList(), "reference");
            run.write(REFERENCE_USED, out -> Fasta.write(out, reference.name(), reference.letters()));
            run.write(VARIANTS, out -> Vcf.write(out, reference.name(), reference.length(), result.getVariantsList()));
            run.summary().put("variants", result.getVariantsCount());
            run.draw(() -> SpectrumPictures.variants(reference, result.getVariantsList()));
        } else {
            run.draw(() -> SpectrumPictures.counts(result.getSpectrum()));
        }
        run.answer("The " + request.getK() + "-mers of " + target.length() + " bases.");
    }
}
