package org.urtext.common.core;

/** A sequence of IUPAC codes in upper case. */
public record NamedDna(String name, String letters) {
    public int length() {
        return letters.length();
    }
}
