package org.urtext.gateway.format.annotation;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.urtext.gateway.format.text.Line;

/**
 * A gene or block on a sequence.
 *
 * @param attributes by their names in lower case
 * @param bases a tRNA's own, where the file has them; otherwise empty
 */
record Feature(Line line, Kind kind, Location location, Map<String, String> attributes, String bases) {
    enum Kind {
        PROTEIN,
        TRANSFER_RNA,
        RIBOSOMAL_RNA,
        /** A feature that does not say what it makes. */
        GENE;

        static Optional<Kind> of(String type) {
            return Optional.ofNullable(
                    switch (type.toLowerCase(Locale.ROOT)) {
                        case "cds" -> PROTEIN;
                        case "trna" -> TRANSFER_RNA;
                        case "rrna" -> RIBOSOMAL_RNA;
                        case "gene", "ncrna_gene", "trna_gene", "rrna_gene", "protein_coding_gene" -> GENE;
                        default -> null;
                    });
        }
    }

    private static final int BYTES_EACH = 1000;
    private static final int CLAIMED_AT_ONCE = 10_000;

    /** For a reader that keeps features and not lines: to be called with each new count of them. */
    static void requireRoom(int count, Line line) {
        if (count % CLAIMED_AT_ONCE == 0) {
            line.requireMemory((double) BYTES_EACH * count);
        }
    }

    /** Empty if it has none. */
    String attribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    boolean isPseudogene() {
        return attributes.containsKey("pseudo") || attributes.containsKey("pseudogene");
    }
}
