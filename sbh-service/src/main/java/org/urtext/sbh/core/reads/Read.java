package org.urtext.sbh.core.reads;

import com.google.common.primitives.Bytes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.urtext.common.core.Dna;

/**
 * A read, or a stretch of one.
 *
 * @param letters IUPAC codes, as {@link Dna}'s sets of bases
 * @param qualities a Phred value for each letter, or none at all
 */
public record Read(String name, byte[] letters, byte[] qualities) {
    /** From this length on, reads are taken to be of a long-read instrument. */
    public static final int LONG = 1500;

    private static final double[] ERRORS = IntStream.range(0, 128)
            .mapToDouble(quality -> Math.min(0.75, StrictMath.pow(10, -quality / 10.0)))
            .toArray();

    public static byte[] lettersOf(String text) {
        byte[] letters = new byte[text.length()];
        for (int index = 0; index < letters.length; index++) {
            letters[index] = (byte) Dna.set(text.charAt(index));
        }
        return letters;
    }

    public static String text(byte[] letters) {
        var text = new StringBuilder(letters.length);
        for (byte letter : letters) {
            text.append(Dna.code(letter));
        }
        return text.toString();
    }

    public static byte[] reverseComplement(byte[] letters) {
        byte[] reversed = new byte[letters.length];
        for (int index = 0; index < letters.length; index++) {
            reversed[letters.length - 1 - index] = (byte) Dna.complement(letters[index]);
        }
        return reversed;
    }

    /** Two codes match if they share a base. N matches nothing, or runs of it would make overlaps. */
    public static boolean matches(byte first, byte second) {
        return (first & second) != 0 && first != Dna.ANY && second != Dna.ANY;
    }

    public static double errorOf(int quality) {
        return ERRORS[quality];
    }

    public int length() {
        return letters.length;
    }

    public boolean hasQualities() {
        return qualities.length > 0;
    }

    public Read slice(Span span) {
        return span.length() == length()
                ? this
                : new Read(
                        name,
                        Arrays.copyOfRange(letters, span.from(), span.to()),
                        hasQualities() ? Arrays.copyOfRange(qualities, span.from(), span.to()) : qualities);
    }

    public Read oriented(boolean isReversed) {
        if (!isReversed) {
            return this;
        }
        byte[] backwards = qualities.clone();
        Bytes.reverse(backwards);
        return new Read(name, reverseComplement(letters), backwards);
    }

    /** 0 without qualities. */
    public double meanError() {
        double sum = 0;
        for (byte quality : qualities) {
            sum += errorOf(quality);
        }
        return sum / Math.max(1, length());
    }
}
