package org.urtext.sbh.rpc;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.proto.sbh.v1.AlternateLayout;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.Contig;
import org.urtext.proto.sbh.v1.Doubt;
import org.urtext.proto.sbh.v1.ReadAlignment;
import org.urtext.proto.sbh.v1.ReadReport;
import org.urtext.proto.sbh.v1.ReadStatus;
import org.urtext.sbh.core.align.Alignment;
import org.urtext.sbh.core.assembly.Assembly;
import org.urtext.sbh.core.assembly.ContigLinks;
import org.urtext.sbh.core.assembly.Fork;
import org.urtext.sbh.core.assembly.LayoutSolver;
import org.urtext.sbh.core.assembly.OddDepth;
import org.urtext.sbh.core.consensus.Consensus;
import org.urtext.sbh.core.consensus.Mapping;
import org.urtext.sbh.core.layout.Placement;
import org.urtext.sbh.core.layout.Positions;
import org.urtext.sbh.core.overlap.SeededMatches;
import org.urtext.sbh.core.reads.Read;
import org.urtext.sbh.core.reads.Span;

/** Puts an assembly into its response, with an account of every read and of what is in doubt. */
final class AssemblyReport {
    private static final double NOTABLE_SHARE_UNPLACED = 0.1;

    private record Placed(int contig, Mapping mapping) {}

    private final Assembly assembly;
    private final List<Read> reads;
    private final Map<Integer, Placed> placed = new HashMap<>();
    private final AssembleResponse.Builder response = AssembleResponse.newBuilder();

    AssemblyReport(Assembly assembly, List<Read> reads) {
        this.assembly = assembly;
        this.reads = reads;
    }

    AssembleResponse.Builder write() {
        IntStream.range(0, assembly.contigs().size()).forEach(this::addContig);
        IntStream.range(0, reads.size()).forEach(read -> response.addReads(account(read)));
        IntStream.range(0, reads.size())
                .forEach(read -> assembly.positions()
                        .entering(read)
                        .map(AssemblyMessages::write)
                        .ifPresent(response::addReadLinks));
        ContigLinks.of(assembly).stream().map(AssemblyMessages::write).forEach(response::addContigLinks);
        assembly.matches().stream().map(AssemblyMessages::write).forEach(response::addMatches);
        assembly.alternates().forEach(this::addAlternate);
        assembly.forks().forEach(this::addFork);
        assembly.solved()
                .orientation()
                .ifPresent(orientation -> response.setOrientationOptimal(orientation.isOptimal())
                        .setOptimalForOrientation(assembly.solved().isBestForItsStrands()));
        List<ReadAlignment> alignments = response.getReadsList().stream()
                .flatMap(read -> read.getAlignmentsList().stream())
                .toList();
        double edits = alignments.stream().mapToLong(ReadAlignment::getEdits).sum();
        addWarnings();
        return response.setReusedMatches(assembly.reusedMatches())
                .setWeight(AssemblyMessages.weight(assembly.finished().weight()))
                .setUpperBound(AssemblyMessages.weight(assembly.finished().bound()))
                .setOptimal(assembly.finished().isOptimal())
                .setErrorRate(edits
                        / Math.max(
                                1,
                                edits
                                        + alignments.stream()
                                                .mapToLong(ReadAlignment::getMatches)
                                                .sum()));
    }

    private static String nameOf(int contig) {
        return "contig" + (contig + 1);
    }

    private void addContig(int number) {
        Assembly.Contig contig = assembly.contigs().get(number);
        Consensus consensus = contig.consensus();
        List<Mapping> aligned = consensus.mappings().stream()
                .filter(mapping -> mapping.span().length() > 0)
                .toList();
        aligned.forEach(mapping -> placed.put(mapping.place().read(), new Placed(number, mapping)));
        response.addAllSequences(DnaMessages.write(
                        new NamedDna(nameOf(number), Read.text(consensus.letters()), consensus.qualities())))
                .addContigs(Contig.newBuilder()
                        .setCircular(consensus.isCircular())
                        .setTerminalRepeat(contig.terminalRepeat())
                        .setReads(aligned.size())
                        .setDepth(Arrays.stream(consensus.depths()).average().orElse(0))
                        .setScore(AssemblyMessages.weight(contig.score())));
        for (Span span : OddDepth.of(consensus)) {
            addDoubt(
                    "DEEP",
                    number,
                    span,
                    "Up to "
                            + Arrays.stream(consensus.depths(), span.from(), span.to())
                                    .max()
                                    .orElseThrow() + " reads lie here, against a usual " + OddDepth.median(consensus)
                            + ".");
        }
    }

    private ReadReport account(int read) {
        Span clear = assembly.trimmed().part(read);
        var report = ReadReport.newBuilder().setClear(AssemblyMessages.write(clear));
        Placed place = placed.get(read);
        int like = assembly.likeRead()[read];
        if (place != null) {
            report.setStatus(ReadStatus.READ_STATUS_PLACED)
                    .setPlace(AssemblyMessages.write(withinContig(place), place.contig()));
            addAlignments(
                    place,
                    clear.oriented(
                                    place.mapping().place().isReversed(),
                                    reads.get(read).length())
                            .from(),
                    report);
        } else if (clear.length() == 0) {
            report.setStatus(ReadStatus.READ_STATUS_TRIMMED_AWAY)
                    .addNotes(reads.get(read).length() == 0 ? "it has no bases" : "too little was left");
        } else if (like != SeededMatches.KEPT) {
            report.setStatus(ReadStatus.READ_STATUS_SURPLUS)
                    .addNotes("enough other reads cover it, such as "
                            + reads.get(like).name());
            Optional.ofNullable(placed.get(like))
                    .ifPresent(other -> report.getPlaceBuilder().setRead(read).setContig(other.contig()));
        } else {
            report.setStatus(ReadStatus.READ_STATUS_SINGLETON)
                    .addNotes(
                            assembly.problem().graph().edgesOf(read).findAny().isEmpty()
                                    ? "it overlaps no other read"
                                    : "its overlaps fit no contig");
        }
        assembly.trimmed()
                .cuts(read)
                .forEach(cut -> report.addNotes(
                        switch (cut) {
                            case LOW_QUALITY -> "trimmed for low quality";
                            case VECTOR -> "vector or primer taken off";
                            case FOLD_BACK -> "cut where it folds back";
                            case UNCONFIRMED -> "cut where other reads go on otherwise";
                        }));
        return report.build();
    }

    private Placement withinContig(Placed place) {
        Consensus consensus = assembly.contigs().get(place.contig()).consensus();
        Span span = place.mapping().place().span();
        return new Placement(
                place.mapping().place().strand(),
                consensus.isCircular()
                        ? span.shifted(Math.floorMod(span.from(), consensus.length()) - span.from())
                        : new Span(Math.max(0, span.from()), Math.min(consensus.length(), span.to())));
    }

    private void addAlignments(Placed place, int trimmedBefore, ReadReport.Builder report) {
        for (Alignment piece : place.mapping()
                .alignment()
                .cutAt(assembly.contigs().get(place.contig()).consensus().length())) {
            report.addAlignments(ReadAlignment.newBuilder()
                    .setInContig(AssemblyMessages.write(piece.first()))
                    .setInRead(AssemblyMessages.write(piece.second().shifted(trimmedBefore)))
                    .setCigar(piece.cigar())
                    .setMatches(piece.matches())
                    .setEdits(piece.edits()));
        }
    }

    private void addAlternate(LayoutSolver.Alternate alternate) {
        List<List<Placement>> contigs = Positions.ofLayout(
                        assembly.problem().graph(), alternate.layout().edges())
                .contigs();
        AlternateLayout.Builder message = response.addAlternatesBuilder()
                .setWeight(AssemblyMessages.weight(alternate.layout().weight()))
                .setForced(AssemblyMessages.write(alternate.forced()))
                .setContigs(contigs.size());
        IntStream.range(0, contigs.size())
                .forEach(contig -> contigs.get(contig).stream()
                        .sorted(Placement.LEFT_TO_RIGHT)
                        .forEachOrdered(place -> message.addPlaces(AssemblyMessages.write(place, contig))));
    }

    private void addFork(Fork fork) {
        Placed from = placed.get(fork.rival().sourceRead());
        Placed to = placed.get(fork.rival().targetRead());
        if (from != null && to != null) {
            addDoubt(
                    "FORK",
                    from.contig(),
                    withinContig(from).span(),
                    "Read " + Words.quote(reads.get(fork.rival().sourceRead()).name()) + " also leads on to "
                            + Words.quote(reads.get(fork.rival().targetRead()).name()) + ", at "
                            + (withinContig(to).span().from() + 1) + " in " + nameOf(to.contig()) + ".");
        }
    }

    private void addDoubt(String kind, int contig, Span span, String message) {
        response.addDoubts(Doubt.newBuilder()
                .setKind(kind)
                .setContig(contig)
                .setStretch(AssemblyMessages.write(span))
                .setMessage(message));
    }

    private long count(ReadStatus status) {
        return response.getReadsList().stream()
                .filter(read -> read.getStatus() == status)
                .count();
    }

    private void addWarnings() {
        long singletons = count(ReadStatus.READ_STATUS_SINGLETON);
        long lost = count(ReadStatus.READ_STATUS_TRIMMED_AWAY);
        if (assembly.contigs().isEmpty()) {
            String why = assembly.matches().isEmpty()
                    ? "no two reads are alike. They may be too few, too noisy, or of different templates."
                    : "reads are alike in places, but no match reaches their ends with a usual number of errors. They may share only a vector or a repeat.";
            warn(
                    "NO_CONTIGS",
                    "There is no contig, because "
                            + (singletons < 2
                                    ? "trimming left " + Words.count(singletons, "read", "reads") + " of "
                                            + reads.size() + "."
                                    : why));
        } else if (singletons + lost > NOTABLE_SHARE_UNPLACED * reads.size()) {
            warn(
                    "UNPLACED_READS",
                    (singletons + lost) + " of the " + reads.size()
                            + " reads are in no contig. The table of reads says why.");
        }
        if (response.getDoubtsCount() > 0) {
            warn(
                    "REPEATS",
                    "A repeat may have misled the layout in "
                            + Words.count(response.getDoubtsCount(), "place", "places")
                            + ". The heaviest layout can collapse a repeat that is longer than the reads; see the doubts and the alternates.");
        }
        for (int contig = 0; contig < assembly.contigs().size(); contig++) {
            int repeat = assembly.contigs().get(contig).terminalRepeat();
            if (repeat > 0) {
                warn(
                        "TERMINAL_REPEAT",
                        nameOf(contig) + " ends with its first " + repeat
                                + " bases, but no read crosses them, so it was left linear.");
            }
        }
    }

    private void warn(String reason, String message) {
        response.addWarnings(CommonMessages.warning(reason, message));
    }
}
