package org.urtext.gateway.format.reads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.urtext.common.core.NamedDna;
import org.urtext.gateway.format.text.TextOutput;
import org.urtext.proto.sbh.v1.ReadAlignment;

/** Writes a contig with its reads below it, in wrapped blocks. A base that differs from the contig's is in lower case. */
public final class AlignmentView {
    private static final int WIDTH = 100;
    private static final int LONGEST_LABEL = 30;

    /** Part of a read, with its letters on the contig's strand. */
    public record Piece(String label, Supplier<String> letters, ReadAlignment alignment) {}

    private record Row(String label, int firstColumn, char[] letters) {}

    @FunctionalInterface
    private interface Runs {
        void accept(char step, int length, int inContig, int inRead);
    }

    private AlignmentView() {}

    public static void write(TextOutput out, NamedDna contig, List<Piece> pieces) {
        int[] columns = columnsOf(contig, pieces);
        char[] top = new char[columns[contig.length()]];
        Arrays.fill(top, '-');
        IntStream.range(0, contig.length())
                .forEach(position -> top[columns[position]] = contig.letters().charAt(position));
        var waiting = new ArrayDeque<>(pieces.stream()
                .sorted(Comparator.comparingInt(
                        piece -> piece.alignment().getInContig().getStart()))
                .toList());
        int margin = Math.min(
                LONGEST_LABEL,
                pieces.stream()
                        .mapToInt(piece -> piece.label().length())
                        .reduce(contig.name().length() + 10, Math::max));
        var shown = new ArrayList<Row>();
        int position = 0;
        for (int from = 0; from < top.length; from += WIDTH) {
            int start = from;
            while (columns[position] < from) {
                position++;
            }
            shown.removeIf(row -> row.firstColumn() + row.letters().length <= start);
            while (!waiting.isEmpty()
                    && columns[waiting.element().alignment().getInContig().getStart()] < from + WIDTH) {
                shown.add(rowOf(waiting.remove(), columns, top));
            }
            write(out, new Row(contig.name() + ":" + (position + 1), 0, top), from, margin);
            shown.forEach(row -> write(out, row, start, margin));
            out.character('\n');
        }
    }

    /** The column of each position, with room before it for the longest insertion. */
    private static int[] columnsOf(NamedDna contig, List<Piece> pieces) {
        int[] columns = new int[contig.length() + 1];
        pieces.forEach(piece -> forEachRun(piece.alignment(), (step, length, inContig, inRead) -> {
            columns[inContig] = Math.max(columns[inContig], step == 'I' ? length : 0);
        }));
        for (int position = 1; position < columns.length; position++) {
            columns[position] += columns[position - 1] + 1;
        }
        return columns;
    }

    private static Row rowOf(Piece piece, int[] columns, char[] top) {
        int first = columns[piece.alignment().getInContig().getStart()];
        char[] letters = new char[columns[piece.alignment().getInContig().getEnd() - 1] + 1 - first];
        Arrays.fill(letters, '-');
        String read = piece.letters().get();
        forEachRun(piece.alignment(), (step, length, inContig, inRead) -> {
            for (int offset = 0; step != 'D' && offset < length; offset++) {
                int column = step == 'I' ? columns[inContig] - length + offset : columns[inContig + offset];
                char letter = read.charAt(inRead + offset);
                letters[column - first] = letter == top[column] ? letter : Character.toLowerCase(letter);
            }
        });
        return new Row(piece.label(), first, letters);
    }

    private static void forEachRun(ReadAlignment alignment, Runs action) {
        int inContig = alignment.getInContig().getStart();
        int inRead = alignment.getInRead().getStart();
        String cigar = alignment.getCigar();
        int length = 0;
        for (int at = 0; at < cigar.length(); at++) {
            char step = cigar.charAt(at);
            if (step <= '9') {
                length = 10 * length + (step - '0');
            } else {
                action.accept(step, length, inContig, inRead);
                inContig += step == 'I' ? 0 : length;
                inRead += step == 'D' ? 0 : length;
                length = 0;
            }
        }
    }

    private static void write(TextOutput out, Row row, int from, int margin) {
        int start = Math.max(from, row.firstColumn());
        int end = Math.min(from + WIDTH, row.firstColumn() + row.letters().length);
        String label = row.label().substring(Math.max(0, row.label().length() - margin));
        out.text(label + " ".repeat(margin + 1 - label.length() + start - from))
                .text(new String(row.letters(), start - row.firstColumn(), end - start))
                .character('\n');
    }
}
