package org.urtext.gateway.analysis.mapping;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Citation;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.analysis.sbh.SbhSteps;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.maps.Cmap;
import org.urtext.gateway.format.reads.ReadFiles;
import org.urtext.gateway.format.text.Source;
import org.urtext.proto.mapping.v1.BuildOpticalMapRequest;
import org.urtext.proto.mapping.v1.BuildOpticalMapResponse;
import org.urtext.proto.mapping.v1.DigestRequest;
import org.urtext.proto.mapping.v1.DigestResponse;
import org.urtext.proto.mapping.v1.RestrictionMap;
import org.urtext.proto.sbh.v1.AssembleRequest;
import org.urtext.proto.sbh.v1.AssembleResponse;

/** {@code mapping check}: assembles and digests reads, builds the optical map meanwhile, and compares the two. */
public final class AssemblyCheck {
    private static final Parameter<Source> INPUT = Parameter.input(
                    "READS", "Reads of the target, in one or more files: FASTA, FASTQ, .qual or .ab1.")
            .repeated();
    private static final Parameter<Source> MOLECULES =
            Parameter.file("molecules", "Required. Optical molecules of the same target.");
    private static final ResultFile CONTIGS = new ResultFile("contigs.fasta", "The assembly.");
    private static final ResultFile CONTIG_MAP = new ResultFile("contigs.cmap", "The contigs' sites as CMAP.");

    public static final Analysis DECLARATION = new Analysis(
            "mapping",
            "check",
            "Does my assembly agree with optical data?",
            "Checks an assembly against optical data: assembles the reads, digests the contigs, and compares them with the optical map.",
            "examples/plasmid-reads.fasta --molecules examples/plasmid-molecules.tsv --enzyme RsaI",
            List.of(
                    INPUT,
                    MOLECULES,
                    MapInputs.ENZYMES,
                    MapInputs.MOTIFS,
                    ComparisonReport.TOLERANCE,
                    MapInputs.CHANNEL),
            List.of(
                    MappingSteps.CHECK_ENZYMES,
                    SbhSteps.ASSEMBLE,
                    MappingSteps.OPTICAL_MAP,
                    MappingSteps.DIGEST,
                    MappingSteps.COMPARE),
            List.of(ComparisonReport.FILE, CONTIGS, CONTIG_MAP, OpticalMapping.MAP, OpticalMapping.MOLECULES),
            AssemblyCheck::run);

    private AssemblyCheck() {}

    private static void run(Run run) {
        DigestRequest.Builder digestion = MapInputs.digestion(run.arguments());
        List<RestrictionMap> molecules = MapInputs.read(run, run.arguments().required(MOLECULES));
        if (molecules.stream().allMatch(molecule -> molecule.getLength() == 1)) {
            throw new InputException(
                    "INVALID_LENGTH", "The molecules need lengths in bases to be compared with an assembly.");
        }
        var reads = AssembleRequest.newBuilder();
        ReadFiles.read(run.arguments().inputs(), run::warn).forEach(read -> reads.addAllReads(DnaMessages.write(read)));
        run.call(MappingSteps.CHECK_ENZYMES, digestion.build());
        Run.Both<AssembleResponse, BuildOpticalMapResponse> both = run.callBoth(
                SbhSteps.ASSEMBLE, reads.build(),
                MappingSteps.OPTICAL_MAP,
                        BuildOpticalMapRequest.newBuilder()
                                .addAllMolecules(molecules)
                                .build());
        AssembleResponse assembly = both.first();
        assembly.getWarningsList().forEach(run::warn);
        RestrictionMap optical = OpticalMapping.declare(run, molecules, both.second());
        List<NamedDna> contigs = DnaMessages.read(assembly.getSequencesList());
        if (contigs.isEmpty()) {
            throw new InputException(
                    "NO_CONTIGS",
                    "There is no assembly to check. " + assembly.getWarnings(0).getMessage());
        }
        IntPredicate isCircular = contig -> assembly.getContigs(contig).getCircular();
        contigs.forEach(contig -> digestion.addAllSequences(DnaMessages.write(contig.name(), contig.letters())));
        IntStream.range(0, contigs.size()).filter(isCircular).forEach(digestion::addCircles);
        DigestResponse digest = run.call(MappingSteps.DIGEST, digestion.build());
        List<RestrictionMap> maps = MapInputs.maps(contigs, digest, isCircular);
        run.write(CONTIGS, out -> contigs.forEach(contig -> Fasta.write(out, contig.name(), contig.letters())));
        run.write(CONTIG_MAP, out -> Cmap.write(out, maps, String.join(",", digest.getMotifsList()), 1, site -> 1));
        ComparisonReport report = ComparisonReport.compare(run, maps, List.of(optical));
        run.cite(Citation.ASSEMBLY);
        long length = contigs.stream().mapToLong(NamedDna::length).sum();
        run.answer("The assembly, " + Words.count(contigs.size(), "contig", "contigs") + " of " + length + " bases, "
                + (report.agrees() ? "agrees with" : "differs from") + " the optical map of "
                + Math.round(optical.getLength())
                + " bases. " + report.sentence());
        run.summary().put("contigs", contigs.size()).put("length", length).put("opticalLength", optical.getLength());
    }
}
