package org.urtext.common.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** K-mers as numbers in base 4, the first letter highest, so that their order is alphabetical. */
public final class Kmers {
    public static final int LEAST_K = 2;
    public static final int MOST_K = 31;

    /** Of an exact spectrum. Keeps a sequence's length, and every index into it, within an int. */
    public static final int MOST_IN_ALL = 1_000_000_000;

    private static final long LOW_BITS = 0x5555555555555555L;

    private Kmers() {}

    public static void requireLength(int k) {
        InputException.check(
                k >= LEAST_K && k <= MOST_K, "k must be from " + LEAST_K + " to " + MOST_K + ", not " + k + ".");
    }

    /** The bits of so many letters. */
    public static long mask(int k) {
        return (1L << (2 * k)) - 1;
    }

    /** Negative if a letter is not a base. */
    public static long code(String text, int from, int to) {
        long code = 0;
        int bases = 0;
        for (int index = from; index < to; index++) {
            int base = Dna.base(text.charAt(index));
            bases |= base;
            code = code << 2 | base;
        }
        return bases < 0 ? -1 : code;
    }

    public static String text(long code, int k) {
        byte[] letters = new byte[k];
        for (int index = 0; index < k; index++) {
            letters[index] = (byte) Dna.letter(base(code, k, index));
        }
        return new String(letters, ISO_8859_1);
    }

    public static int base(long code, int k, int index) {
        return (int) (code >>> (2 * (k - 1 - index))) & 3;
    }

    public static long reverseComplement(long code, int k) {
        long reversed = Long.reverse(~code);
        return ((reversed >>> 1 & LOW_BITS) | (reversed & LOW_BITS) << 1) >>> (Long.SIZE - 2 * k);
    }

    /** The alphabetically first of a k-mer and its reverse complement. */
    public static long canonical(long code, int k) {
        return Math.min(code, reverseComplement(code, k));
    }

    public static int mismatches(long first, long second) {
        long differences = first ^ second;
        return Long.bitCount((differences | differences >>> 1) & LOW_BITS);
    }

    /** The k-mer at each position of some bases. */
    public static long[] of(byte[] bases, int k) {
        long[] codes = new long[Math.max(0, bases.length - k + 1)];
        long code = 0;
        for (int index = 0; index < bases.length; index++) {
            code = (code << 2 | bases[index]) & mask(k);
            if (index >= k - 1) {
                codes[index - k + 1] = code;
            }
        }
        return codes;
    }

    /** The k-mer at each position of a text, or -1 where it holds a letter that is not a base. */
    public static long[] of(String letters, int k) {
        long[] codes = new long[Math.max(0, letters.length() - k + 1)];
        long code = 0;
        int run = 0;
        for (int index = 0; index < letters.length(); index++) {
            int base = Dna.base(letters.charAt(index));
            run = base < 0 ? 0 : run + 1;
            code = (code << 2 | (base & 3)) & mask(k);
            if (index >= k - 1) {
                codes[index - k + 1] = run >= k ? code : -1;
            }
        }
        return codes;
    }
}
