package org.urtext.gateway.analysis.sbh;

import java.util.List;
import java.util.stream.Collectors;
import org.urtext.common.core.NamedDna;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.dna.Gfa;
import org.urtext.gateway.format.spectrum.ExactSpectrumReader;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.Fault;
import org.urtext.proto.sbh.v1.ReconstructRequest;
import org.urtext.proto.sbh.v1.ReconstructResponse;
import org.urtext.proto.sbh.v1.ReconstructionMethod;
import org.urtext.proto.sbh.v1.Spectrum;

/** {@code sbh reconstruct}. */
public final class SpectrumReconstruction {
    private static final int MOST_DIGITS_SPELLED = 15;
    private static final int MOST_FAULTS_SPELLED = 10;

    private static final Parameter<Source> INPUT = Parameter.input(
            "SPECTRUM", "Every k-mer of one strand: a list, with counts, or with positions such as 3,17 or 10-14.");
    private static final Parameter<Long> SOLUTIONS = Parameter.integer(
                    "solutions", 1, 1_000_000, "How many sequences to list, in alphabetical order.")
            .byDefault("10");
    private static final Parameter<Long> BUDGET =
            SearchOptions.budget(2_000_000, "The work of counting and searching, in thousands of operations.");

    private static final ResultFile SEQUENCES =
            new ResultFile("sequences.fasta", "The first sequences that fit. Empty if none was found.");
    private static final ResultFile GRAPH =
            new ResultFile("graph.gfa", "The spectrum's graph, whose forks are where sequences differ.");
    private static final ResultFile FAULTS =
            new ResultFile("faults.tsv", "If no sequence fits, the k-mers and positions at fault.");

    public static final Analysis DECLARATION = new Analysis(
            "sbh",
            "reconstruct",
            "Which sequences have exactly these k-mers?",
            "Counts and lists the sequences that have exactly a given spectrum.",
            "examples/spectrum.tsv",
            List.of(INPUT, SOLUTIONS, BUDGET, SearchOptions.TIME_LIMIT),
            List.of(SbhSteps.RECONSTRUCT),
            List.of(SEQUENCES, GRAPH, FAULTS),
            SpectrumReconstruction::run);

    private SpectrumReconstruction() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Spectrum spectrum = TextReader.read(arguments.input(), run::warn, ExactSpectrumReader::read);
        int k = spectrum.getK();
        ReconstructResponse result = run.call(
                SbhSteps.RECONSTRUCT,
                ReconstructRequest.newBuilder()
                        .setSpectrum(spectrum)
                        .setSolutions(arguments.get(SOLUTIONS).intValue())
                        .setBudget(SearchOptions.read(arguments, BUDGET))
                        .build());
        List<NamedDna> sequences = DnaMessages.read(result.getSequencesList());
        run.write(
                SEQUENCES, out -> sequences.forEach(sequence -> Fasta.write(out, sequence.name(), sequence.letters())));
        run.write(GRAPH, out -> Gfa.write(out, result.getGraph(), k));
        run.draw(() -> SpectrumPictures.graph(result.getGraph(), sequences, k));
        run.cite(
                result.getMethod() == ReconstructionMethod.RECONSTRUCTION_METHOD_EULERIAN
                        ? Citation.EULERIAN_PATHS
                        : Citation.POSITIONS);
        switch (result.getVerdict()) {
            case VERDICT_NONE_EXISTS -> reportFaults(run, result.getFaultsList());
            case VERDICT_GAVE_UP -> {
                run.answer("The search gave up. It found no sequence, but one may exist.");
                run.warn(
                        "GAVE_UP",
                        "The search gave up before it found a sequence or ruled all out. Raise the budget, or narrow the positions.");
            }
            default -> reportCount(run, result, sequences);
        }
        result.getWarningsList().forEach(run::warn);
        run.summary()
                .put("verdict", Choices.name(result.getVerdict(), "VERDICT_"))
                .put("solutions", result.getSolutions())
                .put("solutionsExact", result.getSolutionsExact())
                .put("listed", sequences.size())
                .put("method", Choices.name(result.getMethod(), "RECONSTRUCTION_METHOD_"))
                .put("k", k)
                .put("unitigs", result.getGraph().getUnitigsCount());
    }

    private static void reportCount(Run run, ReconstructResponse result, List<NamedDna> sequences) {
        String digits = result.getSolutions();
        boolean isLong = digits.length() > MOST_DIGITS_SPELLED;
        String count = (!result.getSolutionsExact() ? "At least " : isLong ? "About " : "Exactly ")
                + (isLong ? digits.charAt(0) + "." + digits.charAt(1) + " x 10^" + (digits.length() - 1) : digits);
        String length = " of " + sequences.get(0).length() + " bases ";
        boolean isOne = digits.equals("1");
        run.answer(count + (isOne ? " sequence" + length + "fits." : " sequences" + length + "fit."));
        if (!isOne || !result.getSolutionsExact()) {
            run.warn(
                    "AMBIGUOUS",
                    isOne
                            ? "Other sequences may fit too; the search ran out of budget."
                            : count + " sequences fit, and nothing tells which is the true one. The list has "
                                    + sequences.size() + ".");
        }
    }

    private static void reportFaults(Run run, List<Fault> faults) {
        run.answer("No sequence has this spectrum. " + faults.get(0).getMessage());
        run.warn(
                "NO_SEQUENCE",
                "No sequence has this spectrum. "
                        + faults.stream()
                                .limit(MOST_FAULTS_SPELLED)
                                .map(Fault::getMessage)
                                .collect(Collectors.joining(" "))
                        + (faults.size() > MOST_FAULTS_SPELLED ? " More are in " + FAULTS.name() + "." : ""));
        run.write(FAULTS, out -> {
            var table = new Table(out, "reason", "position", "kmers", "message");
            faults.forEach(fault -> table.text(fault.getReason())
                    .text(fault.hasPosition() ? Integer.toString(fault.getPosition()) : "")
                    .text(String.join(",", fault.getKmersList()))
                    .text(fault.getMessage()));
        });
    }
}
