package org.urtext.gateway.analysis.rearrangement;

import java.util.Comparator;
import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.SearchOptions;
import org.urtext.proto.rearrangement.v1.FindSignatureRequest;
import org.urtext.proto.rearrangement.v1.FindSignatureResponse;
import org.urtext.proto.rearrangement.v1.SignatureMethod;

/** {@code rearrangement signature}. */
public final class GenomeSignature {
    private static final Parameter<String> LOCUS = Parameter.text(
            "locus", "NAME", "The root or outgroup that the others are seen from. By default the first genome.");
    private static final Parameter<String> METHOD = Parameter.choice(
                    "method",
                    List.of("auto", "exhaustive", "greedy", "noninterfering"),
                    "Greedy, and exhaustive if that falls short of the bound; or one method alone. The last is the fastest.")
            .byDefault("auto");
    private static final ResultFile SIGNATURES = new ResultFile(
            "signature.txt", "The ancestor; from an exhaustive search, all that are as good, up to 100.");

    public static final Analysis DECLARATION = new Analysis(
            "rearrangement",
            "signature",
            "What was their last ancestor, seen from an outgroup?",
            "Finds the last ancestor of some genomes, by the inversions that they share as seen from an outgroup.",
            "examples/gene-orders.txt --genomes t1,t2,t3 --locus t3",
            Analysis.join(GenomeInput.PARAMETERS, List.of(LOCUS, METHOD, GenomeTree.BUDGET, SearchOptions.TIME_LIMIT)),
            List.of(RearrangementSteps.SIGNATURE),
            List.of(SIGNATURES, GenomeInput.RENAMED, GenomeInput.DROPPED),
            GenomeSignature::run);

    private GenomeSignature() {}

    private static void run(Run run) {
        Arguments arguments = run.arguments();
        Genomes genomes = new GenomeInput(run).genomes();
        String locus = genomes.named(LOCUS).orElse(genomes.names().get(0));
        FindSignatureResponse result = genomes.call(
                RearrangementSteps.SIGNATURE,
                FindSignatureRequest.newBuilder()
                        .addAllGenomes(genomes.list().stream()
                                .sorted(Comparator.comparing(
                                        genome -> !genome.getName().equals(locus)))
                                .toList())
                        .setMethod(Choices.constant(SignatureMethod.class, "SIGNATURE_METHOD_", arguments.get(METHOD)))
                        .setBudget(SearchOptions.read(arguments, GenomeTree.BUDGET))
                        .build());
        result.getWarningsList().forEach(run::warn);
        run.write(SIGNATURES, out -> genomes.write(out, result.getSignaturesList()));
        genomes.draw(result.getSignaturesList());
        run.cite(Citation.SWENSON);
        run.answer("An ancestor " + Words.count(result.getSize(), "inversion", "inversions") + " from " + locus
                + (result.getOptimal()
                        ? ", proven the farthest that the others share."
                        : ", not proven the farthest; none is farther than " + result.getUpperBound() + "."));
        run.summary()
                .put("locus", locus)
                .put("size", result.getSize())
                .put("upperBound", result.getUpperBound())
                .put("optimal", result.getOptimal());
        if (result.getCountsCount() > 0) {
            run.summary().put("counts", result.getCountsList());
        }
    }
}
