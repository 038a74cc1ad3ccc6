package org.urtext.common.rpc;

import com.google.protobuf.ByteString;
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
        return write(new NamedDna(name, letters));
    }

    public static List<DnaSequence> write(NamedDna sequence) {
        var pieces = new ArrayList<DnaSequence>();
        for (int from = 0; from == 0 || from < sequence.length(); from += PIECE_LETTERS) {
            int to = Math.min(sequence.length(), from + PIECE_LETTERS);
            pieces.add(DnaSequence.newBuilder()
                    .setName(from == 0 ? sequence.name() : "")
                    .setBases(sequence.letters().substring(from, to))
                    .setQualities(
                            sequence.qualities().length == 0
                                    ? ByteString.EMPTY
                                    : ByteString.copyFrom(sequence.qualities(), from, to - from))
                    .setContinued(from > 0)
                    .build());
        }
        return pieces;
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
            ByteString qualities = ByteString.EMPTY;
            do {
                qualities = qualities.concat(pieces.get(next).getQualities());
                append(name, pieces.get(next++).getBases(), letters);
            } while (next < pieces.size() && pieces.get(next).getContinued());
            sequences.add(checked(new NamedDna(name, letters.toString(), qualities.toByteArray())));
        }
        return sequences;
    }

    private static NamedDna checked(NamedDna sequence) {
        boolean isValid = sequence.qualities().length == 0 || sequence.qualities().length == sequence.length();
        for (byte quality : sequence.qualities()) {
            isValid &= quality >= 0 && quality <= NamedDna.HIGHEST_QUALITY;
        }
        if (!isValid) {
            throw new InputException(
                            "INVALID_QUALITIES",
                            Words.quote(sequence.name()) + " needs a quality from 0 to " + NamedDna.HIGHEST_QUALITY
                                    + " for each letter, or none.")
                    .with("sequence", sequence.name());
        }
        return sequence;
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
