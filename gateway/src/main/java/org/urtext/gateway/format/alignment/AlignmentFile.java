package org.urtext.gateway.format.alignment;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.Alignment;
import org.urtext.proto.phylo.v1.Alphabet;
import org.urtext.proto.phylo.v1.Sequence;

/** An alignment as read from a file, able to point at the place of any residue. */
public final class AlignmentFile {
    /** What '.' stands for in a format. */
    enum Dots {
        GAP,
        USUALLY_GAP,
        USUALLY_FIRST_ROW,
        FIRST_ROW
    }

    private final List<Row> rows;
    private final Alphabet alphabet;

    /** Settles dots and stop marks, and refuses repeated names and unequal lengths. */
    AlignmentFile(TextReader reader, List<Row> rows, Dots dots, Alphabet alphabet) {
        this.rows = rows;
        this.alphabet = alphabet;
        if (rows.size() < 2) {
            throw reader.source()
                    .error(
                            "TOO_FEW_SEQUENCES",
                            "An alignment needs at least two sequences; this has " + rows.size() + ".");
        }
        requireUniqueNames();
        removeFinalStops();
        requireEqualLengths();
        replaceDots(reader, dots);
    }

    private void requireUniqueNames() {
        var seen = new HashMap<String, Row>();
        for (Row row : rows) {
            Row earlier = seen.put(row.name(), row);
            if (earlier != null) {
                Set<String> repeated = Names.repeated(names());
                throw row.header()
                        .error(
                                "DUPLICATE_NAME",
                                Line.repeated(
                                                "name",
                                                row.name(),
                                                earlier.header().number())
                                        + (repeated.size() > 1 ? " Repeated names: " + Words.list(repeated) + "." : ""))
                        .with("sequence", row.name());
            }
        }
    }

    /** A '*' after the last residue is dropped, or becomes a gap where the other rows have a column for it. */
    private void removeFinalStops() {
        boolean allEndInStop = rows.stream().allMatch(AlignmentFile::endsInStop);
        boolean hasColumn = mostAlike(Row::length) >= mostAlike(row -> row.length() - (endsInStop(row) ? 1 : 0));
        for (Row row : rows) {
            if (endsInStop(row) && (allEndInStop || !hasColumn)) {
                row.residues().setLength(row.length() - 1);
            }
            int stop = row.residues().indexOf("*");
            if (stop >= 0) {
                if (!row.residues().substring(stop + 1).matches("[-.?]*")) {
                    throw row.errorAt(
                                    stop,
                                    "INVALID_RESIDUE",
                                    "Sequence " + Words.quote(row.name())
                                            + " has a stop, \"*\", before its end.\nWrite X for it, or cut the sequence there.")
                            .with("found", "*");
                }
                row.residues().setCharAt(stop, '-');
            }
        }
    }

    private long mostAlike(Function<Row, Integer> length) {
        return Collections.max(rows.stream()
                .collect(Collectors.groupingBy(length, Collectors.counting()))
                .values());
    }

    private static boolean endsInStop(Row row) {
        return row.length() > 0 && row.residues().charAt(row.length() - 1) == '*';
    }

    private void requireEqualLengths() {
        Map<Integer, Long> counts = rows.stream().collect(Collectors.groupingBy(Row::length, Collectors.counting()));
        Row usual = Collections.max(rows, Comparator.comparing(row -> requireNonNull(counts.get(row.length()))));
        List<Row> odd =
                rows.stream().filter(row -> row.length() != usual.length()).toList();
        if (!odd.isEmpty()) {
            Row first = odd.get(0);
            String others = odd.size() == 1
                    ? ""
                    : " Also different: "
                            + Words.list(odd.stream().skip(1).map(Row::name).toList()) + ".";
            throw first.header()
                    .error(
                            "UNEQUAL_LENGTHS",
                            "Sequence " + Words.quote(first.name()) + " has " + first.length() + " columns, but "
                                    + Words.quote(usual.name()) + " has " + usual.length() + "." + others
                                    + "\nAll sequences must have one length. If they are not aligned yet, align them first.")
                    .with("sequence", first.name());
        }
        if (usual.length() == 0) {
            throw usual.header().error("EMPTY_ALIGNMENT", "The sequences are empty.");
        }
    }

    private void replaceDots(TextReader reader, Dots dots) {
        Optional<Row> dotted =
                rows.stream().filter(row -> row.residues().indexOf(".") >= 0).findFirst();
        if (dotted.isEmpty()) {
            return;
        }
        StringBuilder first = rows.get(0).residues();
        int firstDot = first.indexOf(".");
        if (dots == Dots.FIRST_ROW && firstDot >= 0) {
            throw rows.get(0)
                    .errorAt(firstDot, "INVALID_RESIDUE", "The first sequence cannot hold the match character.");
        }
        boolean looksLikeCopies = firstDot < 0 && fewMatchesAreSpeltOut();
        boolean copies = switch (dots) {
            case GAP -> false;
            case USUALLY_GAP -> looksLikeCopies;
            case USUALLY_FIRST_ROW, FIRST_ROW -> firstDot < 0;
        };
        if (dots == Dots.USUALLY_GAP || (dots == Dots.USUALLY_FIRST_ROW && !looksLikeCopies)) {
            reader.warn(
                    dotted.get().header(),
                    "DOTS",
                    "A '.' was read as " + (copies ? "the residue of the first sequence." : "a gap."));
        }
        for (Row row : rows) {
            for (int site = row.residues().indexOf(".");
                    site >= 0;
                    site = row.residues().indexOf(".", site + 1)) {
                row.residues().setCharAt(site, copies ? first.charAt(site) : '-');
            }
        }
    }

    /** Where dots stand for identity, hardly a residue equal to the first row's is written out. */
    private boolean fewMatchesAreSpeltOut() {
        StringBuilder first = rows.get(0).residues();
        long dots = 0;
        long matches = 0;
        for (Row row : rows.subList(1, rows.size())) {
            for (int site = 0; site < first.length(); site++) {
                char residue = row.residues().charAt(site);
                dots += residue == '.' ? 1 : 0;
                matches += residue == first.charAt(site) && "-?NX".indexOf(residue) < 0 ? 1 : 0;
            }
        }
        return matches <= dots / 10;
    }

    public List<String> names() {
        return rows.stream().map(Row::name).toList();
    }

    /** Each sequence's name with its description, if it has one. */
    public List<String> titles() {
        return rows.stream().map(Row::title).toList();
    }

    public Alignment toMessage() {
        var message = Alignment.newBuilder().setAlphabet(alphabet);
        rows.forEach(row -> message.addSequences(Sequence.newBuilder()
                .setName(row.name())
                .setResidues(row.residues().toString())));
        return message.build();
    }

    /** An error that points at a residue. Rows and sites count from 0. */
    public InputException errorAt(int row, int site, String reason, String message) {
        return rows.get(row).errorAt(site, reason, message);
    }
}
