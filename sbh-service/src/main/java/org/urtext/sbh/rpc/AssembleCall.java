package org.urtext.sbh.rpc;

import com.google.common.primitives.Bytes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.SearchBudget;
import org.urtext.common.core.Words;
import org.urtext.common.core.Work;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.sbh.v1.AssembleRequest;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.AssemblyMeasures;
import org.urtext.proto.sbh.v1.ConsensusMethod;
import org.urtext.sbh.core.assembly.Assembler;
import org.urtext.sbh.core.assembly.Assembly;
import org.urtext.sbh.core.assembly.Constraint;
import org.urtext.sbh.core.assembly.Measures;
import org.urtext.sbh.core.assembly.Options;
import org.urtext.sbh.core.layout.Orientation;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.overlap.Culling;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.trace.Vote;

/** Checks a request for an assembly, and runs it. */
final class AssembleCall {
    private static final int MOST_READS = 1_000_000;
    private static final long MOST_BASES = 500_000_000;
    private static final int MOST_ALTERNATES = 100;
    private static final int MOST_DEPTH = 10_000;
    private static final int SHORTEST_PRIMER = 10;
    /** A read with no quality above this has only placeholders. */
    private static final int PLACEHOLDER = 1;

    private static final double HIGHEST_ERROR_RATE = 0.3;

    private AssembleCall() {}

    static AssembleResponse assemble(AssembleRequest request, RunControl control) {
        long bases = request.getReadsList().stream()
                .mapToLong(piece -> piece.getBases().length())
                .sum();
        if (request.getReadsCount() > MOST_READS || bases > MOST_BASES) {
            throw new InputException(
                    InputException.TOO_LARGE,
                    "There are " + request.getReadsCount() + " reads of " + bases + " bases, and the limits are "
                            + MOST_READS + " and " + MOST_BASES + ".");
        }
        InputException.check(bases > 0, "There are no bases to assemble.");
        Assembler.requireMemory(bases, request.getReadsCount());
        List<Read> reads = DnaMessages.read(request.getReadsList()).stream()
                .map(read -> new Read(
                        read.name(),
                        Read.lettersOf(read.letters()),
                        Bytes.asList(read.qualities()).stream().anyMatch(quality -> quality > PLACEHOLDER)
                                ? read.qualities()
                                : new byte[0]))
                .toList();
        var options = new Options(
                trimming(request),
                overlaps(request, reads.size()),
                layouts(request, reads.size()),
                new Options.Letters(vote(request.getConsensusMethod()), request.getMarkMixedSites()));
        List<Placement> truth = trueLayout(request, reads.size());
        Optional<NamedDna> trueSequence = Optional.of(request.getTrueSequenceList())
                .filter(pieces -> !pieces.isEmpty())
                .map(pieces -> DnaMessages.readOne(pieces, "true sequence"));
        SearchBudget budget = CommonMessages.read(request.getBudget(), Work.DEFAULT_STEPS);

        Assembly assembly = new Assembler(options, control).assemble(reads, budget);
        AssembleResponse.Builder response = new AssemblyReport(assembly, reads).write();
        if (!truth.isEmpty()) {
            write(Measures.ofLayout(assembly, truth, new Work(budget, control)), response.getMeasuresBuilder());
        }
        trueSequence
                .map(sequence -> Measures.ofLetters(assembly, Read.lettersOf(sequence.letters()), control))
                .ifPresent(measured -> response.getMeasuresBuilder()
                        .setErrors(measured.errors())
                        .setAlignedBases(measured.letters())
                        .setDeepErrors(measured.deepErrors())
                        .setDeepBases(measured.deepLetters()));
        return response.build();
    }

    private static Options.Trimming trimming(AssembleRequest request) {
        List<NamedDna> masked = DnaMessages.read(request.getMaskedList());
        masked.forEach(sequence -> InputException.check(
                sequence.length() >= SHORTEST_PRIMER,
                Words.quote(sequence.name()) + " is too short to mask: it needs " + SHORTEST_PRIMER
                        + " bases or more."));
        return new Options.Trimming(
                !request.getSkipTrimming(),
                masked.stream()
                        .map(sequence -> Read.lettersOf(sequence.letters()))
                        .toList());
    }

    private static Options.Overlaps overlaps(AssembleRequest request, int reads) {
        InputException.check(
                request.getErrorRate() >= 0 && request.getErrorRate() <= HIGHEST_ERROR_RATE,
                "The error rate must be from 0 to " + HIGHEST_ERROR_RATE + ".");
        InputException.check(request.getLeastLikelihood() >= 0, "The least likelihood cannot be negative.");
        InputException.check(
                request.getSignificance() >= 0 && request.getSignificance() <= 1,
                "The significance must be from 0 to 1.");
        int depth = request.hasDepth() ? request.getDepth() : Options.Overlaps.USUAL_DEPTH;
        InputException.check(depth >= 2 && depth <= MOST_DEPTH, "The depth must be from 2 to " + MOST_DEPTH + ".");
        return new Options.Overlaps(
                request.getExactOverlaps(),
                request.getWeighByLength(),
                request.hasErrorRate() ? OptionalDouble.of(request.getErrorRate()) : OptionalDouble.empty(),
                request.hasLeastLikelihood() ? OptionalDouble.of(request.getLeastLikelihood()) : OptionalDouble.empty(),
                request.hasSignificance() ? request.getSignificance() : Culling.USUAL_SIGNIFICANCE,
                depth,
                request.getEarlierMatchesList().stream()
                        .map(match -> AssemblyMessages.read(match, reads))
                        .toList());
    }

    private static Options.Layouts layouts(AssembleRequest request, int reads) {
        int alternates = request.hasAlternates() ? request.getAlternates() : Options.Layouts.USUAL_ALTERNATES;
        InputException.check(
                alternates >= 0
                        && alternates <= MOST_ALTERNATES
                        && request.getChosenAlternate() >= 0
                        && request.getChosenAlternate() <= alternates,
                "There can be up to " + MOST_ALTERNATES
                        + " alternates, and the chosen one must be among those looked for.");
        long nodes = switch (request.getOrientationMethod()) {
            case ORIENTATION_METHOD_UNSPECIFIED, ORIENTATION_METHOD_HYBRID -> Orientation.USUAL_NODES;
            case ORIENTATION_METHOD_EXACT -> Long.MAX_VALUE;
            case ORIENTATION_METHOD_GREEDY -> 0;
            case UNRECOGNIZED -> throw CommonMessages.unknown("orientation method");
        };
        return new Options.Layouts(
                CommonMessages.constant(Options.Solver.class, "LAYOUT_METHOD_", request.getLayoutMethod())
                        .orElse(Options.Solver.MATCHING),
                nodes,
                request.getConstraintsList().stream()
                        .map(constraint -> new Constraint(
                                CommonMessages.constant(Constraint.Kind.class, "CONSTRAINT_KIND_", constraint.getKind())
                                        .orElseThrow(() -> CommonMessages.unknown("constraint kind")),
                                constraint.getReadsList().stream()
                                        .map(read -> AssemblyMessages.checkedRead(read, reads))
                                        .toList()))
                        .filter(constraint -> !constraint.reads().isEmpty())
                        .toList(),
                alternates,
                request.getChosenAlternate(),
                request.getBreakAtForks());
    }

    private static Optional<Vote> vote(ConsensusMethod method) {
        return method == ConsensusMethod.CONSENSUS_METHOD_POLISHED
                ? Optional.empty()
                : CommonMessages.constant(Vote.class, "CONSENSUS_METHOD_", method);
    }

    private static List<Placement> trueLayout(AssembleRequest request, int reads) {
        List<Placement> places = request.getTrueLayoutList().stream()
                .map(place -> new Placement(
                        2 * AssemblyMessages.checkedRead(place.getRead(), reads) + (place.getReversed() ? 1 : 0),
                        AssemblyMessages.read(place.getStretch())))
                .sorted(Comparator.comparingInt(Placement::read))
                .toList();
        InputException.check(
                places.isEmpty()
                        || (places.size() == reads
                                && IntStream.range(0, reads)
                                        .allMatch(read -> places.get(read).read() == read)),
                "The true layout must place every read once.");
        return places;
    }

    private static void write(Measures.OfLayout measured, AssemblyMeasures.Builder message) {
        message.setWrongAdjacencies(measured.wrongAdjacencies())
                .setTrueAdjacencies(measured.trueAdjacencies())
                .setOrderedContigs(measured.orderedContigs())
                .setTrueContigs(measured.trueContigs())
                .setMisorientedReads(measured.misorientedReads())
                .setOverlapSavings(AssemblyMessages.weight(measured.savings()));
    }
}
