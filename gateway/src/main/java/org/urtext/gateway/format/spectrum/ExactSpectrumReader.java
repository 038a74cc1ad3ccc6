package org.urtext.gateway.format.spectrum;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Kmers;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.KmerBlock;
import org.urtext.proto.sbh.v1.Spectrum;

/** Reads a spectrum for reconstruction: k-mers alone, with counts, or with positions such as {@code 3,17} and {@code 10-14}. */
public final class ExactSpectrumReader {
    private static final String OUT_OF_RANGE = "POSITION_OUT_OF_RANGE";
    private static final Pattern RANGE_MARK = Pattern.compile("(?<=\\d)\\s*(?:[-\u2013\u2212:]|\\.\\.)\\s*(?=\\d)");
    private static final Splitter LIST =
            Splitter.on(CharMatcher.anyOf(",; |{}[]()")).omitEmptyStrings();
    private static final int LONGEST_NUMBER = 9;
    private static final int FEWEST_TO_TELL_POSITIONS = 4;

    private final TextReader reader;
    private final KmerRows rows;
    private final LongArrayList kmers = new LongArrayList();
    private final IntArrayList lines = new IntArrayList();
    private final IntArrayList counts = new IntArrayList();
    /** Without a header, every number is kept as a range until the whole file has shown whether they are counts. */
    private final IntArrayList ranges = new IntArrayList();

    private final IntArrayList firstRange = IntArrayList.of(0);
    private boolean hasLists;

    private ExactSpectrumReader(TextReader reader) {
        this.reader = reader;
        rows = new KmerRows(reader);
    }

    public static Spectrum read(TextReader reader) {
        return new ExactSpectrumReader(reader).read();
    }

    private Spectrum read() {
        if (Stream.of(Column.P0, Column.P1, Column.PROBABILITY, Column.WEIGHT, Column.FAILED)
                .anyMatch(rows::has)) {
            throw reader.source()
                    .error(
                            KmerRows.INVALID,
                            "This is a table of probe likelihoods, which is for `urtext sbh resequence`.");
        }
        rows.forEach(this::add);
        boolean hasPositions = (rows.isLabelled() || hasLists) ? !ranges.isEmpty() : numbersArePositions();
        long total = counts.intStream().asLongStream().sum();
        var blocks = new KmerBlocks();
        long counted = 0;
        for (int row = 0; row < kmers.size(); row++) {
            KmerBlock.Builder block = blocks.add(kmers.getLong(row));
            int from = firstRange.getInt(row);
            int to = firstRange.getInt(row + 1);
            int count = hasPositions || from == to ? counts.getInt(row) : ranges.getInt(from);
            counted += count;
            if (counted > Kmers.MOST_IN_ALL) {
                throw line(row)
                        .error(
                                InputException.TOO_LARGE,
                                "With this row the spectrum counts " + counted + " k-mers, and the limit is "
                                        + Kmers.MOST_IN_ALL + ".");
            }
            block.addCounts(count);
            if (hasPositions) {
                block.addRangeCounts((to - from) / 2);
                for (int at = from; at < to; at++) {
                    block.addRanges(checked(ranges.getInt(at), total, row));
                }
            }
        }
        return Spectrum.newBuilder().setK(rows.k()).addAllBlocks(blocks.build()).build();
    }

    private void add(KmerRows.Row row) {
        kmers.add(row.kmer());
        lines.add(row.line().number());
        int before = ranges.size();
        if (rows.isLabelled()) {
            counts.add(countOf(row));
            addRanges(row.line(), row.cell(Column.POSITIONS));
            if (!row.cell(Column.FIRST).isEmpty() || !row.cell(Column.LAST).isEmpty()) {
                addRanges(
                        row.line(),
                        rows.has(Column.LAST)
                                ? row.cell(Column.FIRST) + "-" + row.cell(Column.LAST)
                                : row.cell(Column.FIRST));
            }
        } else {
            boolean isCall =
                    row.cells().size() == 1 && Call.of(row.cells().get(0)).isPresent();
            counts.add(isCall ? countOf(row.line(), row.cells().get(0)) : 1);
            if (row.cells().size() > 1 && row.cells().stream().anyMatch(cell -> cell.contains(","))) {
                throw row.line()
                        .error(
                                KmerRows.INVALID,
                                "It is not clear which of these cells are positions. Add a header, such as: kmer count positions.");
            }
            row.cells().stream().filter(cell -> !isCall).forEach(cell -> addRanges(row.line(), cell));
        }
        hasLists |= ranges.size() > before + 2;
        firstRange.add(ranges.size());
    }

    private int countOf(KmerRows.Row row) {
        int called = rows.has(Column.CALL) ? countOf(row.line(), row.cell(Column.CALL)) : 1;
        return called > 0 && rows.has(Column.COUNT) ? KmerRows.count(row.line(), row.cell(Column.COUNT)) : called;
    }

    private static int countOf(Line line, String call) {
        return Call.of(call)
                .map(known -> switch (known) {
                    case PRESENT -> 1;
                    case ABSENT -> 0;
                    case FAILED ->
                        throw line.error(
                                KmerRows.INVALID,
                                "Reconstruction needs every k-mer. A spectrum with failed probes is for `urtext sbh resequence`.");
                })
                .orElseGet(() -> KmerRows.count(line, call));
    }

    private void addRanges(Line line, String cell) {
        boolean isPlain = Numbers.isDigits(cell, 0, cell.length());
        boolean mayHaveRanges = !isPlain
                && !CharMatcher.inRange('0', '9').or(CharMatcher.is(',')).matchesAllOf(cell);
        for (String item : isPlain
                ? List.of(cell)
                : LIST.split(mayHaveRanges ? RANGE_MARK.matcher(cell).replaceAll("-") : cell)) {
            int dash = item.indexOf('-', 1);
            int first = number(line, dash < 0 ? item : item.substring(0, dash));
            int last = dash < 0 ? first : number(line, item.substring(dash + 1));
            if (last < first) {
                throw line.error(OUT_OF_RANGE, "The interval " + item + " ends before it begins.");
            }
            hasLists |= dash >= 0;
            ranges.add(first);
            ranges.add(last);
        }
    }

    private static int number(Line line, String text) {
        if (!Numbers.isDigits(text, 0, text.length()) || text.length() > LONGEST_NUMBER) {
            throw line.error(
                    KmerRows.INVALID,
                    Words.quote(text) + " is not a count or a position. Expected whole numbers of up to "
                            + LONGEST_NUMBER
                            + " digits, such as 2, or 3,17, or 10-14. Likelihoods are for `urtext sbh resequence`.");
        }
        return Integer.parseInt(text);
    }

    /** Counts repeat small values. Positions are nearly all different, and no larger than the number of rows. */
    private boolean numbersArePositions() {
        int size = kmers.size();
        var seen = new BitSet();
        ranges.intStream().filter(number -> number <= size).forEach(seen::set);
        boolean arePositions = size >= FEWEST_TO_TELL_POSITIONS && seen.cardinality() >= 0.85 * size;
        if (arePositions) {
            reader.warn(
                    line(0),
                    "READ_AS_POSITIONS",
                    "The numbers were read as positions, since they hardly repeat. If they are counts, add the header: kmer count.");
        }
        return arePositions;
    }

    private int checked(int position, long total, int row) {
        if (position < 1 || position > total) {
            throw line(row)
                    .error(
                            OUT_OF_RANGE,
                            "Position " + position + " of " + Kmers.text(kmers.getLong(row), rows.k())
                                    + " is out of range. With " + Words.count(total, "k-mer", "k-mers")
                                    + ", positions run from 1 to " + total + ".");
        }
        return position;
    }

    private Line line(int row) {
        return new Line(reader.source(), lines.getInt(row), "");
    }
}
