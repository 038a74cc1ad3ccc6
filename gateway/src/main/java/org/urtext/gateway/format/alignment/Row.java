package org.urtext.gateway.format.alignment;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;

/** One sequence while it is read, with the places that its residues came from. */
final class Row {
    /** A run of characters in a line, the first of which is the residue at {@code site}. */
    private record Run(Line line, int index, int site) {}

    private final Line header;
    private final String title;
    private final StringBuilder residues = new StringBuilder();
    private final List<Run> runs = new ArrayList<>();
    private String name;

    /** The title is the name with its description, if it has one. */
    Row(Line header, String name, String title) {
        this.header = header;
        this.name = name;
        this.title = title;
    }

    Row(Line header, String name) {
        this(header, name, name);
    }

    Line header() {
        return header;
    }

    String name() {
        return name;
    }

    String title() {
        return title;
    }

    void useTitleAsName() {
        name = title;
    }

    /** Upper case; open to changes that keep residues at their sites. */
    StringBuilder residues() {
        return residues;
    }

    int length() {
        return residues.length();
    }

    /** Appends the rest of a line. Blanks are skipped, and so are whole numbers, which count positions. */
    void append(Line line, int from) {
        int start = line.skipBlanks(from);
        while (start < line.text().length()) {
            int end = line.endOfWord(start);
            if (isPlain(line.text(), start, end)) {
                noteRun(line, start);
                residues.append(line.text().substring(start, end));
            } else if (!Numbers.isDigits(line.text(), start, end)) {
                for (int index = start; index < end; index++) {
                    append(line, index, line.text().charAt(index));
                }
            }
            start = line.skipBlanks(end);
        }
    }

    /** Appends one residue for the character at this index. */
    void append(Line line, int index, char residue) {
        if (!isResidue(residue)) {
            String found = Character.toString(line.text().codePointAt(index));
            throw line.errorAt(
                            index,
                            "INVALID_RESIDUE",
                            Words.quote(found) + " in sequence " + Words.quote(name)
                                    + " is not a residue.\nExpected a letter from A to Z, '-' for a gap, or '?'.")
                    .with("sequence", name)
                    .with("found", found);
        }
        noteRun(line, index);
        residues.append(residue == '~' ? '-' : residue >= 'a' ? (char) (residue - 'a' + 'A') : residue);
    }

    private void noteRun(Line line, int index) {
        Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last == null || last.line().number() != line.number() || index - last.index() != length() - last.site()) {
            runs.add(new Run(line, index, length()));
        }
    }

    /** Capitals and gaps, which need no change. */
    private static boolean isPlain(String text, int from, int to) {
        for (int index = from; index < to; index++) {
            char c = text.charAt(index);
            if ((c < 'A' || c > 'Z') && c != '-') {
                return false;
            }
        }
        return true;
    }

    static boolean isResidue(int c) {
        return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || "-?.*~".indexOf(c) >= 0;
    }

    /** An error that points at the residue at a site, counted from 0. */
    InputException errorAt(int site, String reason, String message) {
        Run run = runs.stream()
                .filter(each -> each.site() <= site)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        return run.line()
                .errorAt(run.index() + site - run.site(), reason, message)
                .with("sequence", name);
    }
}
