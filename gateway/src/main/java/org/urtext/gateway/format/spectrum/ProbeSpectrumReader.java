package org.urtext.gateway.format.spectrum;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.Spectrum;

/** Reads a spectrum for resequencing: k-mers alone, or with counts, calls, likelihoods P0 and P1, or log odds in bits. */
public final class ProbeSpectrumReader {
    private final TextReader reader;
    private final KmerRows rows;
    private final KmerBlocks counted = new KmerBlocks();
    private final KmerBlocks weighed = new KmerBlocks();

    /** Without a header, single numbers wait until the whole file has shown whether they are counts or weights. */
    private final LongArrayList waitingKmers = new LongArrayList();

    private final DoubleArrayList waitingNumbers = new DoubleArrayList();
    private @Nullable Line firstNotACount;
    private @Nullable Line firstGrouped;
    private int numbersARow = -1;
    private int firstLine;
    private boolean hasWeight;
    private boolean hasWeightBeyondProbability;

    private ProbeSpectrumReader(TextReader reader) {
        this.reader = reader;
        rows = new KmerRows(reader);
    }

    public static Spectrum read(TextReader reader) {
        return new ProbeSpectrumReader(reader).read();
    }

    private Spectrum read() {
        if (rows.has(Column.P0) != rows.has(Column.P1)) {
            throw reader.source().error(KmerRows.INVALID, "The header must name both p0 and p1, or neither.");
        }
        rows.forEach(row -> {
            if (rows.isLabelled()) {
                addLabelled(row);
            } else {
                addUnlabelled(row);
            }
        });
        if (hasWeight && !hasWeightBeyondProbability) {
            throw reader.source()
                    .error(
                            KmerRows.INVALID,
                            "Every weight is from 0 to 1, which log odds in bits hardly are. If they are chances, name the column probability.");
        }
        boolean mayBeCounts = waitingNumbers.doubleStream().allMatch(number -> number >= 0);
        if (firstGrouped != null && mayBeCounts) {
            throw firstGrouped.error(
                    KmerRows.INVALID,
                    "This comma may group thousands, or mark decimals. Write counts without it, or name the column in a header.");
        }
        if (firstNotACount != null && mayBeCounts) {
            throw firstNotACount.error(
                    KmerRows.INVALID,
                    "These numbers are not counts, and none is negative as log odds would be. Name them in a header: kmer weight, or kmer probability.");
        }
        for (int index = 0; index < waitingKmers.size(); index++) {
            if (firstNotACount == null) {
                counted.add(waitingKmers.getLong(index)).addCounts((int) waitingNumbers.getDouble(index));
            } else {
                weighed.add(waitingKmers.getLong(index)).addWeights(waitingNumbers.getDouble(index));
            }
        }
        return Spectrum.newBuilder()
                .setK(rows.k())
                .addAllBlocks(counted.build())
                .addAllBlocks(weighed.build())
                .build();
    }

    private void addLabelled(KmerRows.Row row) {
        Line line = row.line();
        boolean isFlagged = !row.cell(Column.FAILED).isEmpty() && call(line, row.cell(Column.FAILED)) != Call.ABSENT;
        if (isFlagged
                || row.cells().stream().anyMatch("failed"::equalsIgnoreCase)
                || Stream.of(Column.CALL, Column.COUNT, Column.P0, Column.P1, Column.PROBABILITY, Column.WEIGHT)
                        .anyMatch(column -> isFailed(row.cell(column)))) {
            add(row, Call.FAILED);
        } else if (rows.has(Column.P0)) {
            addLikelihoods(row, row.cell(Column.P0), row.cell(Column.P1));
        } else if (rows.has(Column.WEIGHT)) {
            double weight = number(line, row.cell(Column.WEIGHT));
            hasWeightBeyondProbability |= weight < 0 || weight > 1;
            hasWeight = true;
            weighed.add(row.kmer()).addWeights(weight);
        } else if (rows.has(Column.PROBABILITY)) {
            double present = probability(line, row.cell(Column.PROBABILITY));
            weighed.add(row.kmer()).addWeights(logOdds(1 - present, present));
        } else if (rows.has(Column.COUNT)) {
            boolean isAbsent = !row.cell(Column.CALL).isEmpty() && call(line, row.cell(Column.CALL)) == Call.ABSENT;
            counted.add(row.kmer()).addCounts(isAbsent ? 0 : KmerRows.count(line, row.cell(Column.COUNT)));
        } else {
            add(row, rows.has(Column.CALL) ? call(line, row.cell(Column.CALL)) : Call.PRESENT);
        }
    }

    private void addUnlabelled(KmerRows.Row row) {
        List<String> cells = row.cells();
        if (cells.stream().anyMatch(ProbeSpectrumReader::isFailed)) {
            add(row, Call.FAILED);
            return;
        }
        boolean isCall = cells.size() == 1 && Call.of(cells.get(0)).isPresent();
        int numbers = isCall ? 0 : cells.size();
        if (numbersARow < 0) {
            numbersARow = numbers;
            firstLine = row.line().number();
        }
        if (numbers > 2 || numbers != numbersARow) {
            throw row.line()
                    .error(
                            KmerRows.INVALID,
                            "This row has " + Words.count(numbers, "value", "values") + " beside its k-mer"
                                    + (numbers > 2
                                            ? ". Expected a count, a call, a weight, or P0 and P1; or else a header."
                                            : ", but line " + firstLine + " has " + numbersARow + "."));
        }
        if (numbers == 0) {
            add(row, isCall ? call(row.line(), cells.get(0)) : Call.PRESENT);
        } else if (numbers == 2) {
            addLikelihoods(row, cells.get(0), cells.get(1));
        } else {
            double number = number(row.line(), cells.get(0));
            if (firstNotACount == null && (number < 0 || number != Math.rint(number))) {
                firstNotACount = row.line();
            }
            if (firstGrouped == null && Numbers.mayGroupThousands(cells.get(0))) {
                firstGrouped = row.line();
            }
            waitingKmers.add(row.kmer());
            waitingNumbers.add(number);
        }
    }

    private void add(KmerRows.Row row, Call call) {
        if (call == Call.FAILED) {
            weighed.add(row.kmer()).addWeights(0);
        } else {
            counted.add(row.kmer()).addCounts(call == Call.PRESENT ? 1 : 0);
        }
    }

    private void addLikelihoods(KmerRows.Row row, String absent, String present) {
        double ifAbsent = probability(row.line(), absent);
        double ifPresent = probability(row.line(), present);
        if (ifAbsent == 0 && ifPresent == 0) {
            throw row.line()
                    .error(
                            "INVALID_PROBABILITY",
                            "P0 and P1 cannot both be 0. Mark a probe without a reading as failed.");
        }
        weighed.add(row.kmer()).addWeights(logOdds(ifAbsent, ifPresent));
    }

    private static double logOdds(double ifAbsent, double ifPresent) {
        return StrictMath.log(ifPresent / ifAbsent) / StrictMath.log(2);
    }

    private static boolean isFailed(String cell) {
        return !cell.isEmpty() && Call.of(cell).equals(Optional.of(Call.FAILED));
    }

    private static Call call(Line line, String cell) {
        return Call.of(cell).orElseGet(() -> switch (cell) {
            case "1" -> Call.PRESENT;
            case "0" -> Call.ABSENT;
            default ->
                throw line.error(
                        KmerRows.INVALID,
                        (cell.isEmpty() ? "An empty cell" : Words.quote(cell))
                                + " is not a call. Expected present, absent or failed.");
        });
    }

    private static double number(Line line, String cell) {
        double number = cell.matches("(?i)[-+]?inf(inity)?")
                ? (cell.startsWith("-") ? -Double.MAX_VALUE : Double.MAX_VALUE)
                : Numbers.parse(cell);
        if (Double.isNaN(number)) {
            throw line.error(
                    KmerRows.INVALID,
                    (cell.isEmpty() ? "A value is missing." : Words.quote(cell) + " is not a number.")
                            + " Mark a probe without a reading as failed.");
        }
        return number;
    }

    private static double probability(Line line, String cell) {
        double probability = cell.endsWith("%")
                ? number(line, cell.substring(0, cell.length() - 1).strip()) / 100
                : number(line, cell);
        if (probability < 0 || probability > 1) {
            throw line.error("INVALID_PROBABILITY", "The probability " + cell + " is not from 0 to 1.");
        }
        return probability;
    }
}
