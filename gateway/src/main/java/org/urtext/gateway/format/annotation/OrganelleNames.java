package org.urtext.gateway.format.annotation;

import com.google.common.base.Strings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The usual name of an organelle's gene, from the many ways in which it is written. The names are those of MITOS. */
public final class OrganelleNames {
    private static final String LETTERS = "ARNDCQEGHILKMFPSTWYV";
    private static final List<String> AMINO_ACIDS = List.of(
            "ala", "arg", "asn", "asp", "cys", "gln", "glu", "gly", "his", "ile", "leu", "lys", "met", "phe", "pro",
            "ser", "thr", "trp", "tyr", "val");
    private static final List<String> NUMERALS = List.of("i", "ii", "iii", "iv", "v", "vi");
    private static final int LONGEST = 80;

    private static final String SUBUNIT = "(?:subunit|chain|polypeptide)?";
    private static final Map<String, Pattern> COMPLEXES = Map.of(
            "cox", Pattern.compile("(?:cox?|cytochromec?oxidase)" + SUBUNIT + "([123]|i{1,3})"),
            "nad",
                    Pattern.compile("(?:nd|nadh?(?:dehydrogenase|ubiquinoneoxidoreductase)?)" + SUBUNIT
                            + "(4l|ivl|[1-9]|1[01]|i{1,3}|iv|vi?)"),
            "atp", Pattern.compile("atp(?:ase|synth(?:et)?ase)?(?:f[0o])?(?:membrane)?" + SUBUNIT + "([14689]|vi)"),
            "cob", Pattern.compile("(?:cob|cyb|cytb|(?:apo)?cytochromeb(?:apoenzyme)?)()"));
    private static final Pattern RIBOSOMAL = Pattern.compile(
            "(?:rrn|rrna|rn)?(\\d{1,2}+|45|small|large|ssu|lsu|s|l)s?(?:sub)?(?:unit)?(?:ribosomal(?:subunit)?rna|rrna|rrn|rna|rdna)?");
    private static final Pattern TRANSFER = Pattern.compile("(?:transferrna|trna|trn)?(fmet|fm|"
            + String.join("|", AMINO_ACIDS) + "|[a-z])([12])?([acgtunry]{3})?([12])?");

    private OrganelleNames() {}

    /** A mitochondrial tRNA for leucine or serine is L1, L2, S1 or S2 where the name shows which. */
    public static Optional<String> usual(String name, Compartment compartment) {
        if (compartment == Compartment.OTHER || name.length() > LONGEST) {
            return Optional.empty();
        }
        boolean isMitochondrial = compartment == Compartment.MITOCHONDRION;
        return (isMitochondrial ? protein(name) : Optional.<String>empty())
                .or(() -> transferRna(name, isMitochondrial))
                .or(() -> ribosomalRna(name, isMitochondrial));
    }

    /** Without case, punctuation, the prefix "mt", or what MITOS adds to tell copies and pieces apart. */
    private static String key(String name) {
        String lower = name.toLowerCase(Locale.ROOT).strip();
        return lower.replaceFirst(
                        "(?<=^(?:cox\\d|nad\\d|nad4l|atp\\d|cob|rrn[sl]|trn[a-z]|trn[ls]\\d))(?:_\\d|[-_][a-d])(?=$|\\()",
                        "")
                .replaceFirst("^mt[-_ :]?(?=..)|^mitochondrial(ly encoded)? ", "")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    static Optional<String> protein(String name) {
        String key = name.length() > LONGEST ? "" : key(name);
        for (Map.Entry<String, Pattern> complex : COMPLEXES.entrySet()) {
            Matcher match = complex.getValue().matcher(key);
            if (match.matches()) {
                String subunit = match.group(1);
                int numeral = NUMERALS.indexOf(subunit);
                return Optional.of(complex.getKey()
                        + (subunit.endsWith("l") ? "4L" : numeral < 0 ? subunit : Integer.toString(numeral + 1)));
            }
        }
        return Optional.empty();
    }

    private static Optional<String> ribosomalRna(String name, boolean isMitochondrial) {
        String key = key(name).replace("rnr1", "rrns").replace("rnr2", "rrnl");
        Matcher match = RIBOSOMAL.matcher(key);
        if (!match.matches() || key.matches("\\d+")) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (match.group(1)) {
                    case "5" -> "rrn5";
                    case "45" -> "rrn4.5";
                    case "16" -> isMitochondrial ? "rrnL" : "rrn16";
                    case "12", "15", "18", "s", "small", "ssu" -> isMitochondrial ? "rrnS" : "rrn16";
                    case "21", "23", "26", "l", "large", "lsu" -> isMitochondrial ? "rrnL" : "rrn23";
                    default -> null;
                });
    }

    private static Optional<String> transferRna(String name, boolean isMitochondrial) {
        // The human nomenclature numbers the two kinds the other way round.
        boolean isHuman = name.matches("(?i)mt-?t[a-z][12]?");
        Matcher match = TRANSFER.matcher(isHuman ? key(name).substring(1) : key(name));
        if (!match.matches()) {
            return Optional.empty();
        }
        String aminoAcid = match.group(1);
        if (aminoAcid.startsWith("fm")) {
            return Optional.of("trnfM");
        }
        int index = aminoAcid.length() == 1
                ? LETTERS.indexOf(aminoAcid.toUpperCase(Locale.ROOT))
                : AMINO_ACIDS.indexOf(aminoAcid);
        // Without "trn", only a capital or a triplet in brackets shows that a word is a tRNA.
        if (index < 0 || !name.matches("(?i:.*t(ransfer )?rn.*|mt.*)|[A-Z]([a-z]{2})?[12]?(\\(...\\))?")) {
            return Optional.empty();
        }
        String plain = "trn" + LETTERS.charAt(index);
        if (!isMitochondrial || !Isoacceptors.hasTwoKinds(plain)) {
            return Optional.of(plain);
        }
        String number = Strings.nullToEmpty(match.group(2)) + Strings.nullToEmpty(match.group(4));
        return Isoacceptors.byTriplet(plain, Strings.nullToEmpty(match.group(3)))
                .or(() -> Optional.of(plain + (number.length() != 1 ? "" : isHuman == number.equals("1") ? "2" : "1")));
    }
}
