package org.urtext.rearrangement.core.content;

import java.util.ArrayList;
import java.util.List;

/**
 * Covers a source without duplicates by the fewest runs of the target: sweeps it, and always takes the run that reaches
 * farthest. Marron, Swenson and Moret (2004), Theor. Comput. Sci. 325:347-360. A circle is swept from its first gene, and
 * may need one run more than from another. O(n).
 */
final class MinimumCover {
    private MinimumCover() {}

    static boolean applies(GenomePair pair) {
        return pair.families.stream().allMatch(family -> family.inSource().length == 1);
    }

    static List<Match> of(GenomePair pair) {
        var runs = new ArrayList<Match>();
        int source = 0;
        while (source < pair.sourceSize) {
            Match longest = null;
            for (int target = pair.firstCopy(source); target != GenomePair.NONE; target = pair.nextCopy(target)) {
                Match match = Match.from(pair, source, target);
                longest = longest == null || match.length() > longest.length() ? match : longest;
            }
            if (longest != null) {
                runs.add(longest);
            }
            source += longest == null ? 1 : longest.length();
        }
        return runs;
    }
}
