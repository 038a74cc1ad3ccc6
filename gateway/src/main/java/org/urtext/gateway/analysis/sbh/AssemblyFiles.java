package org.urtext.gateway.analysis.sbh;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.analysis.Choices;
import org.urtext.gateway.analysis.ResultFile;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.alignment.Fasta;
import org.urtext.gateway.format.dna.Gfa;
import org.urtext.gateway.format.reads.AlignmentView;
import org.urtext.gateway.format.reads.Paf;
import org.urtext.gateway.format.reads.ReadFiles;
import org.urtext.gateway.format.reads.Sam;
import org.urtext.gateway.format.text.Table;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.AlternateLayout;
import org.urtext.proto.sbh.v1.AssembleResponse;
import org.urtext.proto.sbh.v1.Contig;
import org.urtext.proto.sbh.v1.Doubt;
import org.urtext.proto.sbh.v1.Link;
import org.urtext.proto.sbh.v1.ReadAlignment;
import org.urtext.proto.sbh.v1.ReadPlace;
import org.urtext.proto.sbh.v1.ReadReport;
import org.urtext.proto.sbh.v1.ReadStatus;
import org.urtext.proto.sbh.v1.Stretch;

/** The result files of {@code sbh assemble}. Positions in tables count from 1, with the end included. */
record AssemblyFiles(List<NamedDna> reads, List<NamedDna> contigs, AssembleResponse result) {
    private static final ResultFile CONTIGS =
            new ResultFile("contigs.fasta", "The contigs, the longest first. A circle is given once.");
    private static final ResultFile GRAPH =
            new ResultFile("graph.gfa", "The contigs, with the overlaps between their ends.");
    private static final ResultFile LAYOUT = new ResultFile("layout.tsv", "Every read: its place, or why it has none.");
    private static final ResultFile QUALITIES =
            new ResultFile("contigs.fastq", "The contigs, with a quality for each base.");
    private static final ResultFile SAM = new ResultFile("reads.sam", "The reads, aligned to the contigs.");
    private static final ResultFile PAF =
            new ResultFile("overlaps.paf", "The matches between reads, which a later run can take.");
    private static final ResultFile READ_GRAPH =
            new ResultFile("reads.gfa", "The reads, with the overlaps of the layout.");
    private static final ResultFile UNPLACED =
            new ResultFile("unplaced.fasta", "The singletons, as trimmed, if there are any.");
    private static final ResultFile DOUBTS =
            new ResultFile("doubts.tsv", "Where a repeat may have misled the layout, if anywhere.");
    private static final ResultFile ALTERNATES =
            new ResultFile("alternates.tsv", "Other layouts, read by read, if there are any.");
    private static final ResultFile DIAGRAM = new ResultFile("layout.txt", "A diagram of each contig's reads.");
    private static final ResultFile ALIGNMENT =
            new ResultFile("alignment.txt", "Each contig above its reads, letter by letter.");
    private static final int DIAGRAM_WIDTH = 60;

    static final List<ResultFile> ALL = List.of(
            CONTIGS, GRAPH, LAYOUT, QUALITIES, SAM, PAF, READ_GRAPH, UNPLACED, DOUBTS, ALTERNATES, DIAGRAM, ALIGNMENT);

    static String nameOf(ReadStatus status) {
        return Choices.name(status, "READ_STATUS_");
    }

    void declare(Run run) {
        run.write(
                CONTIGS,
                out -> numbers()
                        .forEach(contig -> Fasta.write(
                                out, title(contig), contigs.get(contig).letters())));
        run.write(
                QUALITIES,
                out -> numbers().forEach(contig -> {
                    out.text("@" + title(contig) + "\n")
                            .text(contigs.get(contig).letters())
                            .text("\n+\n");
                    Sam.writeQualities(out, contigs.get(contig).qualities(), false);
                    out.character('\n');
                }));
        run.write(GRAPH, out -> Gfa.writeContigs(out, contigs, result.getContigsList(), result.getContigLinksList()));
        run.write(
                READ_GRAPH,
                out -> Gfa.writeReads(
                        out, ReadFiles.plainNames(reads), result.getReadsList(), result.getReadLinksList()));
        run.write(LAYOUT, this::writeLayout);
        run.write(SAM, out -> Sam.write(out, contigs, result, reads));
        run.write(PAF, out -> Paf.write(out, reads, result.getMatchesList()));
        run.write(DIAGRAM, this::writeDiagram);
        run.write(ALIGNMENT, this::writeAlignment);
        if (result.getReadsList().stream().anyMatch(read -> read.getStatus() == ReadStatus.READ_STATUS_SINGLETON)) {
            run.write(UNPLACED, this::writeSingletons);
        }
        if (result.getDoubtsCount() > 0) {
            run.write(DOUBTS, this::writeDoubts);
        }
        if (result.getAlternatesCount() > 0) {
            run.write(ALTERNATES, this::writeAlternates);
        }
    }

    private IntStream numbers() {
        return IntStream.range(0, contigs.size());
    }

    private String title(int number) {
        Contig contig = result.getContigs(number);
        return contigs.get(number).name() + " length=" + contigs.get(number).length() + " depth="
                + TextOutput.exact(Math.rint(10 * contig.getDepth()) / 10) + " reads=" + contig.getReads()
                + " circular=" + contig.getCircular();
    }

    private Map<Integer, Link> parents() {
        return result.getReadLinksList().stream().collect(Collectors.toMap(Link::getTarget, link -> link));
    }

    private void writeLayout(TextOutput out) {
        var table = new Table(
                out,
                "read",
                "status",
                "contig",
                "start",
                "end",
                "strand",
                "parent",
                "contained",
                "identity",
                "length",
                "clear_start",
                "clear_end",
                "note");
        Map<Integer, Link> parents = parents();
        for (int read = 0; read < reads.size(); read++) {
            ReadReport report = result.getReads(read);
            ReadPlace place = report.getPlace();
            table.text(reads.get(read).name())
                    .text(nameOf(report.getStatus()))
                    .text(report.hasPlace() ? contigs.get(place.getContig()).name() : "");
            boolean isPlaced = report.getStatus() == ReadStatus.READ_STATUS_PLACED;
            Optional<Link> parent = Optional.ofNullable(parents.get(read)).filter(link -> isPlaced);
            double matches = report.getAlignmentsList().stream()
                    .mapToInt(ReadAlignment::getMatches)
                    .sum();
            write(table, place.getStretch())
                    .text(isPlaced ? strand(place) : "")
                    .text(parent.map(link -> reads.get(link.getSource()).name()).orElse(""))
                    .text(parent.map(link -> Boolean.toString(link.getContains()))
                            .orElse(""))
                    .number(matches
                            / (matches
                                    + report.getAlignmentsList().stream()
                                            .mapToInt(ReadAlignment::getEdits)
                                            .sum()))
                    .integer(reads.get(read).length());
            write(table, report.getClear()).text(String.join("; ", report.getNotesList()));
        }
    }

    private static String strand(ReadPlace place) {
        return place.getReversed() ? "-" : "+";
    }

    private static Table write(Table table, Stretch stretch) {
        return stretch.getEnd() == stretch.getStart()
                ? table.text("").text("")
                : table.integer(stretch.getStart() + 1L).integer(stretch.getEnd());
    }

    private void writeSingletons(TextOutput out) {
        for (int read = 0; read < reads.size(); read++) {
            ReadReport report = result.getReads(read);
            if (report.getStatus() == ReadStatus.READ_STATUS_SINGLETON) {
                Fasta.write(
                        out,
                        reads.get(read).name(),
                        reads.get(read)
                                .letters()
                                .substring(
                                        report.getClear().getStart(),
                                        report.getClear().getEnd()));
            }
        }
    }

    private void writeDoubts(TextOutput out) {
        var table = new Table(out, "kind", "contig", "start", "end", "message");
        result.getDoubtsList().stream()
                .sorted(Comparator.comparingInt(Doubt::getContig)
                        .thenComparingInt(doubt -> doubt.getStretch().getStart()))
                .forEachOrdered(doubt -> write(
                                table.text(doubt.getKind())
                                        .text(contigs.get(doubt.getContig()).name()),
                                doubt.getStretch())
                        .text(doubt.getMessage()));
    }

    private void writeAlternates(TextOutput out) {
        var table = new Table(out, "rank", "weight", "contig", "read", "start", "end", "strand", "forced");
        for (int rank = 1; rank <= result.getAlternatesCount(); rank++) {
            AlternateLayout alternate = result.getAlternates(rank - 1);
            for (ReadPlace place : alternate.getPlacesList()) {
                table.integer(rank)
                        .number(alternate.getWeight())
                        .integer(place.getContig() + 1L)
                        .text(reads.get(place.getRead()).name());
                write(table, place.getStretch())
                        .text(strand(place))
                        .truth(place.getRead() == alternate.getForced().getSource()
                                || place.getRead() == alternate.getForced().getTarget());
            }
        }
    }

    /** Each contig's placed reads, from left to right. */
    private Map<Integer, List<ReadReport>> byContig() {
        return result.getReadsList().stream()
                .filter(report -> report.getStatus() == ReadStatus.READ_STATUS_PLACED)
                .sorted(Comparator.comparingInt((ReadReport report) ->
                                report.getPlace().getStretch().getStart())
                        .thenComparingInt(
                                report -> -report.getPlace().getStretch().getEnd()))
                .collect(Collectors.groupingBy(report -> report.getPlace().getContig()));
    }

    private void writeDiagram(TextOutput out) {
        Map<Integer, List<ReadReport>> placed = byContig();
        Map<Integer, Link> parents = parents();
        numbers()
                .boxed()
                .sorted(Comparator.comparingDouble(
                        contig -> -result.getContigs(contig).getScore()))
                .forEachOrdered(contig -> {
                    out.text(title(contig) + " score="
                            + TextOutput.exact(result.getContigs(contig).getScore()) + "\n");
                    for (ReadReport report : placed.getOrDefault(contig, List.of())) {
                        ReadPlace place = report.getPlace();
                        out.text("|" + arrow(place, contigs.get(contig).length()) + "| "
                                + reads.get(place.getRead()).name() + " " + strand(place) + " "
                                + (place.getStretch().getStart() + 1) + "-"
                                + place.getStretch().getEnd());
                        Optional.ofNullable(parents.get(place.getRead()))
                                .ifPresent(link -> out.text((link.getContains() ? " within " : " joined to ")
                                        + reads.get(link.getSource()).name()));
                        out.character('\n');
                    }
                    out.character('\n');
                });
    }

    private static String arrow(ReadPlace place, int length) {
        char[] line = " ".repeat(DIAGRAM_WIDTH).toCharArray();
        int first = (int) ((long) DIAGRAM_WIDTH * place.getStretch().getStart() / length);
        int last = (int) ((long) DIAGRAM_WIDTH * (place.getStretch().getEnd() - 1) / length);
        IntStream.rangeClosed(first, last).forEach(column -> line[column % DIAGRAM_WIDTH] = '-');
        line[(place.getReversed() ? first : last) % DIAGRAM_WIDTH] = place.getReversed() ? '<' : '>';
        return new String(line);
    }

    private void writeAlignment(TextOutput out) {
        Map<Integer, List<ReadReport>> placed = byContig();
        numbers()
                .forEach(contig -> AlignmentView.write(
                        out,
                        contigs.get(contig),
                        placed.getOrDefault(contig, List.of()).stream()
                                .flatMap(report -> {
                                    NamedDna read = reads.get(report.getPlace().getRead());
                                    Supplier<String> letters =
                                            () -> report.getPlace().getReversed()
                                                    ? Dna.reverseComplement(read.letters())
                                                    : read.letters();
                                    return report.getAlignmentsList().stream()
                                            .map(alignment -> new AlignmentView.Piece(
                                                    read.name() + " " + strand(report.getPlace()), letters, alignment));
                                })
                                .toList()));
    }
}
