package org.urtext.rearrangement.core.space;

/** What is counted between two genomes. */
public enum Metric {
    INVERSION,
    BREAKPOINT,
    UNSIGNED_BREAKPOINT,
    DCJ
}
