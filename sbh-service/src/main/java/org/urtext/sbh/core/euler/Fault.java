package org.urtext.sbh.core.euler;

import java.util.List;
import java.util.OptionalInt;

/**
 * A reason that no sequence has a spectrum.
 *
 * @param position counted from 1
 */
public record Fault(String reason, String message, List<String> kmers, OptionalInt position) {
    public static final int MOST_REPORTED = 1000;
    public static final String UNBALANCED = "UNBALANCED";
}
