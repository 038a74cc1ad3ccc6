package org.urtext.gateway.format.annotation;

/**
 * How annotated genomes and their genes are named.
 *
 * @param family the attribute that names a gene's family, or empty for the usual ones
 * @param keepsSpelling true to leave synonyms apart
 */
public record Naming(Genomes genomes, String family, boolean keepsSpelling) {
    public enum Genomes {
        AUTOMATIC,
        /** Each sequence is a genome. */
        SEQUENCE,
        ORGANISM,
        /** Each file is a genome. */
        FILE
    }
}
