package org.urtext.common.core;

/** A sequence of IUPAC codes in upper case, with a Phred quality for each or for none. */
public record NamedDna(String name, String letters, byte[] qualities) {
    public static final int HIGHEST_QUALITY = 93;

    public NamedDna(String name, String letters) {
        this(name, letters, new byte[0]);
    }

    public int length() {
        return letters.length();
    }
}
