package org.urtext.gateway.analysis.sbh;

import java.util.List;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.dna.HmmerProfiles;
import org.urtext.gateway.format.dna.Vcf;
import org.urtext.gateway.format.spectrum.ProbeSpectrumReader;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.Profile;
import org.urtext.proto.sbh.v1.ResequenceRequest;
import org.urtext.proto.sbh.v1.ResequenceResponse;
import org.urtext.proto.sbh.v1.ResequencingMethod;
import org.urtext.proto.sbh.v1.Strands;
import org.urtext.proto.sbh.v1.Unlisted;

/** {@code sbh resequence}. */
public final class Resequencing {
    private static final String METHOD_PREFIX = "RESEQUENCING_METHOD_";
    private static final String STRANDS_PREFIX = "STRANDS_";

    private static final Parameter<Source> INPUT = Parameter.input(
            "SPECTRUM", "The k-mers seen: a list, counts, calls, or a table of P0 and P1 or of log odds.");
    private static final Parameter<Source> REFERENCE =
            Parameter.file("reference", "Required. A like sequence as FASTA, or a DNA profile from HMMER3.");
    private static final Parameter<String> CHANGES = RateOptions.changesOption("indels");
    private static final Parameter<String> STRANDS = Parameter.choice(
            "strands",
            List.of("forward", "reverse", "both"),
            "Which strands of the reference the spectrum is of. By default this is found from the data.");
    private static final Parameter<Long> MIN_COUNT = Parameter.integer(
            "min-count",
            1,
            Integer.MAX_VALUE,
            "The count from which a k-mer is present. By default 1, or for reads the dip after their errors.");
    private static final Parameter<String> UNLISTED = Parameter.choice(
            "unlisted",
            List.of("absent", "unmeasured"),
            "What a k-mer that is not listed means. By default absent, unless a table gives evidence against some.");
    private static final Parameter<String> FORWARD_PRIMER = Parameter.text(
            "forward-primer", "BASES", "The primer with which the target begins. The reference is cut there.");
    private static final Parameter<String> REVERSE_PRIMER =
            Parameter.text("reverse-primer", "BASES", "The primer at its other end.");
    private static final Parameter<String> METHOD = Parameter.choice(
            "method",
            List.of("reference", "pruned", "full"),
            "Where refinement starts: the reference, by default; or spectrum alignment on the pruned or the full graph.");
    private static final Parameter<Boolean> NO_REFINE =
            Parameter.flag("no-refine", "Stops after spectrum alignment, by default on the full graph.");
    private static final Parameter<Long> BAND = Parameter.integer(
            "band",
            0,
            1000,
            "How far spectrum alignment with insertions lets the target drift from the reference. By default 12.");
    private static final Parameter<Boolean> SMALL_SPACE =
            Parameter.flag("small-space", "Does spectrum alignment in the least memory, and more slowly.");

    private static final ResultFile SEQUENCE = new ResultFile("sequence.fasta", "The likeliest target.");
    private static final ResultFile VARIANTS =
            new ResultFile("variants.vcf", "Its differences from the reference, each with a quality.");
    private static final ResultFile REFERENCE_USED =
            new ResultFile("reference.fasta", "The sequence that the VCF refers to. For a profile, its consensus.");

    public static final Analysis DECLARATION = new Analysis(
            "sbh",
            "resequence",
            "How does my sample differ from a reference, by its k-mers?",
            "Finds a sequence and its variants, from a noisy spectrum and a like sequence.",
            "examples/chip.txt --reference examples/chip-reference.fasta",
            Analysis.join(
                    List.of(INPUT, REFERENCE, References.RECORD),
                    RateOptions.OF_ERRORS,
                    RateOptions.OF_MUTATIONS,
                    List.of(
                            CHANGES,
                            STRANDS,
                            MIN_COUNT,
                            UNLISTED,
                            FORWARD_PRIMER,
                            REVERSE_PRIMER,
                            METHOD,
                            NO_REFINE,
                            BAND,
                            SMALL_SPACE)),
            List.of(SbhSteps.RESEQUENCE),
            List.of(SEQUENCE, VARIANTS, REFERENCE_USED),
            Resequencing::run);

    private Resequencing() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Source referenceFile = arguments.required(REFERENCE);
        ResequenceRequest.Builder request = options(arguments);
        TextReader.read(referenceFile, run::warn, reader -> withReference(request, arguments, reader));
        request.setSpectrum(TextReader.read(arguments.input(), run::warn, ProbeSpectrumReader::read));
        if (request.getSpectrum().getBlocksList().stream().noneMatch(block -> block.getCountsCount() > 0)
                && RateOptions.OF_ERRORS.stream().anyMatch(arguments::isGiven)) {
            run.warn(
                    "LIKELIHOODS_GIVEN",
                    "The table gives each probe's likelihoods, so the error rates apply only to absent k-mers that it does not list.");
        }
        ResequenceResponse result = run.call(SbhSteps.RESEQUENCE, request.build());
        result.getWarningsList().forEach(run::warn);
        NamedDna reference = DnaMessages.readOne(
                request.hasProfile() ? result.getConsensusList() : request.getReferenceList(), "reference");
        report(run, reference, request.getSpectrum().getK(), result);
    }

    private static ResequenceRequest.Builder options(Arguments arguments) {
        var request = ResequenceRequest.newBuilder()
                .setErrorRates(RateOptions.errors(arguments))
                .setChanges(RateOptions.changes(arguments, CHANGES))
                .setForwardPrimer(arguments.find(FORWARD_PRIMER).orElse("").replace(" ", ""))
                .setReversePrimer(arguments.find(REVERSE_PRIMER).orElse("").replace(" ", ""))
                .setSkipRefinement(arguments.get(NO_REFINE))
                .setSmallSpace(arguments.get(SMALL_SPACE));
        arguments
                .find(STRANDS)
                .ifPresent(name -> request.setStrands(Choices.constant(Strands.class, STRANDS_PREFIX, name)));
        arguments
                .find(UNLISTED)
                .ifPresent(name -> request.setUnlisted(Choices.constant(Unlisted.class, "UNLISTED_", name)));
        arguments
                .find(METHOD)
                .ifPresent(name -> request.setMethod(Choices.constant(ResequencingMethod.class, METHOD_PREFIX, name)));
        arguments.find(MIN_COUNT).ifPresent(count -> request.setMinCount(count.intValue()));
        arguments.find(BAND).ifPresent(band -> request.setBand(band.intValue()));
        return request;
    }

    private static ResequenceRequest.Builder withReference(
            ResequenceRequest.Builder request, Arguments arguments, TextReader reader) {
        if (reader.hasNearby(HmmerProfiles::begins)) {
            arguments.refuse(RateOptions.OF_MUTATIONS, "with a profile, which has its own rates");
            return request.setProfile(
                    References.choose(arguments, reader.source(), HmmerProfiles.read(reader), Profile::getName));
        }
        return request.addAllReference(DnaMessages.write(References.sequence(arguments, reader)))
                .setMutationRates(RateOptions.mutations(arguments));
    }

    private static void report(Run run, NamedDna reference, int k, ResequenceResponse result) {
        String sequence =
                DnaMessages.readOne(result.getSequenceList(), "sequence").letters();
        String contig = Vcf.contigName(reference.name());
        if (!contig.equals(reference.name())) {
            run.warn(
                    "CONTIG_RENAMED",
                    "Tools for VCF do not take the name " + Words.quote(reference.name()) + ", so there it is "
                            + Words.quote(contig) + ".");
        }
        run.write(SEQUENCE, out -> Fasta.write(out, reference.name(), sequence));
        run.write(VARIANTS, out -> Vcf.write(out, contig, reference.length(), result.getVariantsList()));
        run.write(REFERENCE_USED, out -> Fasta.write(out, contig, Vcf.plain(reference.letters())));
        run.draw(() -> SpectrumPictures.variants(reference, result.getVariantsList()));
        run.cite(Citation.SPECTRUM_ALIGNMENT);
        long doubtful = result.getVariantsList().stream()
                .filter(variant -> !Vcf.passes(variant))
                .count();
        run.answer("A sequence of " + sequence.length() + " bases with "
                + Words.count(result.getVariantsCount(), "variant", "variants")
                + (doubtful > 0 ? ", " + doubtful + " of them in doubt" : "")
                + (result.getOptimal() ? "; proven likeliest." : "; not proven likeliest."));
        run.summary()
                .put("score", result.getScore())
                .put("upperBound", result.getUpperBound())
                .put("optimal", result.getOptimal())
                .put("referenceScore", result.getReferenceScore())
                .put("recursiveScore", result.hasRecursiveScore() ? result.getRecursiveScore() : null)
                .put("deletionRate", result.hasDeletionRate() ? result.getDeletionRate() : null)
                .put("insertionRate", result.hasInsertionRate() ? result.getInsertionRate() : null)
                .put("method", Choices.name(result.getMethod(), METHOD_PREFIX))
                .put("k", k)
                .put("strands", Choices.name(result.getStrands(), STRANDS_PREFIX))
                .put("minCount", result.getMinCount())
                .put("start", result.getStart())
                .put("end", result.getEnd())
                .put("length", sequence.length())
                .put("variants", result.getVariantsCount())
                .put("unsupportedKmers", result.getUnsupportedKmers());
    }
}
