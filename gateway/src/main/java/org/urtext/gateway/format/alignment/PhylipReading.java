package org.urtext.gateway.format.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;

/** One attempt to read the lines of a PHYLIP file as one variant of the format. */
final class PhylipReading {
    private static final int STRICT_NAME = 10;
    private static final Pattern WIDE_GAP = Pattern.compile("(?<=\\S)(  |\t)");

    /** Where a name ends. */
    enum Names {
        AT_A_BLANK,
        AT_TWO_BLANKS,
        AFTER_TEN_COLUMNS;

        int end(Line line) {
            Matcher gap = WIDE_GAP.matcher(line.text());
            return switch (this) {
                case AT_A_BLANK -> line.endOfWord(line.skipBlanks(0));
                case AT_TWO_BLANKS -> gap.find() ? gap.start() : line.text().length();
                case AFTER_TEN_COLUMNS -> Math.min(STRICT_NAME, line.text().length());
            };
        }
    }

    private final Line header;
    private final List<Line> lines;
    private final int taxa;
    private final int sites;
    private final Names names;
    private final List<Row> rows = new ArrayList<>();
    private int next;
    private @Nullable InputException fault;

    PhylipReading(Line header, List<Line> lines, int taxa, int sites, Names names, boolean interleaved) {
        this.header = header;
        this.lines = lines;
        this.taxa = taxa;
        this.sites = sites;
        this.names = names;
        try {
            if (interleaved) {
                readInterleaved();
            } else {
                readSequential();
            }
            refuseAnotherSequence();
        } catch (InputException e) {
            fault = e;
        }
    }

    List<Row> rows() {
        return rows;
    }

    int linesRead() {
        return next;
    }

    Optional<InputException> fault() {
        return Optional.ofNullable(fault);
    }

    /** How well a failed reading did: first the rows that came out at the right length, then the residues that it read. */
    double plausibility() {
        double residues =
                rows.stream().mapToDouble(row -> Math.min(row.length(), sites)).sum();
        return (double) rows.stream().filter(row -> row.length() == sites).count()
                + residues / ((double) taxa * sites + 1);
    }

    /** A number after a name is part of it, as in "Strain 2", unless it is 1 in every row and so a position. */
    int lengthOfNames() {
        return rows.stream().allMatch(row -> row.name().endsWith(" 1"))
                ? 0
                : rows.stream().mapToInt(row -> row.name().length()).sum();
    }

    boolean cutsEveryName() {
        return names == Names.AFTER_TEN_COLUMNS
                && rows.stream().allMatch(row -> row.header().endOfWord(0) > STRICT_NAME);
    }

    boolean hasResiduesOf(PhylipReading other) {
        return IntStream.range(0, taxa)
                .allMatch(row ->
                        rows.get(row).residues().compareTo(other.rows.get(row).residues()) == 0);
    }

    private void readSequential() {
        while (rows.size() < taxa) {
            Row row = startRow();
            while (row.length() < sites && next < lines.size()) {
                row.append(lines.get(next++), 0);
            }
            requireLength(row);
        }
    }

    private void readInterleaved() {
        while (rows.size() < taxa) {
            startRow();
        }
        Row last = rows.get(taxa - 1);
        for (int index = 0;
                next < lines.size()
                        && (index > 0 || (last.length() < sites && rows.get(0).length() < sites)); ) {
            Line line = lines.get(next++);
            Row row = rows.get(index);
            int before = row.length();
            boolean repeatsName =
                    line.text().startsWith(row.name() + " ") || line.text().startsWith(row.name() + "\t");
            row.append(line, repeatsName ? row.name().length() : 0);
            if (row.length() > before) { // Otherwise the line holds only position numbers.
                index = (index + 1) % taxa;
            }
        }
        rows.forEach(this::requireLength);
    }

    private Row startRow() {
        if (next == lines.size()) {
            throw header.error(
                    Phylip.INVALID,
                    "This line announces " + taxa + " sequences, but the file ends after " + rows.size() + ".");
        }
        Line line = lines.get(next);
        int end = names.end(line);
        var row = new Row(line, line.text().substring(0, end).strip());
        if (row.name().isEmpty()) {
            throw line.error("MISSING_NAME", "Expected the name of a sequence.");
        }
        row.append(line, end);
        rows.add(row);
        next++;
        return row;
    }

    private void requireLength(Row row) {
        if (row.length() != sites) {
            throw row.header()
                    .error(
                            "UNEQUAL_LENGTHS",
                            "Sequence " + Words.quote(row.name()) + " does not have the " + sites
                                    + " columns that line " + header.number() + " announces; it reads as "
                                    + row.length() + ".")
                    .with("sequence", row.name());
        }
    }

    /** Notes may follow, as in PAML's files. One more sequence means that the header is wrong. */
    private void refuseAnotherSequence() {
        if (next < lines.size() && !Phylip.begins(lines.get(next))) {
            var extra = new PhylipReading(lines.subList(next, lines.size()), this);
            if (extra.fault == null) {
                throw lines.get(next)
                        .error(
                                Phylip.INVALID,
                                "Line " + header.number() + " announces " + taxa + " sequences, but here is another.");
            }
        }
    }

    /** Tries to read a single sequence like those of another reading. */
    private PhylipReading(List<Line> lines, PhylipReading like) {
        this.header = like.header;
        this.lines = lines;
        this.taxa = 1;
        this.sites = like.sites;
        this.names = like.names;
        try {
            readSequential();
        } catch (InputException e) {
            fault = e;
        }
    }
}
