package org.urtext.common.rpc;

import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.Dna;
import org.urtext.common.core.InputException;
import org.urtext.common.core.NamedDna;
import org.urtext.common.core.Words;
import org.urtext.proto.common.v1.DnaSequence;

/** Cuts sequences into the pieces in which they travel, and joins them again. */
public final class DnaMessages {
    private static final int PIECE_LETTERS = 500_000;

    private DnaMessages() {}

    public static List<DnaSequence> write(String name, String letters) {
        var pieces = new ArrayList<DnaSequence>();
        for (int from = 0; from == 0 || from < letters.length(); from += PIECE_LETTERS) {
            pieces.add(DnaSequence.newBuilder()
                    .setName(from == 0 ? name : "")
                    .setBases(letters.substring(from, Math.min(letters.length(), from + PIECE_LETTERS)))
                    .setContinued(from > 0)
                    .build());
        }
        return pieces;
    }

    public static List<DnaSequence> write(List<NamedDna> sequences) {
        return sequences.stream()
                .flatMap(sequence -> write(sequence.name(), sequence.letters()).stream())
                .toList();
    }

    /** Checks the letters, and gives them in upper case with T for U. */
    public static List<NamedDna> read(List<DnaSequence> pieces) {
        InputException.check(
                pieces.isEmpty() || !pieces.get(0).getContinued(),
                "The first piece of a list cannot continue another.");
        var sequences = new ArrayList<NamedDna>();
        int next = 0;
        while (next < pieces.size()) {
            String name = pieces.get(next).getName();
            var letters = new StringBuilder(pieces.get(next).getBases().length());
            do {
                append(name, pieces.get(next++).getBases(), letters);
            } while (next < pieces.size() && pieces.get(next).getContinued());
            sequences.add(new NamedDna(name, letters.toString()));
        }
        return sequences;
    }

    /** {@code role} says what the sequence is for, such as "reference". */
    public static NamedDna readOne(List<DnaSequence> pieces, String role) {
        List<NamedDna> sequences = read(pieces);
        InputException.check(
                sequences.size() == 1, "The " + role + " must be one sequence, not " + sequences.size() + ".");
        return sequences.get(0);
    }

    public static String letters(String name, String text) {
        var letters = new StringBuilder();
        append(name, text, letters);
        return letters.toString();
    }

    private static void append(String name, String text, StringBuilder letters) {
        for (int index = 0; index < text.length(); index++) {
            int set = Dna.set(text.charAt(index));
            if (set == 0) {
                String found = Character.toString(text.codePointAt(index));
                throw new InputException(
                                "INVALID_RESIDUE",
                                Words.quote(found) + " at position " + (letters.length() + 1) + " of "
                                        + Words.quote(name) + " is not a DNA letter.")
                        .with("sequence", name)
                        .with("found", found);
            }
            letters.append(Dna.code(set));
        }
    }
}
