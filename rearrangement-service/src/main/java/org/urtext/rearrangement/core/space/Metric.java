package org.urtext.rearrangement.core.space;

/** What is counted between two genomes. */
public enum Metric {
    INVERSION,
    BREAKPOINT,
    UNSIGNED_BREAKPOINT,
    DCJ,
    INVERSION_INDEL,
    DCJ_INDEL;

    /** Whether genomes may differ in content. */
    public boolean hasIndels() {
        return this == INVERSION_INDEL || this == DCJ_INDEL;
    }
}
