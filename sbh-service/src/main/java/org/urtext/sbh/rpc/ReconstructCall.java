package org.urtext.sbh.rpc;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Memory;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.common.v1.Warning;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.ReconstructRequest;
import org.urtext.proto.sbh.v1.ReconstructResponse;
import org.urtext.proto.sbh.v1.ReconstructionMethod;
import org.urtext.proto.sbh.v1.Spectrum;
import org.urtext.proto.sbh.v1.Unitig;
import org.urtext.proto.sbh.v1.UnitigGraph;
import org.urtext.proto.sbh.v1.Verdict;
import org.urtext.sbh.core.euler.Balance;
import org.urtext.sbh.core.euler.DeBruijnGraph;
import org.urtext.sbh.core.euler.EulerianSolver;
import org.urtext.sbh.core.euler.Fault;
import org.urtext.sbh.core.euler.Reconstruction;
import org.urtext.sbh.core.euler.Unitigs;
import org.urtext.sbh.core.positional.PositionalSolver;
import org.urtext.sbh.core.spectrum.KmerCounts;

/** Reconstructs from a spectrum, with or without positions. */
final class ReconstructCall {
    private static final long DEFAULT_STEPS = 2_000_000;
    private static final int DEFAULT_SOLUTIONS = 10;
    private static final int MOST_SOLUTIONS = 1_000_000;

    private ReconstructCall() {}

    static ReconstructResponse reconstruct(ReconstructRequest request, RunControl control) {
        Spectrum spectrum = request.getSpectrum();
        long listed = SpectrumMessages.check(spectrum);
        long total = SpectrumMessages.total(spectrum);
        KmerCounts.requireTotal(Math.max(total, listed));
        if (total == 0) {
            throw SpectrumMessages.empty();
        }
        InputException.check(
                spectrum.getBlocksList().stream().allMatch(block -> block.getWeightsCount() == 0),
                "Reconstruction takes counts and positions. Weights are for resequencing.");
        int wanted = request.hasSolutions() ? request.getSolutions() : DEFAULT_SOLUTIONS;
        InputException.check(
                wanted >= 1 && wanted <= MOST_SOLUTIONS, "From 1 to " + MOST_SOLUTIONS + " sequences can be listed.");
        long ranges = spectrum.getBlocksList().stream()
                .mapToLong(ReconstructCall::rangesWithCopies)
                .sum();
        Memory.require(
                55.0 * listed + 12.0 * total + (ranges > 0 ? 60.0 * total + 16.0 * ranges : 0),
                "A spectrum of " + total + " k-mers");
        var work = new Work(CommonMessages.read(request.getBudget(), DEFAULT_STEPS), control);

        control.progress("building the graph", 0, 0);
        KmerCounts counts = SpectrumMessages.readCounts(spectrum, (int) listed);
        control.checkpoint();
        var unitigs = new Unitigs(new DeBruijnGraph(counts), control);
        Reconstruction result = ranges == 0
                ? EulerianSolver.solve(unitigs, wanted, work, control)
                : PositionalSolver.solve(
                        SpectrumMessages.readPlacements(spectrum, (int) total), unitigs, wanted, work, control);
        return write(result)
                .setGraph(write(unitigs))
                .addAllWarnings(warnings(result, counts, unitigs))
                .build();
    }

    private static long rangesWithCopies(KmerBlock block) {
        return IntStream.range(0, block.getRangeCountsCount())
                .mapToLong(index -> (long) block.getRangeCounts(index) * SpectrumMessages.count(block, index))
                .sum();
    }

    private static ReconstructResponse.Builder write(Reconstruction result) {
        var response = ReconstructResponse.newBuilder()
                .setVerdict(Verdict.VERDICT_FOUND)
                .setSolutions(result.count().value().toString())
                .setSolutionsExact(result.count().isExact())
                .setMethod(ReconstructionMethod.valueOf("RECONSTRUCTION_METHOD_" + result.method()));
        if (result.sequences().isEmpty()) {
            response.setVerdict(result.count().isExact() ? Verdict.VERDICT_NONE_EXISTS : Verdict.VERDICT_GAVE_UP);
        }
        for (int rank = 0; rank < result.sequences().size(); rank++) {
            response.addAllSequences(DnaMessages.write(
                    "sequence" + (rank + 1), result.sequences().get(rank)));
        }
        for (Fault fault : result.faults()) {
            var message = response.addFaultsBuilder()
                    .setReason(fault.reason())
                    .setMessage(fault.message())
                    .addAllKmers(fault.kmers());
            fault.position().ifPresent(message::setPosition);
        }
        return response;
    }

    private static UnitigGraph write(Unitigs unitigs) {
        var graph = UnitigGraph.newBuilder();
        for (int unitig = 0; unitig < unitigs.size(); unitig++) {
            graph.addAllSequences(DnaMessages.write("u" + (unitig + 1), unitigs.spell(unitig)))
                    .addUnitigs(Unitig.newBuilder()
                            .setSource(unitigs.source(unitig))
                            .setTarget(unitigs.target(unitig))
                            .setCopies(unitigs.copies(unitig)));
        }
        return graph.build();
    }

    private static List<Warning> warnings(Reconstruction result, KmerCounts counts, Unitigs unitigs) {
        if (result.faults().isEmpty()) {
            boolean rotates = result.method() == Reconstruction.Method.EULERIAN
                    && result.count().value().compareTo(BigInteger.ONE) > 0
                    && new Balance(unitigs).isClosed();
            return rotates
                    ? List.of(
                            CommonMessages.warning(
                                    "CIRCULAR_SPECTRUM",
                                    "Every sequence ends with the letters that it begins with, as from a circle. Each starting point counts as another sequence."))
                    : List.of();
        }
        if (KmerCounts.areCanonical(counts.kmers(), counts.k())) {
            return List.of(
                    CommonMessages.warning(
                            "MERGED_STRANDS",
                            "The k-mers were merged with their reverse complements, as by jellyfish -C. Reconstruction needs one strand; resequencing takes both."));
        }
        return counts.total() == counts.size()
                        && result.faults().get(0).reason().equals(Fault.UNBALANCED)
                ? List.of(
                        CommonMessages.warning(
                                "NO_REPEATS",
                                "Every k-mer is given once. Reconstruction needs each as often as it occurs, and none that is wrong or missing. For a noisy spectrum, resequence against a reference."))
                : List.of();
    }
}
