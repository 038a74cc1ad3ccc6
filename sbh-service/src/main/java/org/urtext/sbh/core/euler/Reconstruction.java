package org.urtext.sbh.core.euler;

import java.math.BigInteger;
import java.util.List;
import org.urtext.common.core.Memory;

/**
 * What a spectrum allows. With no sequences, an exact count proves that none exists; otherwise the search gave up.
 *
 * @param sequences the alphabetically first ones
 */
public record Reconstruction(Method method, SolutionCount count, List<String> sequences, List<Fault> faults) {
    public enum Method {
        EULERIAN,
        TWO_POSITIONS,
        INTERVALS,
        SEARCH
    }

    public static Reconstruction impossible(Method method, List<Fault> faults) {
        return new Reconstruction(method, SolutionCount.exactly(BigInteger.ZERO), List.of(), faults);
    }

    /** How many sequences to spell, once it is known that they fit in memory as text and as a message. */
    public static int toList(int wanted, BigInteger available, int length) {
        int listed = available.min(BigInteger.valueOf(wanted)).intValueExact();
        Memory.require(listed * (5.0 * length + 200), "Listing " + listed + " sequences of " + length + " bases");
        return listed;
    }
}
