package org.urtext.gateway.format.annotation;

import java.util.Collection;
import java.util.Locale;

/** Where a genome lives, which decides what its genes' names mean: 16S is the large rRNA of a mitochondrion, and the small one of a plastid. */
public enum Compartment {
    MITOCHONDRION,
    PLASTID,
    OTHER;

    private static final int MOST_GENES = 500;

    /** By what the file says, or else by the genes. */
    public static Compartment of(String organelle, Collection<String> names) {
        String said = organelle.toLowerCase(Locale.ROOT);
        if (said.contains("mitochondri") || said.contains("kinetoplast")) {
            return MITOCHONDRION;
        }
        if (said.contains("plast")) {
            return PLASTID;
        }
        if (names.size() > MOST_GENES) {
            return OTHER;
        }
        if (names.stream().anyMatch(name -> name.matches("(?i)ps[ab][a-z]|rbcL|ycf\\d+|matK"))) {
            return PLASTID;
        }
        return names.stream()
                                .filter(name -> OrganelleNames.protein(name).isPresent())
                                .count()
                        > 1
                ? MITOCHONDRION
                : OTHER;
    }
}
