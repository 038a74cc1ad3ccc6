package org.urtext.gateway.format.text;

import static java.util.Objects.requireNonNull;

/** Skips what people write above their data. */
public final class Titles {
    private Titles() {}

    /** What looks like data is never passed over as a title. */
    public static void skip(TextReader reader, int lines) {
        boolean isBeforeFasta = requireNonNull(reader.peek(lines)).startsWith(">");
        boolean warned = false;
        for (int i = 0; i < lines; i++) {
            Line line = requireNonNull(reader.next());
            if (line.startsWith("#")
                    || line.startsWith(";")
                    || line.startsWith("[")
                    || line.text().matches("[\\d\\s,;]+")) {
                continue;
            }
            if (isBeforeFasta && looksLikeResidues(line)) {
                throw line.error(
                        "MISSING_NAME", "These residues have no header above them. A FASTA header begins with '>'.");
            }
            if (!warned) {
                warn(reader, line);
                warned = true;
            }
        }
    }

    public static void warn(TextReader reader, Line title) {
        reader.warn(title, "IGNORED_TEXT", "The text above the data was taken as a title and ignored.");
    }

    /** Nothing but bases, or amino acids in one case, or one long word. Most titles hold a B, J, O or U. */
    private static boolean looksLikeResidues(Line line) {
        String letters = line.text().replaceAll("[\\s\\d]", "");
        return letters.matches("(?i:[ACGTUN?.*-]{4,})|[AC-IK-NP-TV-Y?.*-]{4,}|[ac-ik-np-tv-y?.*-]{10,}")
                || line.firstWord().matches("[A-Za-z?.*-]{25,}");
    }
}
