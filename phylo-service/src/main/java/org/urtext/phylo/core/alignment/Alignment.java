package org.urtext.phylo.core.alignment;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;
import org.urtext.common.core.Names;
import org.urtext.common.core.Words;

/** At least two named sequences of one length, in the upper-case letters of one alphabet. */
public final class Alignment {
    private final List<String> names;
    private final byte[][] rows;
    private final long[] letterCounts = new long[256];
    private final Alphabet alphabet;

    /** Checks the sequences. Without an alphabet, it is guessed from the letters. */
    public Alignment(List<String> names, List<String> sequences, @Nullable Alphabet alphabet) {
        requireShape(names, sequences);
        this.names = List.copyOf(names);
        rows = new byte[names.size()][];
        Arrays.setAll(rows, row -> upperCaseAndCount(sequences.get(row)));
        this.alphabet = alphabet == null ? guessedAlphabet() : alphabet;
        for (int letter = 0; letter < letterCounts.length; letter++) {
            if (letterCounts[letter] > 0 && this.alphabet.stateSet(letter) == 0) {
                throw firstIllegalLetter(sequences);
            }
        }
    }

    private Alignment(Alignment whole, int first, int count) {
        names = whole.names;
        alphabet = whole.alphabet;
        System.arraycopy(whole.letterCounts, 0, letterCounts, 0, letterCounts.length);
        rows = new byte[names.size()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(whole.rows[row], first, first + count));
    }

    /** A run of columns. It counts as holding the letters of the whole, so that both are read and spelt alike. */
    public Alignment columns(int first, int count) {
        return new Alignment(this, first, count);
    }

    private static void requireShape(List<String> names, List<String> sequences) {
        if (names.size() < 2) {
            throw new InputException(
                    "TOO_FEW_SEQUENCES", "An alignment needs at least two sequences; this has " + names.size() + ".");
        }
        Names.requireUnique(names, "sequences");
        int length = sequences.get(0).length();
        for (int row = 1; row < names.size(); row++) {
            if (sequences.get(row).length() != length) {
                throw new InputException(
                                "UNEQUAL_LENGTHS",
                                "Sequence " + Words.quote(names.get(row)) + " has "
                                        + sequences.get(row).length() + " columns, but " + Words.quote(names.get(0))
                                        + " has " + length + ".")
                        .with("sequence", names.get(row));
            }
        }
        if (length == 0) {
            throw new InputException("EMPTY_ALIGNMENT", "The sequences are empty.");
        }
    }

    private byte[] upperCaseAndCount(String sequence) {
        byte[] letters = new byte[sequence.length()];
        for (int site = 0; site < letters.length; site++) {
            int letter = Math.min(sequence.charAt(site), 255);
            letter -= letter >= 'a' && letter <= 'z' ? 'a' - 'A' : 0;
            letters[site] = (byte) letter;
            letterCounts[letter]++;
        }
        return letters;
    }

    private InputException firstIllegalLetter(List<String> sequences) {
        for (int row = 0; row < rows.length; row++) {
            for (int site = 0; site < length(); site++) {
                if (alphabet.stateSet(rows[row][site]) == 0) {
                    return illegalLetter(
                            row, site, Character.toString(sequences.get(row).codePointAt(site)));
                }
            }
        }
        throw new IllegalStateException("A counted letter is in no sequence.");
    }

    private InputException illegalLetter(int row, int site, String found) {
        String complaint = alphabet == Alphabet.DNA
                ? "is not a DNA letter.\nExpected A, C, G, T, U, an IUPAC ambiguity code, '-' or '?'."
                        + " If these are proteins, set alphabet to \"protein\" or name a protein model."
                : "is not an amino acid.\nExpected a letter, '-' or '?'.";
        return new InputException(
                        "INVALID_RESIDUE",
                        Words.quote(found) + " at site " + (site + 1) + " of sequence " + Words.quote(names.get(row))
                                + " " + complaint)
                .with("sequence", names.get(row))
                .with("row", row + 1)
                .with("site", site + 1)
                .with("found", found);
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    /** What the letters alone suggest. */
    public Alphabet guessedAlphabet() {
        return Alphabet.guess(letterCounts);
    }

    /** The letter of each state in results: U takes the place of T if the input is RNA. */
    public String stateLetters() {
        return alphabet == Alphabet.DNA && contains('U') && !contains('T') ? "ACGU" : alphabet.letters();
    }

    public boolean contains(int letter) {
        return letterCounts[letter] > 0;
    }

    public List<String> names() {
        return names;
    }

    public int length() {
        return rows[0].length;
    }

    /** The alignment's own array, shared for speed: do not change it. */
    public byte[] row(int row) {
        return rows[row];
    }
}
