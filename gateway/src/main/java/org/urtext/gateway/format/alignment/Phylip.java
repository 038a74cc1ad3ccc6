package org.urtext.gateway.format.alignment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.phylo.v1.Alphabet;

/**
 * PHYLIP and PAML alignments. A file does not say which variant it is, so each is tried against the numbers in its
 * header. If variants that fit disagree about the residues, the file is refused rather than guessed at.
 */
public final class Phylip {
    static final String INVALID = "INVALID_PHYLIP";

    private static final Pattern HEADER = Pattern.compile("\\s*(\\d{1,9})\\s+(\\d{1,9})(\\s[^\\d]*)?");

    private Phylip() {}

    public static boolean begins(Line line) {
        return HEADER.matcher(line.text()).matches();
    }

    public static AlignmentFile read(TextReader reader) {
        Line header = requireNonNull(reader.next());
        MatchResult numbers =
                HEADER.matcher(header.text()).results().findFirst().orElseThrow();
        int taxa = Integer.parseInt(numbers.group(1));
        int sites = Integer.parseInt(numbers.group(2));
        String rest = Objects.requireNonNullElse(numbers.group(3), "").toUpperCase(Locale.ROOT);
        String options = rest.matches("[ISGCP\\s]*") ? rest : "";
        if (options.contains("P")) {
            throw header.error(INVALID, "PAML's option P (site patterns) is not supported. Give the plain alignment.");
        }
        if (options.contains("G")) {
            skipGenes(reader, header);
        }
        if (taxa < 2 || sites < 1) {
            throw header.error("TOO_FEW_SEQUENCES", "An alignment needs at least two sequences and one column.");
        }
        List<Line> lines = reader.rest();
        var readings = new ArrayList<PhylipReading>();
        for (PhylipReading.Names names : PhylipReading.Names.values()) {
            for (boolean interleaved : options.contains("I")
                    ? List.of(true)
                    : options.contains("S") ? List.of(false) : List.of(false, true)) {
                readings.add(new PhylipReading(header, lines, taxa, sites, names, interleaved));
            }
        }
        PhylipReading best = choose(header, readings);
        if (best.cutsEveryName()) {
            reader.warn(
                    header,
                    "STRICT_NAMES",
                    "Only names of ten columns, with residues right after them, fit this line's numbers: "
                            + Words.list(best.rows().stream().map(Row::name).toList()) + ".");
        }
        if (best.linesRead() < lines.size()) {
            Line first = lines.get(best.linesRead());
            reader.warn(
                    first,
                    "IGNORED_TEXT",
                    "The " + taxa + " sequences of the header are complete; the text from here on is ignored.");
        }
        return new AlignmentFile(
                reader, best.rows(), AlignmentFile.Dots.USUALLY_FIRST_ROW, Alphabet.ALPHABET_UNSPECIFIED);
    }

    private static void skipGenes(TextReader reader, Line header) {
        reader.warn(header, "IGNORED_TEXT", "The division into genes is ignored: all sites get one model.");
        String expected = "\\s*G[\\s\\d]+";
        for (Line line = reader.peek(0); line != null && line.text().matches(expected); line = reader.peek(0)) {
            reader.next();
            expected = "[\\s\\d]+";
        }
    }

    /** The reading that explains the most lines. If none fits, the complaint of the one that did best. */
    private static PhylipReading choose(Line header, List<PhylipReading> readings) {
        List<PhylipReading> fitting =
                readings.stream().filter(reading -> reading.fault().isEmpty()).toList();
        if (fitting.isEmpty()) {
            throw Collections.max(readings, Comparator.comparingDouble(PhylipReading::plausibility))
                    .fault()
                    .orElseThrow();
        }
        PhylipReading best = Collections.max(
                fitting,
                Comparator.comparingInt(PhylipReading::linesRead).thenComparingInt(PhylipReading::lengthOfNames));
        for (PhylipReading other : fitting) {
            if (other.linesRead() == best.linesRead() && !other.hasResiduesOf(best)) {
                throw header.error(
                        INVALID,
                        "The file reads in two ways that give different sequences. Add I (interleaved) or"
                                + " S (sequential) to this line, and put two blanks after each name; or save it as FASTA.");
            }
        }
        return best;
    }
}
