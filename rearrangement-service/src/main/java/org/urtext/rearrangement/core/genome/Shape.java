package org.urtext.rearrangement.core.genome;

/** Which ways of writing a chromosome mean the same one. */
public enum Shape {
    /** It may be read from either end. */
    LINEAR,
    /** It may be read from any gene, in either direction. */
    CIRCULAR,
    /** Its two ends are fixed, so there is only one way. */
    FRAMED
}
