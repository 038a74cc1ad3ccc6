package org.urtext.mapping.core.restriction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Words;

/**
 * A motif of IUPAC codes, and where each strand breaks, in bases from the motif's start. One that only nicks or
 * labels shows no cut.
 */
public record Enzyme(String name, String motif, int topCut, int bottomCut) {
    private static final int NO_CUT = Integer.MIN_VALUE;
    private static final int LONGEST_MOTIF = 64;
    private static final Pattern NOTATION =
            Pattern.compile("([A-Za-z]*+)(?:\\^([A-Za-z]*+)|\\((-?\\d{1,3})/(-?\\d{1,3})\\))?");
    private static final Map<String, Enzyme> KNOWN = load();

    /** Ignores case, and takes digits for Roman numerals, as in EcoR1. */
    public static Enzyme named(String name) {
        Enzyme enzyme = KNOWN.get(key(name));
        if (enzyme == null) {
            String start = key(name).substring(0, Math.min(2, key(name).length()));
            List<String> similar = KNOWN.values().stream()
                    .map(Enzyme::name)
                    .filter(known -> key(known).startsWith(start))
                    .toList();
            throw new InputException(
                            "UNKNOWN_ENZYME",
                            "The enzyme " + Words.quote(name) + " is not known."
                                    + (similar.isEmpty() ? "" : " Like it are " + Words.list(similar) + ".")
                                    + " Any other can be given by its motif, such as G^GATCC or GCTCTTC(1/4).")
                    .with("name", name);
        }
        return enzyme;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[\\s._-]|hf(v2)?$", "")
                .replaceFirst("1$", "i")
                .replaceFirst("2$", "ii")
                .replaceFirst("3$", "iii")
                .replaceFirst("5$", "v");
    }

    /** In the notation of REBASE. A motif that shows no cut counts at the first base of its match. */
    public static Enzyme ofMotif(String notation) {
        return parse(notation, notation);
    }

    private static Enzyme parse(String name, String notation) {
        Matcher parts = NOTATION.matcher(notation);
        String motif = parts.matches() ? parts.group(1) + Objects.requireNonNullElse(parts.group(2), "") : "";
        if (motif.isEmpty()
                || motif.length() > LONGEST_MOTIF
                || motif.chars().anyMatch(letter -> Dna.set(letter) == 0)) {
            throw new InputException(
                    "INVALID_MOTIF",
                    "The motif " + Words.quote(notation) + " must be 1 to " + LONGEST_MOTIF
                            + " IUPAC letters, with its cut if it has one: GGATCC, G^GATCC or GCTCTTC(1/4).");
        }
        int length = motif.length();
        if (parts.group(2) != null) {
            int cut = parts.group(1).length();
            return new Enzyme(name, motif, cut, length - cut);
        }
        return parts.group(3) == null
                ? new Enzyme(name, motif, NO_CUT, NO_CUT)
                : new Enzyme(
                        name,
                        motif,
                        length + Integer.parseInt(parts.group(3)),
                        length + Integer.parseInt(parts.group(4)));
    }

    /** Where the top strand breaks, from the start of a match on this strand. */
    int offset(boolean isReverse) {
        return topCut == NO_CUT ? 1 : isReverse ? motif.length() - bottomCut : topCut;
    }

    private static Map<String, Enzyme> load() {
        try (InputStream in = requireNonNull(Enzyme.class.getResourceAsStream("enzymes.txt"))) {
            var known = new TreeMap<String, Enzyme>();
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> {
                        String name = line.substring(0, line.indexOf(' '));
                        known.put(key(name), parse(name, line.substring(name.length() + 1)));
                    });
            return known;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
