package org.urtext.gateway.analysis.sbh;

import java.util.List;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.dna.DnaReader;
import org.urtext.gateway.format.spectrum.SpectrumWriter;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.CountKmersRequest;
import org.urtext.proto.sbh.v1.CountKmersResponse;

/** {@code sbh spectrum}. */
public final class SpectrumCounting {
    static final Parameter<Long> K = Parameter.integer("k", Kmers.LEAST_K, Kmers.MOST_K, "The length of the k-mers.")
            .byDefault("8");
    static final Parameter<Boolean> CANONICAL = Parameter.flag(
            "canonical", "Merges each k-mer with its reverse complement, under the alphabetically first.");

    private static final Parameter<Source> INPUT = Parameter.input("SEQUENCES", "DNA as FASTA or FASTQ.");
    private static final Parameter<Boolean> POSITIONS = Parameter.flag(
            "positions", "Lists each occurrence in a single sequence with its position, instead of counting.");

    private static final ResultFile SPECTRUM =
            new ResultFile("spectrum.tsv", "The k-mers in alphabetical order, with their counts or positions.");

    public static final Analysis DECLARATION = new Analysis(
            "sbh",
            "spectrum",
            "Which k-mers does this sequence have?",
            "Counts the k-mers of sequences.",
            "examples/chip-reference.fasta --k 12",
            List.of(INPUT, K, CANONICAL, POSITIONS),
            List.of(SbhSteps.COUNT),
            List.of(SPECTRUM),
            SpectrumCounting::run);

    private SpectrumCounting() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        var request = CountKmersRequest.newBuilder()
                .setK(arguments.get(K).intValue())
                .setCanonical(arguments.get(CANONICAL))
                .setPositions(arguments.get(POSITIONS));
        TextReader.read(arguments.input(), run::warn, DnaReader::read)
                .forEach(record -> request.addAllSequences(DnaMessages.write(record.name(), record.letters())));
        CountKmersResponse result = run.call(SbhSteps.COUNT, request.build());
        if (result.getSkipped() > 0) {
            run.warn(
                    "AMBIGUOUS_KMERS",
                    "Left out for a letter that is not A, C, G or T: "
                            + Words.count(result.getSkipped(), "k-mer", "k-mers") + ".");
        }
        run.write(SPECTRUM, out -> SpectrumWriter.write(out, result.getSpectrum()));
        run.draw(() -> SpectrumPictures.counts(result.getSpectrum()));
        run.answer(
                result.getDistinct() + " different " + request.getK() + "-mers, of " + result.getTotal() + " in all.");
        run.summary()
                .put("distinct", result.getDistinct())
                .put("total", result.getTotal())
                .put("skipped", result.getSkipped());
    }
}
