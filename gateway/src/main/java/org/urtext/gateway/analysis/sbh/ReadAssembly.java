package org.urtext.gateway.analysis.sbh;

import com.google.common.base.CaseFormat;
import java.util.List;
import java.util.stream.Stream;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.reads.ReadFiles;
import org.urtext.gateway.format.text.Json;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.Contig;
import org.urtext.proto.sbh.v1.ReadStatus;

/** {@code sbh assemble}. */
public final class ReadAssembly {
    private static final Parameter<Source> INPUT = Parameter.input(
                    "READS", "Reads of either strand, in one or more files: FASTA, FASTQ, .qual or .ab1.")
            .repeated();

    public static final Analysis DECLARATION = new Analysis(
            "sbh",
            "assemble",
            "Which sequence did these reads come from?",
            "Assembles reads into contigs, and says whether their layout is proven the best.",
            "examples/plasmid-reads.fasta",
            Analysis.join(List.of(INPUT), AssemblyOptions.ALL),
            List.of(SbhSteps.ASSEMBLE),
            AssemblyFiles.ALL,
            ReadAssembly::run);

    private ReadAssembly() {}

    private static void run(Run run) {
        List<NamedDna> reads = ReadFiles.read(run.arguments().inputs(), run::warn);
        AssembleResponse result = run.call(SbhSteps.ASSEMBLE, AssemblyOptions.request(run, reads));
        result.getWarningsList().forEach(run::warn);
        List<NamedDna> contigs = DnaMessages.read(result.getSequencesList());
        new AssemblyFiles(reads, contigs, result).declare(run);
        run.draw(() -> ReadPictures.assembly(reads, contigs, result));
        run.cite(Citation.ASSEMBLY);

        long length = contigs.stream().mapToLong(NamedDna::length).sum();
        long circular =
                result.getContigsList().stream().filter(Contig::getCircular).count();
        var statuses = new Json();
        Stream.of(
                        ReadStatus.READ_STATUS_PLACED,
                        ReadStatus.READ_STATUS_SURPLUS,
                        ReadStatus.READ_STATUS_SINGLETON,
                        ReadStatus.READ_STATUS_TRIMMED_AWAY)
                .forEach(status -> statuses.put(
                        CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, AssemblyFiles.nameOf(status)),
                        count(result, status)));
        run.answer(
                contigs.isEmpty()
                        ? result.getWarnings(0).getMessage()
                        : Words.count(contigs.size(), "contig", "contigs") + " of " + length + " bases"
                                + (circular == 0
                                        ? ""
                                        : contigs.size() == 1 ? ", circular," : ", " + circular + " circular,")
                                + " from "
                                + count(result, ReadStatus.READ_STATUS_PLACED) + " of "
                                + Words.count(reads.size(), "read", "reads") + ". " + verdict(result));
        run.summary()
                .put("optimal", result.getOptimal())
                .put("weight", result.getWeight())
                .put("upperBound", result.getUpperBound())
                .put("orientationOptimal", result.hasOrientationOptimal() ? result.getOrientationOptimal() : null)
                .put(
                        "optimalForOrientation",
                        result.hasOptimalForOrientation() ? result.getOptimalForOrientation() : null)
                .put("contigs", contigs.size())
                .put("circular", circular)
                .put("length", length)
                .put("n50", n50(contigs, length))
                .put("errorRate", result.getErrorRate())
                .put("reads", statuses)
                .put("matches", result.getMatchesCount())
                .put("reusedMatches", result.getReusedMatches())
                .put("alternates", result.getAlternatesCount())
                .put("doubts", result.getDoubtsCount());
        if (result.hasMeasures()) {
            var measures = new Json();
            result.getMeasures().getAllFields().forEach((field, value) -> measures.put(field.getJsonName(), value));
            run.summary().put("measures", measures);
        }
    }

    private static long count(AssembleResponse result, ReadStatus status) {
        return result.getReadsList().stream()
                .filter(read -> read.getStatus() == status)
                .count();
    }

    private static String verdict(AssembleResponse result) {
        return result.getOptimal()
                ? "No layout has more overlap."
                : "The layout is not proven best; it has "
                        + TextOutput.exact(Math.floor(1e4 * result.getWeight() / result.getUpperBound()) / 100)
                        + "% of the most overlap possible.";
    }

    /** The contigs are the longest first. */
    private static int n50(List<NamedDna> contigs, long length) {
        long sum = 0;
        for (NamedDna contig : contigs) {
            sum += contig.length();
            if (2 * sum >= length) {
                return contig.length();
            }
        }
        return 0;
    }
}
