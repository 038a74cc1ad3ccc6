package org.urtext.common.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** DNA letters. A base is 0 to 3 for A, C, G and T; an IUPAC code is the set of its bases, as four bits. */
public final class Dna {
    public static final int ANY = 15;

    private static final String CODES = "-ACMGRSVTWYHKDBN";
    private static final byte[] SETS = new byte[128];

    static {
        for (int set = 1; set <= ANY; set++) {
            SETS[CODES.charAt(set)] = (byte) set;
            SETS[Character.toLowerCase(CODES.charAt(set))] = (byte) set;
        }
        SETS['U'] = SETS['T'];
        SETS['u'] = SETS['T'];
    }

    private Dna() {}

    /** The bases that a letter stands for, or 0 if it is no IUPAC code. */
    public static int set(int letter) {
        return letter < SETS.length ? SETS[letter] : 0;
    }

    public static char code(int set) {
        return CODES.charAt(set);
    }

    /** The base that a letter is, or -1 if it is ambiguous or no code. */
    public static int base(int letter) {
        int set = set(letter);
        return Integer.bitCount(set) == 1 ? Integer.numberOfTrailingZeros(set) : -1;
    }

    public static char letter(int base) {
        return code(1 << base);
    }

    public static int complement(int set) {
        return Integer.reverse(set) >>> 28;
    }

    public static String reverseComplement(String letters) {
        var reversed = new StringBuilder(letters.length());
        for (int index = letters.length() - 1; index >= 0; index--) {
            reversed.append(code(complement(set(letters.charAt(index)))));
        }
        return reversed.toString();
    }

    public static String text(byte[] bases) {
        byte[] letters = new byte[bases.length];
        for (int index = 0; index < bases.length; index++) {
            letters[index] = (byte) letter(bases[index]);
        }
        return new String(letters, ISO_8859_1);
    }
}
