package org.urtext.gateway.format.alignment;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.Alphabet;

/** Clustal and Stockholm, in which every line of a block is a name and a piece of its sequence. */
public final class BlockFormats {
    private static final Pattern CLUSTAL_HEADER =
            Pattern.compile("(?i)\\s*(CLUSTAL|(MUSCLE|PROBCONS|MSAPROBS|KALIGN|MAFFT|T-COFFEE|PRANK)\\b.*alignment).*");

    /** A name ends at its first blank, unless a wider gap before the residues shows that it has more words. */
    private static final Pattern GAP_BEFORE_RESIDUES = Pattern.compile("(?<=\\S)(  |\t)\\s*+[^\\d\\s]");

    private BlockFormats() {}

    public static boolean beginsClustal(Line line) {
        return CLUSTAL_HEADER.matcher(line.text()).matches();
    }

    public static boolean beginsStockholm(Line line) {
        return line.startsWith("# STOCKHOLM") || line.startsWith("#STOCKHOLM");
    }

    public static AlignmentFile readClustal(TextReader reader) {
        reader.next();
        var blocks = new Blocks();
        for (Line line = reader.next(); line != null; line = reader.next()) {
            if (!line.text().chars().allMatch(c -> c <= ' ' || "*:.".indexOf(c) >= 0) && !isRuler(line)) {
                add(blocks, line);
            }
        }
        return new AlignmentFile(reader, blocks.rows(), AlignmentFile.Dots.USUALLY_GAP, Alphabet.ALPHABET_UNSPECIFIED);
    }

    private static boolean isRuler(Line line) {
        return line.skipBlanks(0) > 0 && line.text().chars().allMatch(c -> c <= ' ' || Character.isDigit(c));
    }

    public static AlignmentFile readStockholm(TextReader reader) {
        var blocks = new Blocks();
        for (Line line = reader.next(); line != null && !line.startsWith("//"); line = reader.next()) {
            if (!line.startsWith("#")) {
                add(blocks, line);
            }
        }
        Line more = reader.next();
        if (more != null) {
            reader.warn(more, "IGNORED_TEXT", "Only the file's first alignment is used.");
        }
        return new AlignmentFile(reader, blocks.rows(), AlignmentFile.Dots.GAP, Alphabet.ALPHABET_UNSPECIFIED);
    }

    private static void add(Blocks blocks, Line line) {
        Matcher gap = GAP_BEFORE_RESIDUES.matcher(line.text());
        int end = gap.find() ? gap.start() : line.endOfWord(line.skipBlanks(0));
        blocks.rowFor(line, line.text().substring(0, end).strip()).append(line, end);
    }
}
