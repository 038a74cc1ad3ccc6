package org.urtext.phylo.core.alignment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** The states of a sequence, and the set of states that each letter stands for. Bit x of a set is state x. */
public enum Alphabet {
    DNA("ACGT", "U=T R=AG Y=CT S=CG W=AT K=GT M=AC B=CGT D=AGT H=ACT V=ACG", "NX"),
    PROTEIN("ARNDCQEGHILKMFPSTWYV", "B=DN Z=EQ J=IL", "XUO");

    public static final byte GAP = '-';

    /** Not even the presence of a residue is known. */
    public static final byte MISSING = '?';

    private final String letters;

    @SuppressWarnings("ImmutableEnumChecker") // Filled here and never handed out.
    private final int[] sets = new int[128];

    Alphabet(String letters, String codes, String unknowns) {
        this.letters = letters;
        for (int state = 0; state < letters.length(); state++) {
            sets[letters.charAt(state)] = 1 << state;
        }
        for (String code : codes.split(" ", -1)) {
            for (int i = 2; i < code.length(); i++) {
                sets[code.charAt(0)] |= sets[code.charAt(i)];
            }
        }
        for (byte letter : (unknowns + "-?").getBytes(ISO_8859_1)) {
            sets[letter] = (1 << letters.length()) - 1;
        }
    }

    public int size() {
        return letters.length();
    }

    public String letters() {
        return letters;
    }

    /** The states of an upper-case letter, all of them for a gap, and none if it is not in this alphabet. */
    public int stateSet(int letter) {
        return letter >= 0 && letter < sets.length ? sets[letter] : 0;
    }

    /** DNA if nearly all letters are bases, or most are and the rest are its ambiguity codes. */
    static Alphabet guess(long[] letterCounts) {
        long all = 0;
        long bases = 0;
        long foreign = 0;
        for (char letter = 'A'; letter <= 'Z'; letter++) {
            if (letter != 'N' && letter != 'X') {
                all += letterCounts[letter];
                bases += Integer.bitCount(DNA.stateSet(letter)) == 1 ? letterCounts[letter] : 0;
                foreign += DNA.stateSet(letter) == 0 ? letterCounts[letter] : 0;
            }
        }
        return bases >= (foreign == 0 ? 0.7 : 0.9) * all ? DNA : PROTEIN;
    }
}
