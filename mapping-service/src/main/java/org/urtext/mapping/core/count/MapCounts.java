package org.urtext.mapping.core.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.RunControl;

/**
 * How many maps there are of clones of one length, if islands may be moved and mirrored (Newberg 1996, Discrete Appl. Math.
 * 69:233-245; OEIS A100622). The recurrences take O(n) operations on big integers.
 *
 * @param shapes the interleavings of one island, with the clones unnamed and mirror images apart
 * @param islands the maps that have one island
 */
public record MapCounts(int clones, BigInteger shapes, BigInteger islands, BigInteger maps) {
    public static List<MapCounts> between(int least, int most, RunControl control) {
        var counts = new ArrayList<MapCounts>();
        BigInteger catalan = BigInteger.ONE;
        BigInteger labelled = BigInteger.ONE;
        BigInteger[] latest = {BigInteger.ONE, BigInteger.ONE, BigInteger.ZERO};
        for (int n = 1; n <= most; n++) {
            control.progress("counting", n, most);
            if (n > 1) {
                catalan = times(catalan, 4 * n - 6).divide(BigInteger.valueOf(n));
                labelled = times(labelled, 4 * n - 6);
                BigInteger next = times(latest[0], 4 * n - 5)
                        .subtract(times(latest[1], 4 * n - 7))
                        .add(times(latest[2], n - 2));
                latest = new BigInteger[] {next, latest[0], latest[1]};
            }
            if (n >= least) {
                counts.add(new MapCounts(n, catalan, n == 1 ? labelled : labelled.shiftRight(1), latest[0]));
            }
        }
        return counts;
    }

    private static BigInteger times(BigInteger value, int factor) {
        return value.multiply(BigInteger.valueOf(factor));
    }
}
